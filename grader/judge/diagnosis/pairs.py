"""Two known mistakes in the same values leave a mark of their own, which only the reference can make."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import combinations, islice
from typing import TYPE_CHECKING

from grader.cases.mistake_file import read_mistakes, with_both
from grader.cases.mistakes import mark_left
from grader.errors import RubricError
from grader.judge.diagnosis.agreement import agrees
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.in_part import Overlap
from grader.values.kind import OutOfTime
from grader.values.model import PAIRED_SIZE, Case, Mark, Mistake, pair_name

if TYPE_CHECKING:
    from grader.cases.reference import Reference

_MOST_PAIRS = 40


def possible_pairs(
    evidence: Evidence, overlaps: Sequence[Overlap], proved: Sequence[Overlap]
) -> list[tuple[Mistake, Mistake]]:
    """Neither fails where the work is right, and one of them changes each case that it fails."""
    if all(case.size > PAIRED_SIZE for case in evidence.wrong):
        return []
    return [
        (one.mistake, other.mistake)
        for one, other in combinations([each for each in overlaps if not each.right], 2)
        if set(proved) <= {one, other} and one.mistake.hint != other.mistake.hint
        if all(case.key in one.mistake.marks or case.key in other.mistake.marks for case in evidence.wrong)
    ]


def fitting_pair(
    evidence: Evidence, pairs: Sequence[tuple[Mistake, Mistake]], reference: "Reference"
) -> tuple[Mistake, ...]:
    """The one pair that gives what the work gives, or none."""
    fitting = []
    with suppress(RubricError, OutOfTime):
        codes = {each.id: each for each in read_mistakes(reference.rubric)}
        for pair in islice((each for each in pairs if {own.id for own in each} <= codes.keys()), _MOST_PAIRS):
            source = with_both(*(codes[each.id] for each in pair))
            if source and _fits(evidence, reference, source):
                fitting.append(pair)
    return fitting[0] if len(fitting) == 1 else ()


def stored_pair(
    evidence: Evidence, pairs: Sequence[tuple[Mistake, Mistake]], stored: Mapping[str, Mapping[str, Mark]]
) -> tuple[Mistake, ...]:
    """The same, from the marks that a release holds."""

    def fits(marks: Mapping[str, Mark]) -> bool:
        def mark_of(case: Case) -> Mark | None:
            return marks.get(case.key)

        return agrees(evidence, mark_of, roughly=True, largest=PAIRED_SIZE)

    fitting = [pair for pair in pairs if (marks := stored.get(pair_name(*pair))) and fits(marks)]
    return fitting[0] if len(fitting) == 1 else ()


def _fits(evidence: Evidence, reference: "Reference", source: str) -> bool:
    with suppress(RubricError), reference.edited(source) as mistaken:
        mark_of = cache(partial(mark_left, reference, mistaken, evidence.function))
        return agrees(evidence, mark_of, roughly=True, largest=PAIRED_SIZE)
    return False
