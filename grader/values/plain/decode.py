"""Typed bytes back into a value. They come from a worker, so every tag, length and shape is distrusted."""

import math
import struct
from collections.abc import Callable
from typing import Any

from grader.values.plain.model import COUNT, DOUBLE, MAX_DEPTH, MAX_VALUES, Record, Table, Tag, Yielded

_DTYPES = frozenset(("b1", "u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f4", "f8", "c8", "c16", "O"))
_CONSTANTS = {Tag.NONE: None, Tag.FALSE: False, Tag.TRUE: True}
_MAX_DIMENSIONS, _MAX_COLLISIONS = 32, 1000
_MAX_FRACTION_BITS = 1 << 16


def decode(data: bytes) -> Any:
    """Raises ValueError for anything but one whole value. Time and memory grow only with its length."""
    reader = _Reader(data)
    try:
        value = reader.value(0)
    except (struct.error, TypeError, IndexError, ArithmeticError, RecursionError) as error:
        raise ValueError(f"it is no encoded value: {error}") from error
    if reader.place != len(data):
        raise ValueError("bytes are left over")
    return value


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data, self.place, self._room = data, 0, MAX_VALUES

    def value(self, depth: int) -> Any:
        self._room -= 1
        if self._room < 0 or depth > MAX_DEPTH + 3:  # A record's parts lie a little below the deepest value.
            raise ValueError("it is too large or too deep")
        tag = Tag(self._take(1)[0])
        if tag in _CONSTANTS:
            return _CONSTANTS[tag]
        if tag == Tag.FLOAT:
            return DOUBLE.unpack(self._take(DOUBLE.size))[0]
        (count,) = COUNT.unpack(self._take(COUNT.size))
        if tag in _FROM_BYTES:
            return _FROM_BYTES[tag](self._take(count))
        return _FROM_PARTS[tag]([self.value(depth + 1) for _ in range(count)])

    def _take(self, count: int) -> bytes:
        self.place += count
        if self.place > len(self._data):
            raise ValueError("it is cut short")
        return self._data[self.place - count : self.place]


def _typed(parts: list[Any], *types: type) -> list[Any]:
    if [type(each) for each in parts] != list(types):
        raise ValueError("its parts are of the wrong types")
    return parts


def _keys(keys: list[Any]) -> list[Any]:
    """Keys that share a hash take quadratic time to store."""
    hashes = sorted(map(hash, keys))
    if any(map(int.__eq__, hashes, hashes[_MAX_COLLISIONS:])):
        raise ValueError("too many of its keys collide")
    return keys


def _fraction(parts: list[Any]) -> Any:
    from fractions import Fraction

    if max(each.bit_length() for each in _typed(parts, int, int)) > _MAX_FRACTION_BITS:
        return parts[0] / parts[1]  # Reducing it would take quadratic time.
    return Fraction(*parts)


def _record(parts: list[Any]) -> Record:
    record = Record(*_typed(parts, str, dict, bool))
    _typed(list(record.fields), *[str] * len(record.fields))
    return record


def _table(parts: list[Any]) -> Table:
    table = Table(*_typed(parts, bool, list, list, bool, list))
    _typed(table.rows, *[list] * len(table.index))
    if any(len(row) != len(table.columns) for row in table.rows) or (
        table.is_series and len(table.columns) != 1
    ):
        raise ValueError("its rows do not fit its columns")
    return table


def _array(parts: list[Any]) -> Any:
    import numpy as np

    dtype, shape, content = _typed(parts, str, tuple, list if parts[0] == "O" else bytes)
    _typed(list(shape), *[int] * len(shape))
    if (
        dtype not in _DTYPES
        or not 0 < len(shape) <= _MAX_DIMENSIONS
        or not 0 <= min(shape) <= max(shape) < 1 << 31
    ):
        raise ValueError("it is no array")
    # An empty array costs no bytes, but a list for each of its rows would.
    if math.prod(filter(None, shape)) > max(len(content), 1 << 16):
        raise ValueError("its shape is too large")
    if dtype == "O":
        return np.fromiter(content, object, len(content)).reshape(shape)
    return np.frombuffer(content, f"<{dtype}").reshape(shape)


_FROM_BYTES: dict[Tag, Callable[[bytes], Any]] = {
    Tag.INT: lambda data: int.from_bytes(data, "little", signed=True),
    Tag.TEXT: lambda data: data.decode("utf-8", "surrogatepass"),
    Tag.BYTES: bytes,
}
_FROM_PARTS: dict[Tag, Callable[[list[Any]], Any]] = {
    Tag.COMPLEX: lambda parts: complex(*_typed(parts, float, float)),
    Tag.FRACTION: _fraction,
    Tag.LIST: list,
    Tag.TUPLE: tuple,
    Tag.SET: lambda parts: set(_keys(parts)),
    Tag.FROZENSET: lambda parts: frozenset(_keys(parts)),
    Tag.DICT: lambda parts: dict(zip(_keys(parts[::2]), parts[1::2], strict=True)),
    Tag.YIELDED: lambda parts: Yielded(*_typed(parts, str, list, bool)),
    Tag.RECORD: _record,
    Tag.ARRAY: _array,
    Tag.TABLE: _table,
}
