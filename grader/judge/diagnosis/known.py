"""Matches a function's outputs with those of the known mistakes. In doubt, it names none."""

import hashlib
from collections.abc import Iterable

from grader.judge.diagnosis.evidence import Evidence
from grader.values.kinds import insight_of
from grader.values.model import Case, Mark, Mistake


def fitting_mistakes(evidence: Evidence, mistakes: Iterable[Mistake]) -> list[Mistake]:
    """Those that agree on every public case that was called: exactly if any does, else within rounding."""
    own = [each for each in mistakes if each.function == evidence.function.id]
    if not evidence.wrong:
        return []
    exact = [each for each in own if _agrees(evidence, each, roughly=False)]
    return exact or [
        each for each in own if _is_distinct(evidence, each) and _agrees(evidence, each, roughly=True)
    ]


def known_mistake(evidence: Evidence, mistakes: Iterable[Mistake]) -> Mistake | None:
    fitting = fitting_mistakes(evidence, mistakes)
    return fitting[0] if len(fitting) == 1 and not fitting[0].vague else None


def fingerprint(evidence: Evidence, mistake: Mistake | None) -> str:
    """A known mistake has one fingerprint, even where it crashes in one language and not in another."""
    marks = sorted((case.key, wrong.mark.digest, wrong.mark.fault) for case, wrong in evidence.wrong.items())
    content = (evidence.function.id, mistake.id if mistake else marks)
    return hashlib.sha256(repr(content).encode()).hexdigest()[:16]


def _is_distinct(evidence: Evidence, mistake: Mistake) -> bool:
    return any(
        insight_of(case.kind).stands_out(case, mistake.marks.get(case.key, Mark())) for case in evidence.wrong
    )


def _agrees(evidence: Evidence, mistake: Mistake, *, roughly: bool) -> bool:
    marks, insight = mistake.marks, insight_of(evidence.function.kind)
    for case, wrong in evidence.wrong.items():
        if (mark := marks.get(case.key)) is None:
            return False
        same = wrong.mark.digest == mark.digest if wrong.mark.digest else wrong.mark.fault == mark.fault
        if not same and not (roughly and wrong.outputs and insight.resembles(case, wrong.outputs, mark)):
            return False
    marked = (case for case in evidence.right if case.key in marks)
    return all(_passes_alike(evidence, case, marks[case.key], roughly) for case in marked)


def _passes_alike(evidence: Evidence, case: Case, mark: Mark, roughly: bool) -> bool:
    """A mistake may depart from the reference and still pass. Right outputs were not kept, so ask again."""
    trial = evidence.call(case) if mark.digest else None
    if trial is None or not trial.passed:
        return False
    outputs, insight = trial.outcome.outputs, insight_of(case.kind)
    return insight.mark_of(case, outputs).digest == mark.digest or (
        roughly and insight.resembles(case, outputs, mark)
    )
