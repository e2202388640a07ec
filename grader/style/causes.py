"""Points from a function that fails to the failing functions that it calls."""

from collections.abc import Sequence

from msgspec.structs import replace

from grader.result import CriterionResult
from grader.style.code import Code


def with_causes(functions: Sequence[CriterionResult], code: Code) -> list[CriterionResult]:
    """Goes by public groups alone, and changes no score."""
    failing = [each.id for each in functions if _fails_in_public(each)]
    if len(failing) < 2 or code.unreadable:
        return list(functions)
    return [_with_cause(each, failing, code) if each.id in failing else each for each in functions]


def _fails_in_public(function: CriterionResult) -> bool:
    return any(group.failure and not group.hidden for group in function.groups)


def _with_cause(function: CriterionResult, failing: list[str], code: Code) -> CriterionResult:
    reached = {name for each in code.outline.reach([function.id]) for name in each.names}
    called = tuple(name for name in failing if name in reached and name != function.id)
    if not called:
        return function
    verb = "fails" if len(called) == 1 else "fail"
    message = f"{function.message} It calls {', '.join(called)}, which {verb} too and may be the cause."
    return replace(function, message=message, calls_failing=called)
