"""What a student may see of a result."""

from msgspec.structs import replace

from grader.result import CriterionResult, Deduction, GroupResult, Result, function_message


def student_view(result: Result) -> Result:
    """Of a hidden group, only its name, hint and points remain. Of a repair, its lines.

    Nothing else can depend on a hidden input, because hidden calls are made after all the others.
    """
    return replace(
        result, view="student", criteria=tuple(map(_without_hidden, result.criteria)), search_error=""
    )


def _without_hidden(criterion: CriterionResult) -> CriterionResult:
    groups = tuple(_points_only(group) if group.hidden else group for group in criterion.groups)
    before, after = (function_message(criterion.id, each) for each in (criterion.groups, groups))
    if criterion.repair and not criterion.repair.is_shown:
        criterion = replace(criterion, repair=replace(criterion.repair, changes=()))
    return replace(criterion, groups=groups, message=criterion.message.replace(before, after))


def _points_only(group: GroupResult) -> GroupResult:
    stages = tuple(
        replace(each, status="right" if each.status in ("right", "follows") else "wrong", message="")
        for each in group.stages
    )
    deduction = group.deduction and Deduction(group.deduction.points, causes=group.deduction.causes)
    return replace(group, failure=None, deduction=deduction, stages=stages)
