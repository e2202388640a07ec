"""Gradescope's results.json."""

from typing import Any, Literal, TypeAlias

import msgspec
from msgspec.structs import replace

from grader.points import total
from grader.report.pages import environment
from grader.report.plain import criterion_text, overview_text
from grader.report.platforms.thumbnails import thumbnails
from grader.report.text import credit_note, name_of, one_line
from grader.report.views import student_view
from grader.result import CriterionResult, GroupResult, Result, Status, function_message

Visibility: TypeAlias = Literal["visible", "after_due_date", "after_published", "hidden"]

LONGEST_OUTPUT = 100_000
_HIDDEN_TOO = "Hidden cases also count towards your score."


def gradescope_results(result: Result, *, hidden: Visibility = "after_published") -> str:
    """A visible test for each criterion, and another for its hidden groups, shown when `hidden` says."""
    result = student_view(result)
    public = replace(result, criteria=tuple(filter(None, map(_public_part, result.criteria))))
    tests = []
    for criterion in result.criteria:
        if part := _public_part(criterion):
            tests.append(_test(result, part, "visible"))
        if part := _hidden_part(criterion):
            tests.append(_test(result, part, hidden))
    has_hidden = any(map(_hidden_part, result.criteria))
    overview = [overview_text(result if hidden == "visible" else public), _HIDDEN_TOO if has_hidden else ""]
    document = {
        "score": result.score,
        "output": "\n\n".join(filter(None, overview)),
        "output_format": "text",
        "test_name_format": "text",
        "test_output_format": "html",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "tests": tests,
    }
    return msgspec.json.encode(document).decode()


def _test(result: Result, criterion: CriterionResult, visibility: Visibility) -> dict[str, Any]:
    name = one_line(name_of(criterion)) + credit_note(criterion)
    test = {
        "name": name,
        "score": criterion.score,
        "visibility": visibility,
        "output": _output(result, criterion),
    }
    if criterion.status == "review":
        # With a maximum or a status, it would be drawn as a failure.
        return test | {"name": f"{name} (to be reviewed)"}
    return test | {
        "max_score": 0 if criterion.extra_credit else criterion.max_score,
        "status": "passed" if criterion.status == "passed" else "failed",
    }


def _output(result: Result, criterion: CriterionResult) -> str:
    template, text = environment().get_template("gradescope.html"), criterion_text(result, criterion)
    room = LONGEST_OUTPUT - len(template.render(text=text, pictures=[]))
    return template.render(text=text, pictures=thumbnails(result, criterion, room))


def _public_part(criterion: CriterionResult) -> CriterionResult | None:
    """The criterion as if it had no hidden groups, so that not even its message tells how they went."""
    groups = tuple(group for group in criterion.groups if not group.hidden)
    if groups == criterion.groups:
        return criterion
    if not groups:
        return None
    part = _part(criterion, groups, min(criterion.score, total(group.score for group in groups)))
    if failure := next((group.failure for group in groups if group.failure), None):
        return replace(part, message=failure.explanation)
    if any(group.deduction for group in groups):
        return replace(part, message=function_message(criterion.id, groups))
    return part


def _hidden_part(criterion: CriterionResult) -> CriterionResult | None:
    if not (groups := tuple(group for group in criterion.groups if group.hidden)):
        return None
    public = _public_part(criterion)
    part = _part(criterion, groups, total((criterion.score, -public.score if public else 0)))
    return replace(part, id=f"{criterion.id} (hidden cases)", title="", findings=(), figures=())


def _part(criterion: CriterionResult, groups: tuple[GroupResult, ...], score: float) -> CriterionResult:
    most = total(group.max_score for group in groups)
    status: Status = "partial" if score else "failed"
    if criterion.status == "review":
        status = "review"
    elif score >= most and all(group.status == "passed" for group in groups):
        status = "passed"
    # Where the groups do not explain the lost points, only the criterion's own message does.
    explained = status == "passed" or any(group.status == "failed" for group in groups)
    message = "" if explained and status != "review" else criterion.message
    return replace(criterion, groups=groups, score=score, max_score=most, status=status, message=message)
