"""The marks of two known mistakes made together. A self-check has no reference with which to make them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice

from msgspec.structs import replace

from grader.cases.mistake_file import read_mistakes, with_both
from grader.cases.mistakes import mark_left
from grader.cases.reference import Reference
from grader.errors import RubricError
from grader.values.kind import OutOfTime
from grader.values.model import PAIRED_SIZE, Gold, Mark, Mistake, pair_name

_MOST_PAIRS = 60


def pair_marks(gold: Gold, reference: Reference) -> dict[str, dict[str, Mark]]:
    """On the small public cases."""
    codes, found = {each.id: each for each in read_mistakes(reference.rubric)}, {}
    for function in reference.rubric.functions:
        own = (case for case in gold.cases if case.function == function.id and not case.hidden)
        cases = [case for case in own if case.size <= PAIRED_SIZE]
        for one, other in islice(_mingling(gold, function.id), _MOST_PAIRS):
            if source := with_both(codes[one.id], codes[other.id]):
                with suppress(RubricError, OutOfTime), reference.edited(source) as mistaken:
                    marks = {case.key: mark_left(reference, mistaken, function, case) for case in cases}
                    found[pair_name(one, other)] = {
                        key: replace(mark, parts={}) for key, mark in marks.items() if mark
                    }
    return found


def _mingling(gold: Gold, function: str) -> Iterator[tuple[Mistake, Mistake]]:
    """Two that never change the same case can be told from their own marks."""
    own = [each for each in gold.mistakes if each.function == function and not each.vague]
    return (
        (one, other)
        for one, other in combinations(own, 2)
        if one.hint != other.hint and not one.marks.keys().isdisjoint(other.marks)
    )
