"""What stands for the values that are not built-in data, and the limits on any value."""

import struct
from collections.abc import Iterator
from enum import IntEnum
from typing import Any

from msgspec import Struct

MAX_BYTES = 16 << 20
MAX_VALUES = 1_000_000
MAX_DEPTH = 100
MAX_YIELDED = 100
COUNT, DOUBLE = struct.Struct("<I"), struct.Struct("<d")


class Tag(IntEnum):
    """The first byte of an encoded value. Gold holds these, so none may change."""

    NONE, FALSE, TRUE, INT, FLOAT, COMPLEX, FRACTION, TEXT, BYTES = range(9)
    LIST, TUPLE, SET, FROZENSET, DICT, YIELDED, RECORD, ARRAY, TABLE = range(9, 18)


class Yielded(Struct, frozen=True, eq=False):
    """The items of a generator, a range, a deque or the like."""

    name: str
    items: list[Any]
    has_more: bool


class Record(Struct, frozen=True, eq=False):
    """An object, by its class's name and its public attributes."""

    name: str
    fields: dict[str, Any]
    is_data: bool
    """Its attributes are its value, as in a dataclass. Those of other objects are their author's choice."""


class Table(Struct, frozen=True, eq=False):
    """A data frame, or a series, which has one column."""

    is_series: bool
    columns: list[Any]
    index: list[Any]
    is_numbered: bool
    """Its index only counts rows."""
    rows: list[list[Any]]


def is_array(value: object) -> bool:
    """Without importing numpy, which plain data does not need."""
    return type(value).__name__ == "ndarray"


def parts_of(value: Any) -> Iterator[Any]:
    """The value, and all that it holds."""
    yield value
    match value:
        case dict():
            inner = [*value, *value.values()]
        case list() | tuple() | set() | frozenset():
            inner = list(value)
        case Yielded():
            inner = value.items
        case Record(is_data=True):
            inner = list(value.fields.values())
        case _:
            inner = []
    for each in inner:
        yield from parts_of(each)


def opaque_part(value: Any) -> Record | None:
    """An object in it of which only the class can be compared."""
    return next((each for each in parts_of(value) if isinstance(each, Record) and not each.is_data), None)
