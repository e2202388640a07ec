"""Which one thing a student should fix next."""

from msgspec import Struct

from grader.result import CriterionResult, Failure, Finding, GroupResult, Result

_DID_NOT_FINISH = {"missing", "exception", "crash", "exit", "time", "memory", "disk"}


class NextStep(Struct, frozen=True):
    title: str
    message: str
    criterion: CriterionResult | None = None
    """None for a problem that stopped everything."""
    hint: str = ""
    place: Finding | None = None
    """The source line to look at first."""
    failure: Failure | None = None
    """The call that the message is about."""


def next_step(result: Result) -> NextStep | None:
    """A problem that stopped everything, then code that does not finish, wrong values, and style.

    Extra credit comes last, and equals go in the rubric's order. A function comes after the failing
    ones that it calls. None when there is nothing to fix.
    """
    if result.problem:
        place = next((note for note in result.notes if not note.message), None)
        return NextStep("Your code could not be run", result.problem, place=place)
    lost = [each for each in result.criteria if status_of(each) in ("failed", "partial")]
    if not lost:
        return None
    names = {each.id for each in lost}
    causes = [each for each in lost if names.isdisjoint(each.calls_failing)]
    first = min(causes or lost, key=lambda each: (each.extra_credit, _urgency(result, each)))
    hint, place = _unsaid_hint(result, first), first_place(result, first)
    return NextStep(first.id, first.message, first, hint, place, told_failure(result, first))


def told_failure(result: Result, criterion: CriterionResult) -> Failure | None:
    """The one that its message is about."""
    return next(
        (each for each in shown_failures(result, criterion)[:1] if each.message in criterion.message), None
    )


def first_place(result: Result, criterion: CriterionResult) -> Finding | None:
    """Its suspect, the line that was running at its first failure, or else that of its first finding."""
    for each in criterion.repair.quoted if criterion.repair else ():
        if each.is_suspect:
            return Finding("", each.file, each.line, each.code, each.cell)
    running = [finding for failure in shown_failures(result, criterion)[:1] for finding in failure.findings]
    running += [
        finding for group in criterion.groups if group.deduction for finding in group.deduction.findings
    ]
    return next((each for each in (*running, *criterion.findings) if each.line), None)


def remarks(result: Result) -> tuple[Finding, ...]:
    """The notes that say something. One with no message only marks the line of the result's problem."""
    return tuple(note for note in (Finding(search_note(result)), *result.notes) if note.message)


def search_note(result: Result) -> str:
    return result.search_error and (
        f"The grader's search for the line at fault broke off. The score "
        f"is not affected. {result.search_error}"
    )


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
    """Those of public groups come first, as the criterion's message is about the first of them."""
    groups = sorted(criterion.groups, key=lambda group: group.hidden)
    return [failure for group in groups if (failure := shown_failure(result, group))]


def _unsaid_hint(result: Result, criterion: CriterionResult) -> str:
    """The hint of the group that the criterion's message is about, unless the message has it.

    A known cause needs none: the group's hint is a guess, and may point elsewhere.
    """
    failures = ((group, shown_failure(result, group)) for group in criterion.groups)
    hint = next(
        (
            "" if failure.mistake or failure.cause else group.hint
            for group, failure in failures
            if failure and failure.message in criterion.message
        ),
        "",
    )
    return "" if hint in criterion.message else hint


def _urgency(result: Result, criterion: CriterionResult) -> int:
    failures = shown_failures(result, criterion)
    if any(failure.kind in _DID_NOT_FINISH for failure in failures):
        return 0
    if failures:
        return 1
    # A hidden group has only its hint to go by, but is still worth more than style.
    return 2 if criterion.groups else 3
