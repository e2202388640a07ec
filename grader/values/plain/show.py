"""A value as a student would write it. Equal values give equal text, whatever order a set keeps."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from grader.values.addresses import without_addresses
from grader.values.plain.model import Record, Table, Yielded, is_array

WIDTH = 76
_LONGEST_INT_BITS = 4000
_TYPE_NAMES = {str: "a string", int: "an int", bytes: "bytes", dict: "a dict", frozenset: "a set"}


def show(value: Any, *, digits: int = 17) -> str:
    """On one line. Floats are cut to `digits` significant digits."""
    if (whole := _opened(value, digits)) is None:
        return _single(value, digits)
    start, parts, end = whole
    return start + ", ".join(label + show(part, digits=digits) for label, part in parts) + end


def brief(value: Any, limit: int = 80) -> str:
    text = without_addresses(show(value))
    return text if len(text) <= limit else f"{text[: limit - 20]} ... {text[-15:]}"


def pretty(value: Any) -> str:
    """On as many lines as it takes to keep each short."""
    if isinstance(value, Table):
        return _table_text(value)
    return without_addresses("\n".join(_lines(value, "", "")))


def type_name(value: Any) -> str:
    """Such as "a list"."""
    if value is None:
        return "None"
    if isinstance(value, Table):
        return "a Series" if value.is_series else "a DataFrame"
    name = value.name if isinstance(value, Record | Yielded) else type(value).__name__
    name = "array" if is_array(value) else name[:60]
    return _TYPE_NAMES.get(type(value), f"{'an' if name[:1].lower() in 'aeio' else 'a'} {name}")


def _single(value: Any, digits: int) -> str:
    if type(value) is int and value.bit_length() > _LONGEST_INT_BITS:
        return f"<a number of about {int(value.bit_length() * math.log10(2)):,} digits>"
    if isinstance(value, float):
        return repr(float(f"{value:.{digits}g}"))
    if isinstance(value, Record):
        return f"{value.name}({value.fields['']!r})" if value.is_data else f"<{value.name} object>"
    if type(value).__name__ == "Fraction":
        return f"Fraction({_single(value.numerator, digits)}, {_single(value.denominator, digits)})"
    return repr(value)


def _opened(value: Any, digits: int = 17) -> tuple[str, list[tuple[str, Any]], str] | None:
    """What opens it, its parts with their labels, and what closes it. None if it has no parts."""
    match value:
        case dict():
            return "{", [(f"{show(key, digits=digits)}: ", each) for key, each in value.items()], "}"
        case set() | frozenset():
            items = _unlabelled(in_order(value))
            return ("{", items, "}") if items else ("set(", [], ")")
        case list():
            return "[", _unlabelled(value), "]"
        case tuple():
            return "(", _unlabelled(value), ",)" if len(value) == 1 else ")"
        case Yielded(items=[], has_more=False):
            return f"<{value.name} with no items", [], ">"
        case Yielded():
            return f"<{value.name}: ", _unlabelled(value.items), ", ...>" if value.has_more else ">"
        case Record(is_data=True) if not isinstance(value.fields.get(""), str):
            return f"{value.name}(", [(f"{name}=", each) for name, each in value.fields.items()], ")"
        case Table(is_series=True):
            pairs = zip(value.index, value.rows, strict=True)
            return "Series({", [(f"{show(key)}: ", row[0]) for key, row in pairs], "})"
        case Table():
            parts = [("", value.rows), ("columns=", value.columns)]
            return "DataFrame(", parts + [("index=", value.index)] * (not value.is_numbered), ")"
    return ("array([", _unlabelled(value.tolist()), "])") if is_array(value) else None


def in_order(items: Iterable[Any]) -> list[Any]:
    """An order for any values: numbers by size, then the rest by their text."""
    return sorted(items, key=lambda each: (0, each, "") if _is_ordered(each) else (1, 0, show(each)))


def _is_ordered(value: Any) -> bool:
    return isinstance(value, int | float) and value == value


def _unlabelled(items: Iterable[Any]) -> list[tuple[str, Any]]:
    return [("", each) for each in items]


def _lines(value: Any, margin: str, label: str) -> Iterator[str]:
    flat, whole = f"{margin}{label}{show(value)}", _opened(value)
    if len(flat) <= WIDTH or whole is None or len(margin) > WIDTH // 4:
        yield flat
        return
    start, parts, end = whole
    yield f"{margin}{label}{start}"
    for part_label, part in parts:
        *first, last = _lines(part, f"{margin}  ", part_label)
        yield from (*first, f"{last},")
    yield f"{margin}{end.lstrip(', ')}"


def _table_text(table: Table) -> str:
    def cell(value: Any) -> str:
        return value if isinstance(value, str) and value.strip() == value != "" else brief(value, 40)

    index = range(len(table.rows)) if table.is_numbered else table.index
    lines = [] if table.is_series else [["", *map(cell, table.columns)]]
    lines += [[cell(key), *map(cell, row)] for key, row in zip(index, table.rows, strict=True)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines) or "an empty Series"
