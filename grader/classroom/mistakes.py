"""What went wrong in one submission, in a form that is equal for students who went wrong in the same way."""

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import digest
from grader.report.text import shortened
from grader.result import Change, CriterionResult, Failure, Miss, Result
from grader.rubric.entry import EXAMPLES

_MISSES_PER_GROUP = 20


class MistakeMade(Struct, frozen=True):
    criterion: str
    key: str
    known: str
    """The id of the known mistake, if it is one."""
    description: str
    misses: tuple[Miss, ...] = ()
    """The cases that it failed, if it passed the examples."""
    is_own: bool = True
    """False for a function that was not attempted, or that fails through one which it calls."""
    edits: tuple[Change, ...] = ()
    """Together they make its public cases pass. They are for staff, and the stored result may lack them."""


def mistakes_of(result: Result, shown: Result) -> tuple[MistakeMade, ...]:
    """Hidden cases in `result` count toward the keys, but all words come from the student's view, `shown`."""
    if result.problem:
        return ()
    told = {each.id: each for each in shown.criteria}
    return tuple(mistake for each in result.criteria for mistake in _mistakes(each, told[each.id]))


def _mistakes(criterion: CriterionResult, shown: CriterionResult) -> list[MistakeMade]:
    failures = [(group.name, group.failure) for group in criterion.groups if group.failure]
    if not failures:
        return []
    made = MistakeMade(criterion.id, "", "", shortened(shown.message, 400), _misses(criterion))
    if criterion.repair:
        made = replace(made, edits=criterion.repair.changes)
    failure = next((each for _, each in failures if each.fingerprint), None)
    if failure is None:  # Only hidden cases failed, and those have no fingerprint.
        outcomes = [
            (name, each.kind, each.case, each.wrong_count, each.first_wrong) for name, each in failures
        ]
        return [replace(made, key=digest(outcomes)[:16])]
    if failure.cause:
        made = replace(made, description=shortened(f"{failure.cause} {failure.condition}".strip(), 400))
    if failure.mistake:
        others = (replace(made, key=each, known=each, misses=()) for each in failure.other_mistakes)
        return [replace(made, key=failure.mistake, known=failure.mistake), *others]
    return [replace(made, key=_key(failure), is_own=not (failure.is_blank or criterion.calls_failing))]


def _key(failure: Failure) -> str:
    """One bug rounds differently in each student's code, but has the same cause under the same conditions."""
    if failure.cause or "only wh" in failure.condition:
        return digest((failure.kind, failure.cause, failure.condition))[:16]
    return failure.fingerprint


def _misses(criterion: CriterionResult) -> tuple[Miss, ...]:
    """With no examples, work that earns some points stands for work that passes them."""
    first = criterion.groups[0]
    if first.failure and (first.name == EXAMPLES or not criterion.score):
        return ()
    failures = (group.failure for group in criterion.groups if group.failure and group.max_score)
    return tuple(miss for each in failures for miss in each.misses[:_MISSES_PER_GROUP])
