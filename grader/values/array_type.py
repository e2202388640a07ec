"""The one array type that the packages pass to each other. A scalar is an array of shape ()."""

from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array: TypeAlias = NDArray[Any]
else:
    Array = object  # Naming the type must not import numpy, which most assignments do without.
