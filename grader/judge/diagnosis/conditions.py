"""When a function fails: what every failing case has, and too few others for that to be chance."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from grader.values.features import Amount, Fact, Feature

_EDGE, _FACT, _BOUND, _PAIR = range(4)
# By rank: how often failures that fell at random may fit some condition as good.
_CHANCE = (0.1, 0.03, 0.005, 0.001)
_CHANCE_IF_SOME_PASS = (0.05, 0.001)
_FEWEST_PASSING = 2
# What nearly every case meets narrows nothing down.
_LARGEST_SHARE = 0.75
_MOST_PAIRED = 60


class Observation(NamedTuple):
    features: Sequence[Feature]
    failed: bool


class _Condition(NamedTuple):
    words: str
    rank: int
    cases: int
    """A bit for each case that meets it."""
    is_usual: bool = False


def condition_of(observations: Sequence[Observation], shown: Sequence[Feature] | None = None) -> str:
    """The words after "only when", or "". They hold too of a failing case that is `shown` beside them."""
    count, failing = len(observations), _bits(each.failed for each in observations)
    if not failing or count - failing.bit_count() < _FEWEST_PASSING:
        return ""
    described = [each.features for each in observations] + ([] if shown is None else [shown])
    search = _Search(count, failing, needed=failing | (shown is not None) << count)
    facts = _facts(described)
    singles = [*facts, *_bounds(described, failing)]
    return (
        search.exact(singles)
        or search.exact(_pairs(facts, either=True))
        or search.wider(each for each in facts if not each.is_usual)
        or search.exact(_pairs(facts, either=False))
    )


class _Search:
    def __init__(self, count: int, failing: int, needed: int) -> None:
        self._all, self._failures, self._needed = (1 << count) - 1, failing.bit_count(), needed

    def exact(self, conditions: Iterable[_Condition]) -> str:
        """Every case that meets it fails."""
        return self._best([each for each in conditions if self._size(each) == self._failures], _CHANCE)

    def wider(self, conditions: Iterable[_Condition]) -> str:
        """At least half of them do: wrong code may give a right answer by luck."""
        sizes = range(self._failures + 1, 2 * self._failures + 1) if self._failures > 1 else ()
        return self._best([each for each in conditions if self._size(each) in sizes], _CHANCE_IF_SOME_PASS)

    def _size(self, condition: _Condition) -> int:
        return (condition.cases & self._all).bit_count()

    def _best(self, conditions: Sequence[_Condition], chances: Sequence[float]) -> str:
        most = _LARGEST_SHARE * self._all.bit_count()
        fitting = (
            each
            for each in conditions
            if each.cases & self._needed == self._needed and self._size(each) <= most
        )
        for found in sorted(fitting, key=lambda each: (self._size(each), each.rank)):
            rivals = {
                each.cases & self._all
                for each in conditions
                if each.rank <= found.rank and self._size(each) <= self._size(found)
            }
            ways = sum(comb(each.bit_count(), self._failures) for each in rivals)
            if ways / comb(self._all.bit_count(), self._failures) <= chances[found.rank]:
                return found.words
        return ""


def _bits(truths: Iterable[bool]) -> int:
    return sum(truth << at for at, truth in enumerate(truths))


def _facts(described: Sequence[Sequence[Feature]]) -> list[_Condition]:
    """Of two that fit equally, the one that its cases name earlier is the likelier cause."""
    cases: defaultdict[Fact, int] = defaultdict(int)
    place: dict[Fact, int] = {}
    for at, features in enumerate(described):
        for number, fact in enumerate(features):
            if isinstance(fact, Fact):
                cases[fact] |= 1 << at
                place[fact] = max(number, place.get(fact, 0))
    return [
        _Condition(each.words, _EDGE if each.is_edge else _FACT, cases[each], each.is_usual)
        for each in sorted(cases, key=place.__getitem__)
    ]


def _bounds(described: Sequence[Sequence[Feature]], failing: int) -> Iterator[_Condition]:
    """A bound is a value that passed, so that the words claim nothing of values that were not tried."""
    amounts: defaultdict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    for at, features in enumerate(described):
        for each in features:
            if isinstance(each, Amount):
                amounts[each.subject, each.unit][at] = each.value
    for (subject, unit), values in amounts.items():
        seen = set(values.values())
        for bound in sorted(seen):
            number = str(int(bound)) if bound % 1 == 0 else repr(bound)
            counted = f"{number} {unit}{'s' * (bound != 1)}"
            equal, above, below = (
                sum(1 << at for at, value in values.items() if (value > bound) - (value < bound) == side)
                for side in (0, 1, -1)
            )
            if all(bound + side in seen or not beyond for side, beyond in ((1, above), (-1, below))):
                yield _Condition(f"{subject} {f'has {counted}' if unit else f'is {number}'}", _BOUND, equal)
            if not equal & failing:
                more, less = (f"has more than {counted}", f"has fewer than {counted}")
                yield _Condition(f"{subject} {more if unit else f'is above {number}'}", _BOUND, above)
                yield _Condition(f"{subject} {less if unit else f'is below {number}'}", _BOUND, below)


def _pairs(facts: Sequence[_Condition], *, either: bool) -> Iterator[_Condition]:
    telling = (each for each in facts if not each.is_usual)
    for one, other in combinations(sorted(telling, key=lambda each: each.rank)[:_MOST_PAIRED], 2):
        cases = one.cases | other.cases if either else one.cases & other.cases
        if cases not in (one.cases, other.cases):
            yield _Condition(f"{one.words} {'or' if either else 'and'} {other.words}", _PAIR, cases)
