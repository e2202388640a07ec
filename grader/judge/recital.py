"""A function that only recites the public answers earns nothing until a person has looked."""

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.calls import all_pass
from grader.judge.describe import describe
from grader.judge.scoring import without_points
from grader.result import CriterionResult, GroupResult
from grader.rubric.model import Function
from grader.values.model import Call

GROUP = "like the public cases"
_RIGHT = ("passed", "blocked")


def held_for_recital(result: CriterionResult, function: Function, bench: Bench) -> CriterionResult | None:
    """None for honest work, right or wrong. The call that shows it is kept as a hidden group's."""
    if not result.score and result.groups[0].status not in _RIGHT:
        return None
    passed = [case for case in bench.log.quickest if case.function == function.id]
    keys = {case.key for case in passed}
    twins = (twin for twin in bench.gold.twins if twin.function == function.id and twin.key in keys)
    # The few twins in the gold may miss a table that patches single cases, but a hidden failure hints at it.
    failed = [group for group in result.groups if group.status == "failed"]
    fails_only_hidden = bool(failed) and all(group.hidden for group in failed)
    if not fails_only_hidden and all_pass(bench.runner, function, list(map(Call, twins))):
        return None

    from grader.judge.twin_trials import recited_call  # A right solution does not pay for it.

    if (trial := recited_call(function, passed, bench)) is None:
        return None
    groups = map(without_points, result.groups)
    shown = GroupResult(GROUP, "failed", 0.0, 0.0, hidden=True, failure=describe(function, trial))
    message = (
        f"{function.id} is right on public cases, but wrong on other inputs that are much like them. "
        "It must work out its result for any input. A person will look at it and decide its points."
    )
    return replace(result, score=0.0, status="review", message=message, groups=(*groups, shown))
