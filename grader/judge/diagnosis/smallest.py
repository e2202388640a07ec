"""The smallest input that shows a failure, with lines to paste that show it again."""

from collections.abc import Iterator
from operator import attrgetter

from grader.judge.bench import Bench
from grader.judge.calls import Trial, try_call
from grader.judge.describe import describe, with_figures
from grader.judge.diagnosis.evidence import Evidence, cause_of
from grader.result import Smallest
from grader.rubric.model import Function
from grader.runners.interface import Reproducer, Runner
from grader.values.model import Call, Case
from grader.values.outcome import Probe

_SMALLER_CASES_TRIED = 3
_PIXEL_VALUES = 4
_INPUT_SIZE = attrgetter("input_size")


def smallest_trial(failed: Trial, evidence: Evidence, bench: Bench, calls: int) -> Trial | None:
    """Whatever it gives was seen to fail in a fresh worker, as it will for the student."""
    function, fault = evidence.function, failed.outcome.fault
    if (fault and fault.kind in ("missing", "changed_earlier_result")) or not _same_failure(failed, failed):
        return None
    if fault and fault.is_costly:  # Each try would take the whole allowance.
        return failed if calls == 1 else None
    for case in _candidates(failed, evidence, bench, calls):
        trial = _try_alone(bench.runner, function, case, calls)
        if _same_failure(failed, trial):
            return evidence.told_apart(trial)
    return None


def _candidates(failed: Trial, evidence: Evidence, bench: Bench, calls: int) -> Iterator[Case]:
    """A part of the case if there is a reference to ask, and failing public cases: the smallest first."""
    case, part = failed.call.case, _shrunk(evidence.function, failed, bench, calls)
    others = sorted(
        (each for each in evidence.affordable() if each.input_size < case.input_size), key=_INPUT_SIZE
    )
    for each in sorted(dict.fromkeys([part, *others[:_SMALLER_CASES_TRIED], case]), key=_INPUT_SIZE):
        if each is not case or case.can_be_pasted:
            yield each


def _shrunk(function: Function, failed: Trial, bench: Bench, calls: int) -> Case:
    def fails(case: Case) -> bool | None:
        trial = (
            _try_alone(bench.runner, function, case, calls)
            if calls > 1
            else try_call(bench.runner, function, Call(case))
        )
        return None if trial.outcome.fault and trial.outcome.fault.is_costly else _same_failure(failed, trial)

    if (reference := bench.reference()) is None:
        return failed.call.case
    bench.runner.retire_worker()  # It may have seen a hidden input.
    return reference.solution(function).shrunk(function, failed.call.case, failed.mismatch, fails, calls)


def described(function: Function, trial: Trial, failed: Trial, bench: Bench, calls: int) -> Smallest | None:
    failure, case, lines = describe(function, trial), trial.call.case, None
    if isinstance(bench.runner, Reproducer) and case.can_be_pasted:
        lines = bench.runner.reproduction(
            Probe(function, case, failure.kind, failure.first_wrong, trial.mismatch, calls)
        )
    if case is failed.call.case:
        return Smallest("", (), lines) if lines else None
    message = f"The second of two equal calls fails. {failure.message}" if calls > 1 else failure.message
    worth_drawing = case.can_be_pasted and case.size > _PIXEL_VALUES
    shown = with_figures(failure, function, trial) if worth_drawing or trial.outcome.fault else failure
    return Smallest(message, shown.figures if worth_drawing else (), lines, shown.contrast)


def _same_failure(first: Trial, second: Trial) -> bool:
    """The same fault on the same line, or the same kind of mismatch in one of the same outputs."""
    return bool(_signs(first) & _signs(second))


def _signs(trial: Trial) -> set[object]:
    if fault := trial.outcome.fault:
        return {(cause_of(fault), *((each.file, each.line) for each in fault.findings[:1]))}
    return trial.mismatch.signs if trial.mismatch else set()


def _try_alone(runner: Runner, function: Function, case: Case, calls: int) -> Trial:
    """The last of so many equal calls, in a worker that has made no other."""
    runner.retire_worker()
    return [try_call(runner, function, Call(case)) for _ in range(calls)][-1]
