"""Which one thing a student should fix next."""

from msgspec import Struct

from grader.result import CriterionResult, Failure, GroupResult, Result

_DID_NOT_FINISH = {"missing", "exception", "crash", "exit", "time", "memory", "disk"}


class NextStep(Struct, frozen=True):
    title: str
    message: str
    criterion: CriterionResult | None = None
    """None for a problem that stopped everything."""


def next_step(result: Result) -> NextStep | None:
    """A problem that stopped everything, then code that does not finish, wrong values, and style.

    Extra credit comes last, and equals go in the rubric's order. None when there is nothing to fix.
    """
    if result.problem:
        return NextStep("Your code could not be run", result.problem)
    lost = [each for each in result.criteria if status_of(each) in ("failed", "partial")]
    if not lost:
        return None
    first = min(lost, key=lambda each: (each.extra_credit, _urgency(result, each)))
    return NextStep(first.id, first.message, first)


def status_of(criterion: CriterionResult) -> str:
    """Its status, or `waiting` when it has no fault of its own and only waits on another criterion."""
    own_fault = any(group.status == "failed" for group in criterion.groups)
    waits = criterion.waits_on and not own_fault and criterion.status in ("failed", "partial")
    return "waiting" if waits else criterion.status


def was_stopped(result: Result, criterion: CriterionResult) -> bool:
    """It could not be judged, for the reason that the result's problem gives."""
    return bool(result.problem) and result.problem in criterion.message


def shown_failure(result: Result, group: GroupResult) -> Failure | None:
    """A student never sees the failure of a hidden group, even if the result should carry one."""
    return None if group.hidden and result.view == "student" else group.failure


def shown_failures(result: Result, criterion: CriterionResult) -> list[Failure]:
    return [failure for group in criterion.groups if (failure := shown_failure(result, group))]


def _urgency(result: Result, criterion: CriterionResult) -> int:
    failures = shown_failures(result, criterion)
    if any(failure.kind in _DID_NOT_FINISH for failure in failures):
        return 0
    if failures:
        return 1
    # A hidden group has only its hint to go by, but is still worth more than style.
    return 2 if criterion.groups else 3
