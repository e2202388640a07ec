"""A criterion's stages and deductions, which are stored group by group, gathered for a reader."""

from msgspec.structs import replace

from grader.points import total
from grader.report.text import STATUS_WORDS
from grader.result import CriterionResult, Deduction, GroupResult, StageResult

_TITLES = {"stray": "memory access out of bounds", "leak": "memory that is never freed"}
_REASONS = {"stray": "an access out of bounds", "leak": "a memory leak"}
_STAGE_WORDS = {
    "right": "Right",
    "follows": "Right, given your earlier values",
    "wrong": "Wrong",
    "missing": "Not found",
    "unchecked": "Checked when graded",
}
_STAGE_ICONS = {"right": "passed", "follows": "passed", "unchecked": "not_run"}


def stages_of(criterion: CriterionResult) -> list[StageResult]:
    """Each with the points of every group, and the words of the first in which it is not right."""
    groups = sorted((group for group in criterion.groups if group.stages), key=lambda group: group.hidden)
    tried = [group for group in groups if group.score or group.status != "not_run"]
    stages = []
    for index in range(len(tried[0].stages) if tried else 0):
        own = [group.stages[index] for group in tried]
        shown = min(own, key=lambda each: (each.status in ("right", "follows"), each.status == "right"))
        most = total(group.stages[index].max_score for group in groups)
        stages.append(replace(shown, score=total(each.score for each in own), max_score=most))
    return stages


def stage_icon(stage: StageResult) -> str:
    return _STAGE_ICONS.get(stage.status, "partial" if stage.score else "failed")


def stage_words(stage: StageResult) -> str:
    return STATUS_WORDS["partial"] if stage_icon(stage) == "partial" else _STAGE_WORDS[stage.status]


def deduction_of(criterion: CriterionResult) -> Deduction | None:
    """All that it lost in this way, with the words of the first group that a student may see."""
    groups = sorted(criterion.groups, key=lambda group: group.hidden)
    deductions = [group.deduction for group in groups if group.deduction]
    if not deductions:
        return None
    causes = tuple(dict.fromkeys(cause for each in deductions for cause in each.causes))
    return replace(deductions[0], points=total(each.points for each in deductions), causes=causes)


def deduction_title(deduction: Deduction) -> str:
    return ", and ".join(_TITLES[each] for each in deduction.causes).capitalize()


def deduction_reason(deduction: Deduction) -> str:
    return " and ".join(_REASONS[each] for each in deduction.causes)


def before_deduction(group: GroupResult) -> GroupResult:
    return replace(group, score=total((group.score, group.deduction.points))) if group.deduction else group


def group_words(criterion: CriterionResult, group: GroupResult) -> str:
    if group.status == "blocked" and criterion.status == "review":
        return "Right; waits for review"
    return "Right" if group.status == "blocked" and group.score else STATUS_WORDS[group.status]
