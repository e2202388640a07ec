"""A value as typed bytes. This runs confined, as reading a student's object runs its methods."""

import struct
import sys
from collections import deque
from collections.abc import Collection, Iterator, Mapping, Set, ValuesView
from enum import Enum
from itertools import islice
from typing import Any

from grader.values.plain.model import COUNT, DOUBLE, MAX_BYTES, MAX_DEPTH, MAX_VALUES, MAX_YIELDED, Tag
from grader.values.plain.tables import table_parts

_SEQUENCES = ((list, Tag.LIST), (tuple, Tag.TUPLE), (set, Tag.SET), (frozenset, Tag.FROZENSET))
_SHOWN_AS_TEXT = ("datetime", "pathlib", "uuid")
_PRIVATE_VALUES = 2000
_HEAD, _SMALL, _INT = struct.Struct("<BI"), struct.Struct("<BIb"), int(Tag.INT)


class Unsendable(Exception):
    """The message follows "a value that"."""


def encode(
    value: Any, data_modules: Collection[str] = (), *, consume: bool = True, most: int = MAX_VALUES
) -> bytes:
    """The classes of `data_modules` count as data. Unless it may `consume`, an iterator is left unread."""
    encoder = _Encoder(data_modules, consume, most)
    try:
        encoder.add(value)
    except RecursionError:  # The student's code may have lowered Python's own limit.
        if encoder.is_reading:
            raise
        raise Unsendable("is nested too deeply") from None
    return bytes(encoder.data)


class _Encoder:
    def __init__(self, data_modules: Collection[str], consume: bool, room: int) -> None:
        self.data = bytearray()
        self.is_reading = False
        self._data_modules, self._consume, self._room = data_modules, consume, room
        self._most = room
        self._open: list[int] = []
        self._in_private = False

    def add(self, value: Any) -> None:
        self._room -= 1
        if self._room < 0:
            raise Unsendable(f"is too large: it holds more than {self._most:,} items")
        if type(value) is int and -128 < value < 128:  # Most values are, and this halves their time.
            self.data += _SMALL.pack(_INT, 1, value)
        elif not self._add_single(value):
            if len(self._open) >= MAX_DEPTH:
                raise Unsendable(f"is nested more than {MAX_DEPTH} levels deep")
            if id(value) in self._open:
                self._add_way_back(value)
                return
            self._open.append(id(value))
            try:
                self._add_whole(value)
            finally:
                self._open.pop()

    def _add_single(self, value: Any) -> bool:
        if value is None or value is True or value is False:
            self.data.append(Tag.NONE if value is None else Tag.TRUE if value else Tag.FALSE)
        elif isinstance(value, int):
            self._add_bytes(
                Tag.INT, int.to_bytes(value, int.bit_length(value) // 8 + 1, "little", signed=True)
            )
        elif isinstance(value, float):
            self.data += bytes([Tag.FLOAT]) + DOUBLE.pack(value)
        elif isinstance(value, str):
            self._add_bytes(Tag.TEXT, str.encode(value, "utf-8", "surrogatepass"))
        elif isinstance(value, bytes | bytearray):
            self._add_bytes(Tag.BYTES, value)
        else:
            return False
        return True

    def _add_whole(self, value: Any) -> None:
        for kind, tag in _SEQUENCES:
            if isinstance(value, kind):
                self._add_parts(tag, value)
                return
        if isinstance(value, dict) or (isinstance(value, Mapping) and _is_library(value)):
            self._add_parts(Tag.DICT, (part for pair in value.items() for part in pair))
        elif isinstance(value, Set) and _is_library(value):
            self._add_parts(Tag.SET, value)
        elif isinstance(value, range | deque | ValuesView):
            self._add_parts(Tag.YIELDED, [type(value).__name__, list(islice(value, self._most)), False])
        elif isinstance(value, Iterator) and self._consume:
            self.is_reading = True
            items = list(islice(value, MAX_YIELDED + 1))
            self.is_reading = False
            self._add_parts(
                Tag.YIELDED, [type(value).__name__, items[:MAX_YIELDED], len(items) > MAX_YIELDED]
            )
        elif not self._add_number(value) and not self._add_from_library(value):
            self._add_record(value)

    def _add_number(self, value: Any) -> bool:
        if isinstance(value, complex):
            self._add_parts(Tag.COMPLEX, [value.real, value.imag])
        elif type(value).__module__ in ("fractions", "decimal"):
            if (
                getattr(value, "adjusted", int)() not in range(-400, 400)
                or value != value
                or value in _INFINITE
            ):
                self.add(float(value))
            else:
                self._add_parts(Tag.FRACTION, value.as_integer_ratio())
        else:
            return False
        return True

    def _add_from_library(self, value: Any) -> bool:
        numpy = sys.modules.get("numpy")
        if numpy and isinstance(value, numpy.generic | numpy.ndarray):
            self._add_array(numpy.asarray(value))
        elif (parts := table_parts(value)) is not None:
            self._add_parts(Tag.TABLE, parts)
        elif home := next(filter(_is_shown_as_text, type(value).__mro__), None):
            self._add_parts(Tag.RECORD, [home.__name__, {"": str(value)}, True])
        elif isinstance(value, Enum):
            self._add_parts(Tag.RECORD, [type(value).__name__, {"": value.name}, True])
        elif isinstance(value, type):
            self._add_parts(Tag.RECORD, ["type", {"": value.__name__}, True])
        else:
            return False
        return True

    def _add_array(self, array: Any) -> None:
        if array.nbytes > MAX_BYTES:
            raise Unsendable(f"is too large: it takes more than {MAX_BYTES >> 20} MB")
        if array.dtype.kind in "fc" and array.dtype.char in "egG":  # No Python number is of these sizes.
            array = array.astype(complex if array.dtype.kind == "c" else float)
        if not array.shape:
            self.add(array.item())
        elif array.dtype.kind in "biufc":
            packed = array.astype(array.dtype.newbyteorder("<"), copy=False)
            self._add_parts(Tag.ARRAY, [packed.dtype.str[1:], array.shape, packed.tobytes()])
        else:
            self._add_parts(Tag.ARRAY, ["O", array.shape, array.ravel().tolist()])

    def _add_record(self, value: Any) -> None:
        kind = type(value)
        is_data = hasattr(kind, "__dataclass_fields__") or kind.__module__ in self._data_modules
        consume, self._consume = (
            self._consume,
            False,
        )  # Reading an attribute's iterator would change the object.
        try:
            if is_data or self._in_private:
                self._add_parts(Tag.RECORD, [kind.__name__, _attributes(value), is_data])
            else:
                self._add_private(value)
        finally:
            self._consume = consume

    def _add_private(self, value: Any) -> None:
        """Its attributes matter only if the reference's class is data, so they are never a reason to fail."""
        start, room, name = len(self.data), self._room, type(value).__name__
        self._room = allowed = min(room, _PRIVATE_VALUES)
        self._in_private = True
        try:
            self._add_parts(Tag.RECORD, [name, _attributes(value), False])
            self._room = room - (allowed - self._room)
        except Unsendable:
            del self.data[start:]
            self._room = room - allowed
            self._add_parts(Tag.RECORD, [name, {}, False])
        finally:
            self._in_private = False

    def _add_way_back(self, value: Any) -> None:
        """Linked objects may form a ring, which is told by how far back it leads."""
        if isinstance(value, list | tuple | dict | deque):
            raise Unsendable("is circular: it contains itself")
        steps = len(self._open) - self._open.index(id(value))
        self._add_parts(Tag.RECORD, [type(value).__name__, {"": f"{steps // 2} back"}, True])

    def _add_parts(self, tag: Tag, parts: Any) -> None:
        self.data.append(tag)
        place, count = len(self.data), 0
        self.data += bytes(COUNT.size)
        for part in parts:
            self.add(part)
            count += 1
        COUNT.pack_into(self.data, place, count)

    def _add_bytes(self, tag: Tag, content: bytes | bytearray) -> None:
        if len(self.data) + len(content) > MAX_BYTES:
            raise Unsendable(f"is too large: it takes more than {MAX_BYTES >> 20} MB")
        self.data += _HEAD.pack(tag, len(content)) + content


_INFINITE = (float("inf"), float("-inf"))


def _is_library(value: Any) -> bool:
    return type(value).__module__.partition(".")[0] in sys.stdlib_module_names


def _is_shown_as_text(kind: type) -> bool:
    is_portable = "Posix" not in kind.__name__ and "Windows" not in kind.__name__
    return is_portable and kind.__module__.partition(".")[0] in _SHOWN_AS_TEXT


def _attributes(value: Any) -> dict[str, Any]:
    if callable(value) or isinstance(value, type(sys)):
        return {}
    slots = (name for kind in type(value).__mro__ for name in vars(kind).get("__slots__", ()))
    names = [*getattr(value, "__dict__", ()), *(name for name in slots if hasattr(value, name))]
    return {name: getattr(value, name) for name in names if isinstance(name, str) and name[:1] != "_"}
