"""What went wrong in one submission, in a form that is equal for students who went wrong in the same way."""

from msgspec import Struct

from grader.classroom.digests import digest
from grader.report.text import shortened
from grader.result import CriterionResult, Miss, Result
from grader.rubric.typed.entries import EXAMPLES

_MISSES_PER_GROUP = 20


class MistakeMade(Struct, frozen=True):
    criterion: str
    key: str
    known: str
    """The id of the known mistake, if it is one."""
    description: str
    misses: tuple[Miss, ...] = ()
    """The cases that it failed, if it passed the examples."""


def mistakes_of(result: Result, shown: Result) -> tuple[MistakeMade, ...]:
    """Hidden cases in `result` count toward the keys, but all words come from the student's view, `shown`."""
    if result.problem:
        return ()
    messages = {each.id: shortened(each.message, 400) for each in shown.criteria}
    mistakes = (_mistake(each, messages[each.id]) for each in result.criteria)
    return tuple(each for each in mistakes if each)


def _mistake(criterion: CriterionResult, description: str) -> MistakeMade | None:
    failures = [(group.name, group.failure) for group in criterion.groups if group.failure]
    if not failures:
        return None
    if marked := next((each for _, each in failures if each.fingerprint), None):
        return MistakeMade(criterion.id, marked.fingerprint, marked.mistake, description, _misses(criterion))
    # Only hidden cases failed, and those have no fingerprint.
    outcomes = [(name, each.kind, each.case, each.wrong_count, each.first_wrong) for name, each in failures]
    return MistakeMade(criterion.id, digest(outcomes)[:16], "", description, _misses(criterion))


def _misses(criterion: CriterionResult) -> tuple[Miss, ...]:
    """With no examples, work that earns some points stands for work that passes them."""
    first = criterion.groups[0]
    if first.failure and (first.name == EXAMPLES or not criterion.score):
        return ()
    failures = (group.failure for group in criterion.groups if group.failure and group.max_score)
    return tuple(miss for each in failures for miss in each.misses[:_MISSES_PER_GROUP])
