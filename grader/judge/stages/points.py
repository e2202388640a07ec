"""From the verdicts on a function's stages to points and words."""

from collections.abc import Mapping
from decimal import Decimal

from msgspec.structs import replace

from grader.points import total
from grader.result import GroupResult, StageResult
from grader.rubric.model import Function
from grader.values.arrays.stages.match import Verdict


def with_stages(
    group: GroupResult, function: Function, verdicts: Mapping[str, Verdict], worth: Mapping[str, Decimal]
) -> GroupResult:
    """`worth` has the group's share of each stage's points."""
    stages = []
    for name, stage in function.stages.items():
        verdict, most = verdicts[name], float(worth[name])
        score = most if verdict.earns and not function.all_or_nothing else 0.0
        stages.append(StageResult(name, verdict.status, score, most, stage.title, verdict.message))
    group = replace(group, stages=tuple(stages))
    if group.status == "passed":
        return group
    failure = group.failure and replace(
        group.failure, condition=f"{_lead(stages)} {group.failure.condition}".strip()
    )
    return replace(group, score=min(total(each.score for each in stages), group.max_score), failure=failure)


def _lead(stages: list[StageResult]) -> str:
    first = next((each for each in stages if each.status not in ("right", "follows")), None)
    if first is None:
        return f"Every stage is right, so the fault comes after '{stages[-1].name}'."
    wrong = next((each for each in stages if each.status == "wrong"), first)
    if wrong is not first:
        return f"The first stage that is wrong is '{wrong.name}', or '{first.name}', which no buffer holds."
    return f"The first stage that is not right is '{first.name}'."
