"""Runs each known mistake on the cases, and keeps the marks that it leaves."""

from contextlib import suppress

from msgspec.structs import replace

from grader.cases.mistake_file import MistakeCode, mistakes_path, read_mistakes
from grader.cases.reference import Reference
from grader.errors import RubricError
from grader.rubric.model import Function
from grader.values.kind import OutOfTime
from grader.values.kinds import compare, insight_of, is_refusal, is_right
from grader.values.model import BOUNDS, DIVISION, LARGE, Case, Gold, Mark, Mistake, Outputs


def with_mistakes(gold: Gold, reference: Reference) -> Gold:
    mistakes = []
    for code in read_mistakes(reference.rubric):
        try:
            with reference.edited(code.source) as mistaken:
                mistakes.append(_mistake(code, gold, reference, mistaken))
        except RubricError as error:
            problem = f"with the edits of {code.id}, the reference cannot be loaded: {error}"
            raise RubricError(mistakes_path(reference.rubric), code.line, problem) from error
    return replace(gold, mistakes=tuple(mistakes))


def _mistake(code: MistakeCode, gold: Gold, reference: Reference, edited: Reference) -> Mistake:
    """Hidden cases are marked only for the sake of `credit`, and have no say in what is vague."""
    function = reference.rubric.function(code.function)
    insight = insight_of(function.kind)
    marks, telling, right_somewhere, known_faults = {}, False, False, True
    for case in gold.cases:
        if case.function != function.id or (case.hidden and not code.credit):
            continue
        try:
            outputs, fault = _run(reference, edited, function, case)
        except OutOfTime:
            if case.hidden:
                continue
            return Mistake(code.id, code.function, code.hint, {}, vague=True)
        wrong = insight.wrong_outputs(case, outputs) if outputs else []
        if wrong or fault:
            marks[case.key] = _mark(function, case, outputs, fault, for_credit=bool(code.credit))
        if not case.hidden:
            telling |= not all(insight.is_blank(case, name, outputs[name]) for name in wrong)
            right_somewhere |= not all(
                insight.is_blank(case, name, outputs[name]) for name in outputs.keys() - wrong
            )
            known_faults &= fault in ("", DIVISION, BOUNDS)
    # A blank or a crash says something only through the cases and the outputs that it spares.
    vague = not telling and not (right_somewhere and known_faults)
    credit = code.credit if telling or right_somewhere else 0.0
    return Mistake(code.id, code.function, code.hint, marks, vague, credit)


def mark_left(reference: Reference, edited: Reference, function: Function, case: Case) -> Mark | None:
    """None where the edited reference gives the same as the reference. Raises OutOfTime."""
    outputs, fault = _run(reference, edited, function, case)
    is_wrong = fault or insight_of(case.kind).wrong_outputs(case, outputs)
    return _mark(function, case, outputs, fault, for_credit=False) if is_wrong else None


def _run(reference: Reference, edited: Reference, function: Function, case: Case) -> tuple[Outputs, str]:
    outputs, fault = edited.solution(function).run(function, case)
    if outputs and fault and reference.solution(function).run(function, case)[1]:
        fault = ""  # The reference warns here too, so the warning is not the mistake's.
    return outputs, fault


def _mark(function: Function, case: Case, outputs: Outputs, fault: str, *, for_credit: bool) -> Mark:
    if not outputs:
        return Mark(fault=fault)
    insight = insight_of(case.kind)
    mark = insight.mistake_mark(case, outputs, for_credit=for_credit)
    mark = replace(mark, fault=fault, blank=for_credit and is_refusal(case, outputs))
    if case.hidden or case.size > LARGE:
        return mark
    parts = {
        name: insight.mistake_mark(part, outputs, for_credit=False)
        for name, part in insight.parts(case).items()
        if compare(part, outputs)
    }
    with suppress(RubricError):  # The course's own check may fail on such outputs.
        mark = replace(mark, passes=not parts and not fault and is_right(case, outputs, function))
    return replace(mark, parts=parts)
