"""Twins: secret cases that are much like public ones, and so tell a method from a table of answers.

A twin comes from its case's own expressions, with other random draws and other pixels. It therefore
keeps whatever the rubric promises of its inputs, and nothing here looks at an input.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from msgspec.structs import replace

from grader.cases.reference import Reference
from grader.errors import RubricError
from grader.rubric.model import Function
from grader.values.kind import Builder
from grader.values.kinds import insight_of
from grader.values.model import Case, Gold, Variation

SMALL = 20_000
_TINY = 64
_MOST_WITHOUT_HIDDEN = 24
# A quarter is enough to change the answer, and leaves most of what made wrong code fail.
_SHARES = (0.25, 1.0)


def with_twins(gold: Gold, reference: Reference) -> Gold:
    """Adds the few that every submission meets."""
    builders = reference.builders(gold.seed)
    functions = (each for each in reference.rubric.functions if not each.comparison.review)
    return replace(
        gold, twins=tuple(twin for each in functions for twin in _few(builders[each.kind], each, gold))
    )


def twin_of(builder: Builder, case: Case, variation: Variation) -> Case | None:
    """None if the case is a fixed edge case, or the reference refuses its twin."""
    with suppress(RubricError):
        return builder.varied(case, variation)
    return None


def spread(cases: Sequence[Case], most: int) -> list[Case]:
    """At most so many, taken from each group in turn, and small ones first."""
    return sorted(cases, key=lambda case: (case.size > SMALL, case.number))[:most]


def _few(builder: Builder, function: Function, gold: Gold) -> list[Case]:
    """One for each group if hidden cases do most of the telling, and otherwise one for each small case."""
    public = [case for case in gold.cases if case.function == function.id and not case.hidden]
    small = [case for case in public if case.size <= SMALL]
    if any(group.hidden for group in function.groups):
        small.sort(key=lambda case: (case.size < _TINY, case.size))
        groups = ([case for case in small if case.group == group.name] for group in function.groups)
        twins = [twin for cases in groups for twin in islice(_telling(builder, cases), 1)]
    else:
        twins = list(islice(_telling(builder, spread(small, len(small))), _MOST_WITHOUT_HIDDEN))
    large = sorted((case for case in public if case.size > SMALL), key=lambda case: case.size)
    return twins or list(islice(_telling(builder, large), 1))


def _telling(builder: Builder, cases: Sequence[Case]) -> Iterator[Case]:
    """A twin with another answer, for each case that has one."""
    for case in cases:
        wrong_outputs = insight_of(case.kind).wrong_outputs
        twins = (twin_of(builder, case, Variation("first look", share)) for share in _SHARES)
        yield from islice((twin for twin in twins if twin and wrong_outputs(twin, case.answer)), 1)
