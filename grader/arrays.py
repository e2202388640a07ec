"""The one array type that the packages pass to each other. A scalar is an array of shape ()."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
