"""The smallest input that shows a failure, with lines to paste that show it again."""

from collections.abc import Iterator

from grader.cases.model import Case
from grader.judge.bench import Bench
from grader.judge.calls import Trial
from grader.judge.describe import describe, with_figures
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.shrink import Shrinker, same_failure, try_alone
from grader.result import Smallest
from grader.rubric.model import Function
from grader.runners.interface import Probe, Reproducer

MAX_PASTED_VALUES = 600
_MAX_BUFFER_VALUES = 100_000
_SMALLER_CASES_TRIED = 3
_PIXEL_VALUES = 4


def smallest_failure(failed: Trial, evidence: Evidence, bench: Bench, *, kept_state: bool) -> Smallest | None:
    """Whatever it gives was seen to fail in a fresh worker, as it will for the student."""
    function, fault, calls = evidence.function, failed.outcome.fault, 2 if kept_state else 1
    if (fault and fault.kind in ("missing", "changed_earlier_result")) or not same_failure(failed, failed):
        return None
    if fault and fault.is_costly:  # Each try would take the whole allowance.
        return None if kept_state else _described(function, failed, failed, bench, calls)
    for case in _candidates(failed, evidence, bench, calls):
        trial = try_alone(bench.runner, function, case, calls)
        if same_failure(failed, trial):
            return _described(function, trial, failed, bench, calls)
    return None


def _candidates(failed: Trial, evidence: Evidence, bench: Bench, calls: int) -> Iterator[Case]:
    """A part of the case if there is a reference to ask, and failing public cases: the smallest first."""
    case, reference = failed.call.case, bench.reference()
    part = Shrinker(evidence.function, failed, bench.runner, reference, calls).shrink() if reference else case
    others = sorted(filter(lambda each: _values(each) < _values(case), evidence.affordable()), key=_values)
    for each in sorted(dict.fromkeys([part, *others[:_SMALLER_CASES_TRIED], case]), key=_values):
        if each is not case or _can_be_pasted(case):
            yield each


def _described(function: Function, trial: Trial, failed: Trial, bench: Bench, calls: int) -> Smallest | None:
    failure, case, lines = describe(function, trial), trial.call.case, None
    if isinstance(bench.runner, Reproducer) and _can_be_pasted(case):
        misshapen = trial.mismatch.misshapen[0] if trial.mismatch and trial.mismatch.misshapen else ""
        lines = bench.runner.reproduction(
            Probe(function, case, failure.kind, failure.first_wrong, misshapen, calls)
        )
    if case is failed.call.case:
        return Smallest("", (), lines) if lines else None
    message = f"The second of two equal calls fails. {failure.message}" if calls > 1 else failure.message
    worth_drawing = _can_be_pasted(case) and case.size > _PIXEL_VALUES
    return Smallest(message, with_figures(failure, function, trial).figures if worth_drawing else (), lines)


def _values(case: Case) -> int:
    return sum(array.size for array in case.arguments.values())


def _can_be_pasted(case: Case) -> bool:
    return _values(case) <= MAX_PASTED_VALUES and case.size <= _MAX_BUFFER_VALUES
