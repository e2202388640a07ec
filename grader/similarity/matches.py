"""Which passages of two submissions match. The score does not depend on this."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress

from msgspec import Struct

from grader.similarity.model import code_files
from grader.similarity.profiles import Profile
from grader.similarity.reading.traits import traits_by_statement
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.model import Submission

_LEAST_SHARE, _LEAST_WEIGHT = 0.3, 4.0
_GAP = 4
_MOST_PLACES = 12


class Statement(Struct, frozen=True):
    path: str
    unit: str
    lines: range
    shape: int
    traits: frozenset[int]
    """Without those of the given code."""


class Stretch(Struct, frozen=True):
    """One side of a match."""

    path: str
    lines: frozenset[int]


def statements_of(submission: Submission, profile: Profile) -> list[Statement]:
    found, budget, own = [], Budget(), set(profile.traits.tolist())
    for file in code_files(submission):
        with suppress(TooCostly):
            if file.path not in profile.unread:
                read = within_limits(traits_by_statement, file.text, submission.language, budget=budget)
                found += [
                    Statement(file.path, unit, range(first, last + 1), shape, frozenset(traits) & own)
                    for unit, first, last, shape, traits in read
                    if unit not in profile.unused
                ]
    return found


def matches(
    a: Sequence[Statement], b: Sequence[Statement], weights: Mapping[int, float]
) -> list[tuple[Stretch, Stretch]]:
    """In the order of `a`, whose traits have these `weights`."""
    partners, shared = _anchors(a, b, weights)
    _extend(partners, a, b)
    runs: list[list[int]] = []
    for at in sorted(partners):
        near = (
            run
            for run in reversed(runs[-_GAP:])
            if _are_near(a, run[-1], at) and _are_near(b, partners[run[-1]], partners[at])
        )
        if run := next(near, None):
            run.append(at)
        else:
            runs.append([at])
    return [
        (_stretch([a[at] for at in run]), _stretch([b[partners[at]] for at in run]))
        for run in runs
        if sum(shared.get(at, 0) for at in run) >= _LEAST_WEIGHT
    ]


def _anchors(
    a: Sequence[Statement], b: Sequence[Statement], weights: Mapping[int, float]
) -> tuple[dict[int, int], dict[int, float]]:
    """The partner of each statement that has one, and the weight that they share. The surest choose first."""
    places = defaultdict(list)
    for at, statement in enumerate(b):
        for trait in statement.traits:
            places[trait].append(at)
    votes: defaultdict[tuple[int, int], float] = defaultdict(float)
    for at, statement in enumerate(a):
        for trait in statement.traits:
            for other in places[trait][:_MOST_PLACES] if weights[trait] else ():
                votes[at, other] += weights[trait]

    def sureness(pair: tuple[int, int]) -> float:
        """Neighbours decide between statements that are alike."""
        return votes[pair] + sum(votes.get((pair[0] + step, pair[1] + step), 0) for step in (-1, 1)) / 2

    partners, taken = dict[int, int](), set()
    for at, other in sorted(sorted(votes), key=sureness, reverse=True):
        is_free = at not in partners and other not in taken
        if is_free and votes[at, other] >= _LEAST_SHARE * sum(weights[each] for each in a[at].traits):
            partners[at] = other
            taken.add(other)
    return partners, {at: votes[at, other] for at, other in partners.items()}


def _extend(partners: dict[int, int], a: Sequence[Statement], b: Sequence[Statement]) -> None:
    """A common statement weighs nothing, but where both have it between matches, it belongs to them."""
    taken = set(partners.values())
    for start in sorted(partners):
        length = min(_GAP + 1, len(a) - start, len(b) - partners[start])
        between = [(start + step, partners[start] + step) for step in range(1, length)]
        end = next((step for step, (at, _) in enumerate(between) if at in partners), 0)
        for at, other in between[:end]:
            if other not in taken and a[at].shape == b[other].shape and a[at].traits:
                partners[at] = other
                taken.add(other)


def _are_near(statements: Sequence[Statement], one: int, other: int) -> bool:
    first, second = statements[one], statements[other]
    return abs(one - other) <= _GAP and (first.path, first.unit) == (second.path, second.unit)


def _stretch(statements: Sequence[Statement]) -> Stretch:
    return Stretch(statements[0].path, frozenset(line for each in statements for line in each.lines))
