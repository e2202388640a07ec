"""Whether a function gives, on every public case that was called, what some wrong code gives."""

from collections.abc import Callable
from math import inf

from grader.judge.diagnosis.evidence import Evidence
from grader.values.kinds import insight_of
from grader.values.model import Case, Mark


def agrees(
    evidence: Evidence, mark_of: Callable[[Case], Mark | None], *, roughly: bool, largest: float = inf
) -> bool:
    """`mark_of` gives None where that code is right. Small cases go first, as a mark may cost a run."""
    insight, is_exact, is_distinct = insight_of(evidence.function.kind), True, False
    for case in sorted((each for each in evidence.wrong if each.size <= largest), key=lambda each: each.size):
        wrong, mark = evidence.wrong[case], mark_of(case)
        if mark is None:
            return False
        same = wrong.mark.digest == mark.digest if wrong.mark.digest else wrong.mark.fault == mark.fault
        if not same and not (roughly and wrong.outputs and insight.resembles(case, wrong.outputs, mark)):
            return False
        is_exact &= same
        is_distinct |= insight.stands_out(case, mark)
    if not is_exact and not is_distinct:
        return False
    marks = ((case, mark_of(case)) for case in evidence.right if case.size <= largest)
    # Where both pass, only an exact match asks how: that may tell two mistakes apart.
    marks = ((case, mark) for case, mark in marks if not (roughly and mark and mark.passes))
    return all(_passes_alike(evidence, case, mark, roughly and is_distinct) for case, mark in marks if mark)


def _passes_alike(evidence: Evidence, case: Case, mark: Mark, roughly: bool) -> bool:
    """A mistake may depart from the reference and still pass. Right outputs were not kept, so ask again."""
    trial = evidence.call(case) if mark.digest else None
    if trial is None or not trial.passed:
        return False
    outputs, insight = trial.outcome.outputs, insight_of(case.kind)
    return insight.mark_of(case, outputs).digest == mark.digest or (
        roughly and insight.resembles(case, outputs, mark)
    )
