"""Runs each known mistake on the cases, and keeps the marks that it leaves."""

import io
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

import numpy as np
from msgspec.structs import replace

from grader.arrays import Array
from grader.cases.marks import BOUNDS, DIVISION, is_blank, is_refusal, mark_of, sketch_of, wrong_outputs
from grader.cases.mistake_file import MistakeCode, mistakes_path, read_mistakes
from grader.cases.model import Case, Gold, Mark, Mistake
from grader.cases.reference import Reference
from grader.cases.shapes import by_output
from grader.errors import RubricError
from grader.rubric.model import Function

_MOST_VALUES_KEPT = 20_000


class _OutOfTime(BaseException):
    """No Exception, so that the code which it stops cannot catch it."""


def with_mistakes(gold: Gold, reference: Reference) -> Gold:
    mistakes = (_mistake(code, gold, reference) for code in read_mistakes(reference.rubric))
    return replace(gold, mistakes=tuple(mistakes))


def _mistake(code: MistakeCode, gold: Gold, reference: Reference) -> Mistake:
    """Hidden cases are marked only for the sake of `credit`, and have no say in what is vague."""
    function, mistaken = reference.rubric.function(code.function), _loaded(code, reference)
    marks, telling, right_somewhere, known_faults = {}, False, False, True
    for case in gold.cases:
        if case.function != function.id or (case.hidden and not code.credit):
            continue
        try:
            with _cpu_limit(function.limits.seconds_for(case.size)):
                outputs, fault = _run(mistaken, function, case)
        except _OutOfTime:
            if case.hidden:
                continue
            return Mistake(code.id, code.function, code.hint, {}, vague=True)
        if outputs and fault and _run(reference, function, case)[1]:
            fault = ""  # The reference warns here too, so the warning is not the mistake's.
        wrong = wrong_outputs(case, outputs) if outputs else []
        if wrong or fault:
            marks[case.key] = _mark(case, outputs, fault, for_credit=bool(code.credit))
        if not case.hidden:
            telling |= not all(is_blank(case, name, outputs[name]) for name in wrong)
            right_somewhere |= not all(is_blank(case, name, outputs[name]) for name in outputs.keys() - wrong)
            known_faults &= fault in ("", DIVISION, BOUNDS)
    # A blank or a crash says something only through the cases and the outputs that it spares.
    vague = not telling and not (right_somewhere and known_faults)
    credit = code.credit if telling or right_somewhere else 0.0
    return Mistake(code.id, code.function, code.hint, marks, vague, credit)


def _mark(case: Case, outputs: dict[str, Array], fault: str, *, for_credit: bool) -> Mark:
    if not outputs:
        return Mark(fault=fault)
    mark = Mark(mark_of(case, outputs).digest, fault, sketch_of(case, outputs))
    if not for_credit:
        return mark
    # A digest serves for a large case, unless rounding may differ. Copies, as a buffer may be used again.
    kept = outputs if mark.sketch or case.size <= _MOST_VALUES_KEPT else {}
    return replace(
        mark, blank=is_refusal(case, outputs), outputs={name: each.copy() for name, each in kept.items()}
    )


def _loaded(code: MistakeCode, reference: Reference) -> Reference:
    try:
        return Reference(reference.rubric, source=code.source)
    except RubricError as error:
        problem = f"with the edits of {code.id}, the reference cannot be loaded: {error}"
        raise RubricError(mistakes_path(reference.rubric), code.line, problem) from error


def _run(solution: Reference, function: Function, case: Case) -> tuple[dict[str, Array], str]:
    """The outputs, and the fault: what stopped the call, or else what numpy only warned of."""
    try:
        with (
            warnings.catch_warnings(record=True, action="always") as caught,
            np.errstate(divide="warn", invalid="warn"),
            redirect_stdout(io.StringIO()),
        ):
            result = solution.call(function, case.arguments, case.label)
        outputs = {name: np.asarray(value) for name, value in by_output(function, result).items()}
    except RubricError as error:
        return {}, _fault_of(error.__cause__)
    except (ValueError, TypeError):
        return {}, "wrong_type"
    if any(array.dtype.kind not in "biuf" for array in outputs.values()):
        return {}, "wrong_type"
    divided = any("divide" in str(each.message) for each in caught or ())
    return outputs, DIVISION if divided else ""


@contextmanager
def _cpu_limit(seconds: float) -> Iterator[None]:
    """A mistake may well be an endless loop. Only the main thread can have a timer, and not on Windows."""

    def stop(*_: object) -> None:
        raise _OutOfTime

    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    earlier = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


def _fault_of(error: BaseException | None) -> str:
    if isinstance(error, ZeroDivisionError | FloatingPointError):
        return DIVISION
    return BOUNDS if isinstance(error, IndexError) else type(error).__name__
