"""From the groups that passed to the points of each criterion."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_DOWN, Decimal
from graphlib import TopologicalSorter

from msgspec.structs import replace

from grader.judge.calls import GroupRecord
from grader.points import exact, total
from grader.result import CriterionResult, Deduction, Failure, Finding, GroupResult, Status, function_message
from grader.rubric.model import Criterion, Function, Group, Rubric


def criterion_result(
    criterion: Criterion, status: Status, message: str, findings: tuple[Finding, ...] = ()
) -> CriterionResult:
    """All of the criterion's points if it passed, and otherwise none."""
    return CriterionResult(
        id=criterion.id,
        section=criterion.section,
        score=float(criterion.points) if status == "passed" else 0.0,
        max_score=float(criterion.points),
        status=status,
        message=message,
        title=criterion.title,
        extra_credit=criterion.extra_credit,
        findings=findings,
    )


def score_function(
    function: Function, records: Mapping[str, GroupRecord], failures: Mapping[str, Failure]
) -> CriterionResult:
    """`records` and `failures` are by group name."""
    right = {name for name, record in records.items() if record.passed == record.planned}
    everything_right = len(right) == len(function.groups)
    gate_is_open = everything_right or (function.groups[0].name in right and not function.all_or_nothing)
    groups = []
    for group, points in zip(function.groups, group_points(function), strict=True):
        result = GroupResult(group.name, "not_run", 0.0, float(points), group.hidden, group.hint)
        if group.name in failures:
            result = replace(result, status="failed", failure=failures[group.name])
        elif group.name in right:
            result = (
                replace(result, status="passed", score=float(points))
                if gate_is_open
                else replace(result, status="blocked")
            )
        groups.append(_adjusted(result, function, records[group.name]))
    score = total(each.score for each in groups)
    is_lowered = any(each.deduction and each.deduction.points for each in groups)
    status: Status = "passed" if everything_right and not is_lowered else "partial" if score else "failed"
    return replace(
        criterion_result(function, status, function_message(function.id, groups)),
        score=score,
        groups=tuple(groups),
    )


def _adjusted(group: GroupResult, function: Function, record: GroupRecord) -> GroupResult:
    """Each group bears its own deduction, so right outputs never earn less than wrong ones would."""
    place = [each.name for each in function.groups].index(group.name)
    stages = function.stages.items()
    worth = {name: group_points(replace(function, points=each.points))[place] for name, each in stages}
    if record.stages:
        from grader.judge.stages.points import with_stages

        group = with_stages(group, function, record.stages, worth)
    causes = (
        ("stray", record.stray, function.stray_deduction),
        ("leak", record.leak, function.leak_deduction),
    )
    found = [(cause, *seen, share) for cause, seen, share in causes if seen and share is not None]
    if group.status != "passed" or not found:
        return group
    names, cases, faults, shares = zip(*found, strict=True)
    most = exact(group.score)
    beyond_stages = max(most - sum(worth.values()), Decimal(0))
    lost = min((most * sum(shares)).quantize(Decimal("0.01")), beyond_stages)
    deduction = Deduction(
        float(lost),
        " ".join(fault.sentence(case.label) for case, fault in zip(cases, faults, strict=True)),
        " ".join(fault.advice for fault in faults),
        tuple(finding for fault in faults for finding in fault.findings),
    )
    if names != deduction.causes:  # Left at its default, it is not stored.
        deduction = replace(deduction, causes=names)
    return replace(group, score=float(most - lost), deduction=deduction)


def group_points(function: Function) -> list[Decimal]:
    """Shares cut to hundredths; the heaviest group takes what is left, so they add up exactly."""
    shares = [group.share for group in function.groups]
    points = [
        (function.points * share / sum(shares)).quantize(Decimal("0.01"), ROUND_DOWN) for share in shares
    ]
    points[shares.index(max(shares))] += function.points - sum(points)
    return points


def leading_group(groups: Sequence[Group]) -> Group:
    """Of a function's failed groups, the one to explain: the first that a student may see."""
    return min(groups, key=lambda group: group.hidden)


def apply_needs(rubric: Rubric, results: Sequence[CriterionResult]) -> tuple[CriterionResult, ...]:
    """Take the points from each criterion that needs one which did not pass."""
    by_id = {result.id: result for result in results}
    needs = {criterion.id: criterion.needs for criterion in rubric.criteria}
    for name in TopologicalSorter(needs).static_order():
        result = by_id[name]
        unmet = tuple(needed for needed in needs[name] if not _meets_need(by_id[needed]))
        if unmet and result.status != "failed":
            only_awaits_review = all(by_id[needed].status == "review" for needed in unmet)
            own = "" if result.status == "passed" else f" {result.message}"
            by_id[name] = replace(
                result,
                score=0.0,
                status="review" if only_awaits_review else "failed",
                message=f"{name} earns its points only once these pass: {', '.join(unmet)}.{own}",
                groups=tuple(without_points(each) for each in result.groups),
                waits_on=unmet,
            )
    return tuple(by_id.values())


def _meets_need(result: CriterionResult) -> bool:
    """A deduction costs its own points, and no others."""
    is_only_deduction = result.status == "partial" and all(each.status == "passed" for each in result.groups)
    return result.status == "passed" or is_only_deduction


def without_points(group: GroupResult) -> GroupResult:
    return replace(
        group,
        score=0.0,
        status="blocked" if group.status == "passed" else group.status,
        deduction=group.deduction and replace(group.deduction, points=0.0),
        stages=tuple(replace(each, score=0.0) for each in group.stages),
    )
