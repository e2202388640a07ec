"""Whether two values are equal, and where they first differ."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from numbers import Number
from typing import Any, Literal, TypeAlias

from msgspec import Struct

from grader.values.plain.model import Record, Table, Yielded, is_array
from grader.values.plain.show import brief, show, type_name
from grader.words import counted

RELATIVE, ABSOLUTE = 1e-6, 1e-12
_SINGLE_PRECISION = 1e-5
# Past this, items in any order pair up by their text alone, as trying every pair would take too long.
_MAX_PAIRED = 300

Order: TypeAlias = Literal["same", "any", "any_nested"]


class Gap(Struct, frozen=True):
    """The first difference between two values."""

    path: str
    """Such as `[2]['a']`. Empty for the value itself."""
    kind: Literal["type", "value", "length", "keys", "shape"]
    words: str
    """What follows the name of the place: "is 3; expected 4"."""
    yours: Any = None
    expected: Any = None


class Equality(Struct, frozen=True):
    order: Order = "same"
    tolerance: Callable[[Any], float] | None = None
    """How far a number may be from the expected one that it is given."""

    def gap(self, yours: Any, expected: Any, path: str = "") -> Gap | None:
        """None if they are equal."""
        if is_array(yours) or is_array(expected):
            return self._of_arrays(yours, expected, path)
        if not _is_alike(yours, expected):
            shown = "None" if yours is None else f"{type_name(yours)}, {brief(yours)}"
            wanted = "None" if expected is None else f"{type_name(expected)}, {brief(expected)}"
            return Gap(path, "type", f"is {shown}; expected {wanted}", yours, expected)
        match expected:
            case list() | tuple() | Yielded():
                return self._of_sequences(yours, expected, path)
            case set() | frozenset():
                return self._of_members(list(yours), list(expected), path)
            case dict():
                return self._of_mappings(yours, expected, path)
            case Record():
                return self._of_records(yours, expected, path)
            case Table():
                return self._of_tables(yours, expected, path)
        is_same = self._is_near(yours, expected) if isinstance(expected, Number) else yours == expected
        return None if is_same else _differs(path, yours, expected)

    def _is_near(
        self, yours: Any, expected: Any, relative: float = RELATIVE, floor: float = ABSOLUTE
    ) -> bool:
        if yours == expected or (yours != yours and expected != expected):
            return True
        try:
            slack = self.tolerance(expected) if self.tolerance and type(expected) is not bool else 0.0
            if isinstance(expected, float | complex):
                slack += max(relative * abs(expected), floor)
            return bool(0 < slack < math.inf and abs(yours - expected) <= slack)
        except OverflowError:
            return False

    def _of_sequences(self, yours: Any, expected: Any, path: str) -> Gap | None:
        own, wanted = _items(yours), _items(expected)
        if isinstance(expected, Yielded) and expected.has_more:
            if len(own) + _has_more(yours) <= len(wanted):
                return Gap(path, "length", f"ends after {len(own):,} items; expected more", yours, expected)
            own = own[: len(wanted)]
        elif _has_more(yours):
            return Gap(
                path, "length", f"goes on past {len(own)} items; expected {len(wanted)}", yours, expected
            )
        if self._frees(path) and not (path and isinstance(expected, tuple)):
            return self._of_members(own, wanted, path)
        gaps = (self.gap(*pair, f"{path}[{at}]") for at, pair in enumerate(zip(own, wanted, strict=False)))
        if len(own) == len(wanted):
            return next(filter(None, gaps), None)
        words = f"has {counted(len(own), 'item')}; expected {len(wanted):,}"
        return Gap(path, "length", words, yours, expected)

    def _frees(self, path: str) -> bool:
        return self.order == "any_nested" or (self.order == "any" and not path)

    def _of_members(self, yours: Sequence[Any], expected: Sequence[Any], path: str) -> Gap | None:
        extra, lacking = self._unpaired(yours, expected, path)
        if not extra and not lacking:
            return None
        return Gap(path, "keys", _lacks_and_has("", lacking, extra), yours, expected)

    def _unpaired(
        self, yours: Iterable[Any], expected: Iterable[Any], path: str
    ) -> tuple[list[Any], list[Any]]:
        own, wanted = ([(_identity(each), each) for each in side] for side in (yours, expected))
        extra, lacking = _without(own, wanted), _without(wanted, own)
        if len(extra) * len(lacking) > _MAX_PAIRED**2:
            return extra, lacking
        left = []
        for item in lacking:
            at = next((at for at, each in enumerate(extra) if not self.gap(each, item, f"{path}[]")), None)
            if at is None:
                left.append(item)
            else:
                del extra[at]
        return extra, left

    def _of_mappings(self, yours: dict[Any, Any], expected: dict[Any, Any], path: str) -> Gap | None:
        if yours.keys() == expected.keys():
            gaps = (self.gap(yours[key], each, f"{path}[{brief(key, 40)}]") for key, each in expected.items())
            return next(filter(None, gaps), None)
        extra, lacking = self._unpaired(yours, expected, path)
        if extra or lacking:
            return Gap(path, "keys", _lacks_and_has("the key ", lacking, extra), yours, expected)
        return self._of_members(list(yours.items()), list(expected.items()), path)

    def _of_records(self, yours: Record, expected: Record, path: str) -> Gap | None:
        if not expected.is_data:
            return None
        if "" in expected.fields:
            return _differs(path, yours, expected) if self.gap(yours.fields, expected.fields, ".") else None
        if lacking := [name for name in expected.fields if name not in yours.fields]:
            return Gap(path, "keys", f"lacks the attribute {lacking[0]}", yours, expected)
        gaps = (
            self.gap(yours.fields[name], each, f"{path}.{name}") for name, each in expected.fields.items()
        )
        return next(filter(None, gaps), None)

    def _of_tables(self, yours: Table, expected: Table, path: str) -> Gap | None:
        own, wanted = (list(map(show, each.columns)) for each in (yours, expected))
        if own != wanted and not (self._frees(path) and sorted(own) == sorted(wanted)):
            words = f"has the columns {brief(yours.columns)}; expected {brief(expected.columns)}"
            return Gap(path, "keys", words, yours, expected)
        if len(yours.rows) != len(expected.rows):
            words = f"has {counted(len(yours.rows), 'row')}; expected {len(expected.rows):,}"
            return Gap(path, "length", words, yours, expected)
        places = range(len(own)) if own == wanted else [own.index(each) for each in wanted]
        keys = [None] * len(yours.rows) if expected.is_numbered else yours.index
        wanted_keys = keys if expected.is_numbered else expected.index
        rows = [tuple(row[at] for at in places) for row in yours.rows]
        if self._frees(path):
            return self._of_members(_keyed(keys, rows), _keyed(wanted_keys, expected.rows), path)
        gaps = (
            self.gap(cell, expected.rows[at][column], f"{path}{_cell_path(expected, at, column)}")
            for at, row in enumerate(rows)
            for column, cell in enumerate(row)
        )
        return self.gap(keys, wanted_keys, f"{path}.index") or next(filter(None, gaps), None)

    def _of_arrays(self, yours: Any, expected: Any, path: str) -> Gap | None:
        """An array and a list of the same values are equal."""
        if not all(is_array(each) or isinstance(each, list) for each in (yours, expected)):
            return Gap(
                path, "type", f"is {type_name(yours)}; expected {type_name(expected)}", yours, expected
            )
        both = is_array(yours) and is_array(expected)
        if both and yours.shape != expected.shape and (yours.size or expected.size):
            return Gap(
                path, "shape", f"has the shape {yours.shape}; expected {expected.shape}", yours, expected
            )
        if not both or self._frees(path) or "O" in (yours.dtype.kind, expected.dtype.kind):
            own, wanted = (each.tolist() if is_array(each) else each for each in (yours, expected))
            return self.gap(own, wanted, path)
        return self._of_numbers(yours, expected, path) if expected.size else None

    def _of_numbers(self, yours: Any, expected: Any, path: str) -> Gap | None:
        import numpy as np

        is_single = "f" in (yours.dtype.char, expected.dtype.char)
        relative = _SINGLE_PRECISION if is_single else RELATIVE
        # Rounding follows the largest values, so one that should cancel to 0 is off by a part of those.
        largest = float(np.abs(np.where(np.isfinite(expected), expected, 0).astype(complex)).max())
        floor = max(ABSOLUTE, largest * (RELATIVE if is_single else ABSOLUTE))
        with np.errstate(all="ignore"):
            unequal = np.argwhere(yours != expected)
        for index in map(tuple, unequal.tolist()):
            own, wanted = yours[index].item(), expected[index].item()
            if not self._is_near(own, wanted, relative, floor):
                return _differs(f"{path}[{', '.join(map(str, index))}]", own, wanted)
        return None


def _is_alike(yours: Any, expected: Any) -> bool:
    """Whether Python's `==` could hold. Where the reference is lazy, a list of the same items will do."""
    match expected:
        case Number():
            return isinstance(yours, Number)
        case set() | frozenset():
            return isinstance(yours, set | frozenset)
        case Yielded():
            return isinstance(yours, Yielded | list)
        case Record():
            return isinstance(yours, Record) and yours.name == expected.name
        case Table():
            return isinstance(yours, Table) and yours.is_series == expected.is_series
    return type(yours) is type(expected)


def _identity(value: Any) -> object:
    """Equal only for values that are surely equal."""
    text = show(value)
    return object() if "<a number of" in text else (type(value), text)


def _without(items: list[tuple[object, Any]], others: list[tuple[object, Any]]) -> list[Any]:
    room = Counter(identity for identity, _ in others)
    left = []
    for identity, item in items:
        room[identity] -= 1
        if room[identity] < 0:
            left.append(item)
    return left


def _items(value: Any) -> Sequence[Any]:
    items: Sequence[Any] = value.items if isinstance(value, Yielded) else value
    return items


def _has_more(value: Any) -> bool:
    return isinstance(value, Yielded) and value.has_more


def _keyed(keys: Sequence[Any], rows: Iterable[Sequence[Any]]) -> list[tuple[Any, ...]]:
    return [tuple(row) if key is None else (key, *row) for key, row in zip(keys, rows, strict=True)]


def _cell_path(table: Table, row: int, column: int) -> str:
    return f"{'' if table.is_series else f'[{brief(table.columns[column], 40)}]'}.iloc[{row}]"


def _differs(path: str, yours: Any, expected: Any) -> Gap:
    return Gap(path, "value", f"is {brief(yours)}; expected {brief(expected)}", yours, expected)


def _lacks_and_has(noun: str, lacking: list[Any], extra: list[Any]) -> str:
    def first_of(items: list[Any]) -> str:
        return f"{noun}{brief(items[0], 50)}" + f" and {len(items) - 1:,} more" * (len(items) > 1)

    parts = [f"lacks {first_of(lacking)}"] if lacking else []
    return ", and ".join(parts + ([f"should not have {first_of(extra)}"] if extra else []))
