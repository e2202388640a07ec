"""Points from a function that fails to the failing functions that it calls."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from grader.result import CriterionResult
from grader.rubric.model import Rubric
from grader.submission.model import Submission

if TYPE_CHECKING:
    from grader.style.sources import Sources


def with_causes(
    functions: Sequence[CriterionResult], rubric: Rubric, submission: Submission
) -> list[CriterionResult]:
    """Goes by public groups alone, and changes no score."""
    failing = [each.id for each in functions if _fails_in_public(each)]
    if len(failing) < 2:
        return list(functions)
    from grader.style.sources import Sources, dialect_of

    code = Sources(submission, dialect_of(rubric, submission.language))
    if code.unreadable:
        return list(functions)
    return [_with_cause(each, failing, code) if each.id in failing else each for each in functions]


def _fails_in_public(function: CriterionResult) -> bool:
    return any(group.failure and not group.hidden for group in function.groups)


def _with_cause(function: CriterionResult, failing: list[str], code: "Sources") -> CriterionResult:
    reached = {name for each in code.outline.reach([function.id]) for name in each.names}
    called = tuple(name for name in failing if name in reached and name != function.id)
    if not called:
        return function
    verb = "fails" if len(called) == 1 else "fail"
    message = f"{function.message} It calls {', '.join(called)}, which {verb} too and may be the cause."
    return replace(function, message=message, calls_failing=called)
