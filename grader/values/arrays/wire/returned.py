"""Turns whatever a student's function returned into plain numeric arrays."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

import numpy as np

from grader.values.array_type import Array


class NotNumbers(Exception):
    """The message follows the function's name."""


def split_outputs(returned: Any, names: Sequence[str], in_place: Mapping[str, Array]) -> list[Any]:
    """One value for each output. One that is an input too may be left out: it changed in place."""
    others = [name for name in names if name not in in_place]
    if returned is None:
        if others:
            raise NotNumbers(f"returned None instead of {', '.join(names)}")
        return [in_place[name] for name in names]
    if len(names) == 1:
        return [returned]
    if isinstance(returned, Iterator):  # A generator or a `map` unpacks as a tuple does, but may never end.
        returned = tuple(islice(returned, len(names) + 1))
        if len(returned) > len(names):
            raise NotNumbers(f"returned more than the {len(names)} values {', '.join(names)}")
    count = len(returned) if isinstance(returned, tuple | list) or np.ndim(returned) > 0 else 1
    if count == len(names) and (isinstance(returned, tuple) or len(others) != 1):
        return list(returned)
    if len(others) == 1 or count == len(others):
        given = dict(zip(others, [returned] if len(others) == 1 else returned, strict=True))
        return [in_place[name] if name in in_place else given[name] for name in names]
    got = f"{count} values" if isinstance(returned, tuple | list) else f"one {type(returned).__name__}"
    raise NotNumbers(f"returned {got} instead of the {len(names)} values {', '.join(names)}")


def as_numbers(name: str, value: Any) -> Array:
    if type(value) is np.ndarray and value.dtype.kind in "iu" and value.dtype.isnative:
        return value
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise NotNumbers(f"returned a {name} whose rows differ in length") from error
    if array.dtype.kind == "O":
        array = _unboxed(name, array)
    if array.dtype.kind not in "biuf":
        kind = "complex numbers" if array.dtype.kind == "c" else type(value).__name__
        raise NotNumbers(f"returned {kind} as {name}, which is not real numbers")
    if array.dtype.kind == "b":
        return array.astype(np.uint8)
    if array.dtype.kind == "f" and array.dtype.itemsize not in (4, 8):
        return array.astype(np.float64)
    return array.astype(array.dtype.newbyteorder("="), copy=False)


def _unboxed(name: str, array: Array) -> Array:
    """Python's own numbers in an array of objects are numbers all the same. Nothing else is.

    A None among them is a place left empty: as NaN, it is wrong wherever it is compared.
    """
    items = [np.nan if item is None and array.ndim else item for item in array.ravel().tolist()]
    for kind in set(map(type, items)):
        if kind not in (int, float, bool) and not (
            kind.__module__ == "numpy" and issubclass(kind, np.number)
        ):
            raise NotNumbers(f"returned {kind.__name__[:100]} objects as {name}, which are not numbers")
    plain = np.array(items)
    try:
        return (plain.astype(np.float64) if plain.dtype.kind == "O" else plain).reshape(array.shape)
    except OverflowError as error:
        raise NotNumbers(f"returned numbers as {name} that are too large for any type") from error


def narrowed(array: Array, dtype: str) -> Array:
    """A large array in its declared type if that loses nothing, so that fewer bytes cross the boundary."""
    if array.size < 1 << 16 or array.dtype.kind == "f" or np.dtype(dtype).kind == "f" or array.dtype == dtype:
        return array
    limits = np.iinfo(dtype)
    return array.astype(dtype) if limits.min <= array.min() and array.max() <= limits.max else array
