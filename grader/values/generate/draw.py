"""Draws the values of one case."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from grader.rubric.model.domains import (
    Built,
    Domain,
    Many,
    Named,
    OneOf,
    Real,
    Whole,
    Words,
    is_fixed,
    joined,
)
from grader.rubric.scripts.hints import ANYTHING
from grader.values.generate.chance import Chance
from grader.values.generate.constants import Constants
from grader.values.generate.drawn import Drawn, distinct, is_object, sort_key, source_of
from grader.values.generate.numbers import Numbers
from grader.values.generate.text import Texts

_EDGE_LENGTHS = {0: 3, 1: 3, 2: 4, 3: 5, 4: 5, 5: 4, 6: 3, 7: 2, 8: 1, 10: 1}
_INNER_LENGTHS = {0: 2, 1: 3, 2: 4, 3: 3, 4: 1}
_MOST_NESTED, _MOST_NAMES = 7, 40
# Rows under such a name are never of different lengths.
_GRID = re.compile(r"matri|grid|board|image|table|maze|pixels|^(mat|m|a|b)\d?$", re.IGNORECASE)


class Endless(Exception):
    """A class or an alias that cannot be made without another of itself."""


class Drawer:
    def __init__(
        self, chance: Chance, constants: Constants, definitions: Mapping[str, Domain], *, at_edges: bool
    ) -> None:
        self._chance, self._definitions, self._at_edges = chance, definitions, at_edges
        self._numbers = Numbers(chance, constants.numbers, at_edges=at_edges)
        self._texts = Texts(chance, constants.texts, at_edges=at_edges)
        self._arrangement = chance.weighted(
            {"": 6, "rising": 3, "falling": 1} if at_edges else {"": 4, "rising": 1}
        )
        self._has_equal_lengths = chance.happens(0.35 if at_edges else 0.6)
        self._is_ragged = at_edges and chance.happens(0.3)
        self._length: int | None = None
        self._wholes: list[Drawn] = []
        self._names_open: list[str] = []
        self._name, self._nested_left = "", 0

    def argument(self, name: str, domain: Domain, samples: Sequence[Any]) -> Drawn:
        """`samples` are the values that the examples give it."""
        self._name, self._nested_left = (
            name,
            self._chance.between(2, _MOST_NESTED) if self._definitions else 0,
        )
        return self._draw(domain, samples, 0)

    def _draw(self, domain: Domain, samples: Sequence[Any], depth: int, length: int | None = None) -> Drawn:
        numbers = [each for each in samples if type(each) in (int, float) and abs(each) < 1e15]
        match domain:
            case Whole(bounds):
                return Drawn(domain, self._numbers.whole(bounds, numbers))
            case Real(bounds):
                return Drawn(domain, self._numbers.real(bounds, numbers))
            case Words():
                texts = [each for each in samples if isinstance(each, str) and each]
                return Drawn(domain, self._texts.text(domain, texts, self._name, is_inner=depth > 0))
            case OneOf(options):
                return self._draw(self._option(options), samples, depth, length)
            case Named():
                return self._named(domain, samples, depth, length)
        if length is None and (again := self._again(domain, depth)):
            return again
        made = (
            self._many(domain, samples, depth, length)
            if isinstance(domain, Many)
            else self._built(domain, samples, depth)
        )
        self._wholes.append(made)
        return made

    def _again(self, domain: Domain, depth: int) -> Drawn | None:
        """An earlier list, pair or object of this case."""
        earlier = [each for each in self._wholes if _is_alike(each.domain, domain) and each.parts]
        probability = 0.35 if earlier and is_object(earlier[0]) and not depth else 0.1 * self._at_edges
        probability *= not self._is_closing
        return self._chance.pick(earlier) if earlier and self._chance.happens(probability) else None

    def _option(self, options: Sequence[Domain]) -> Domain:
        if self._is_closing:
            return self._chance.pick([each for each in options if not _goes_on(each)] or options)
        # A single value, such as None, needs fewer tries than all the numbers do.
        return self._chance.pick([each for each in options for _ in range(1 if is_fixed(each) else 3)])

    @property
    def _is_closing(self) -> bool:
        """Whether a value that holds its own sort has grown as large as it should."""
        return self._nested_left <= 0 and bool(self._names_open)

    def _named(self, domain: Named, samples: Sequence[Any], depth: int, length: int | None) -> Drawn:
        if domain == ANYTHING:
            return self._draw(
                _like(self._chance.pick(samples)) if samples else Whole(), samples, depth, length
            )
        if len(self._names_open) > _MOST_NAMES:
            raise Endless(domain.name)
        self._nested_left -= domain.name in self._names_open
        self._names_open.append(domain.name)
        try:
            return self._draw(self._definitions[domain.name], samples, depth, length)
        finally:
            self._names_open.pop()

    def _built(self, domain: Built, samples: Sequence[Any], depth: int) -> Drawn:
        rows = [list(each.values()) if isinstance(each, dict) else each for each in samples]
        rows = [each for each in rows if isinstance(each, tuple | list) and len(each) == len(domain.parts)]
        inner = depth + (len(domain.parts) > 1 or domain.role == "object")
        parts = (self._draw(part, [row[at] for row in rows], inner) for at, part in enumerate(domain.parts))
        return Drawn(domain, parts=tuple(parts))

    def _many(self, domain: Many, samples: Sequence[Any], depth: int, length: int | None) -> Drawn:
        collections = [each for each in samples if isinstance(each, list | tuple | set | dict)]
        items = [item for each in collections for item in _items(each)]
        if length is None or domain.bounds:
            length = self._length_of(domain, depth)
        width = self._width(length, items) if domain.kind == "list" and not depth else None
        parts: list[Drawn] = []
        for _ in range(length):
            tries = (self._draw(domain.item, items, depth + 1, width) for _ in range(3))
            taken = () if self._at_edges or length > 20 else [source_of(each) for each in parts]
            parts.append(next((each for each in tries if source_of(each) not in taken), None) or parts[-1])
        for _ in range(20 * length if domain.bounds else 0):  # Repeats do not count in a set or a dict.
            if len(parts := list(distinct(domain.kind, parts))) >= length:
                break
            parts.append(self._draw(domain.item, items, depth + 1))
        if self._arrangement and not depth:
            parts.sort(key=sort_key, reverse=self._arrangement == "falling")
        if not depth:
            self._numbers.met += [each.atom for each in parts[-1:] if type(each.atom) in (int, float)] + [
                length
            ]
        return Drawn(domain, parts=distinct(domain.kind, parts))

    def _length_of(self, domain: Many, depth: int) -> int:
        chance = self._chance
        if domain.bounds:
            least, most = domain.bounds
            ends = [least, min(least + 1, most), most]
            return (
                chance.pick(ends) if self._at_edges and chance.happens(0.3) else chance.between(least, most)
            )
        if self._is_closing:
            return 0
        if depth:
            return chance.weighted(_INNER_LENGTHS) if self._at_edges else chance.between(1, 3)
        if self._length is None or not self._has_equal_lengths:
            self._length = chance.weighted(_EDGE_LENGTHS) if self._at_edges else chance.between(3, 6)
        return self._length

    def _width(self, height: int, samples: Sequence[Any]) -> int | None:
        """The length of each row, if its items are lists that must be of one length."""
        widths = {len(each) for each in samples if isinstance(each, list)}
        if len(widths) > 2 or self._names_open or (self._is_ragged and not _GRID.search(self._name)):
            return None
        return (
            min(height, 6)
            if self._chance.happens(0.4)
            else self._chance.between(1 if self._at_edges else 2, 4)
        )


def _items(collection: Any) -> list[Any]:
    if isinstance(collection, set):
        return sorted(collection, key=repr)
    return list(collection.items() if isinstance(collection, dict) else collection)


def _is_alike(one: Domain, other: Domain) -> bool:
    """The objects of a class are, however many of their arguments are given."""
    if isinstance(one, Built) and isinstance(other, Built) and one.role == other.role == "object":
        return one.pieces[0] == other.pieces[0]
    return one == other


def _goes_on(domain: Domain) -> bool:
    """Whether drawing from it may open another name. A list can stay empty."""
    parts = domain.parts if isinstance(domain, Built) else domain.options if isinstance(domain, OneOf) else ()
    return isinstance(domain, Named) or any(map(_goes_on, parts))


def _like(sample: Any) -> Domain:
    match sample:
        case bool() | None | bytes() | complex():
            return Built((repr(sample),))
        case int() | float() | str():
            return Whole() if isinstance(sample, int) else Real() if isinstance(sample, float) else Words()
        case tuple() if sample:
            return joined("(", [("", ANYTHING)] * len(sample), ",)" if len(sample) == 1 else ")")
        case dict():
            return Many("dict", Built(("", ": ", ""), (ANYTHING, ANYTHING)))
    return Many("set" if isinstance(sample, set) else "list", ANYTHING)
