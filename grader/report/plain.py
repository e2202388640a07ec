"""A criterion's story as plain text, for wherever there is no page."""

from collections.abc import Iterator
from textwrap import indent

from grader.report import breakdown, text
from grader.report.contrast import contrast_lines
from grader.report.priority import next_step, shown_failure, shown_failures, was_stopped
from grader.report.suspect import suspect_lines
from grader.result import CriterionResult, Failure, Finding, GroupResult, Result

LONGEST_TEXT = 8000
_LONGEST_PART = 1500
_MOST_FINDINGS = 10


def overview_text(result: Result) -> str:
    """What is provisional, the next thing to fix, and the remarks that belong to no criterion."""
    step = next_step(result)
    parts = [
        text.provisional_note(result),
        f"Fix next: {step.title}\n{_part(step.message)}" if step else "",
        f"Hint: {step.hint}" if step and step.hint else "",
        _quoted("What the compiler said:", result.compiler_output, LONGEST_TEXT // 2),
        "\n".join(_finding_lines(result.notes)),
    ]
    return text.shortened("\n\n".join(filter(None, parts)), LONGEST_TEXT)


def criterion_text(result: Result, criterion: CriterionResult) -> str:
    """Its message and source lines, its first failure in full, and a line or two for each group."""
    failures = shown_failures(result, criterion)
    parts = [
        _part(criterion.message),
        "\n".join(suspect_lines(criterion)),
        text.timing_note(criterion),
        "\n".join(_finding_lines(criterion.findings)),
        "\n".join(filter(None, _failure_lines(failures[0], criterion.message))) if failures else "",
        "\n".join(_stage_lines(criterion)),
        "\n".join(
            line
            for group in criterion.groups
            for line in _group_lines(result, criterion, group, failures[:1])
        ),
        "\n".join(_deduction_lines(criterion)),
    ]
    return text.shortened("\n\n".join(filter(None, parts)), LONGEST_TEXT)


def standalone_text(result: Result, criterion: CriterionResult) -> str:
    """For a place that shows no overview, and so would not show a compiler's message."""
    return overview_text(result) if was_stopped(result, criterion) else criterion_text(result, criterion)


def _failure_lines(failure: Failure, already_said: str) -> Iterator[str]:
    yield from (
        _part(words)
        for words in (failure.cause, failure.message, failure.remedy)
        if words not in already_said
    )
    if failure.contrast:
        yield indent("\n".join(contrast_lines(failure.contrast)), "    ")
    else:
        yield from _fact_lines(failure)
    if failure.earlier_call:
        yield f"Passes alone; fails after: {_part(failure.earlier_call)}"
    yield from _finding_lines(failure.findings)
    yield _quoted("What your code printed:", failure.printed, _LONGEST_PART)
    if smallest := failure.smallest:
        yield f"A smaller input that fails: {_part(smallest.message)}" if smallest.message else ""
        yield indent("\n".join(contrast_lines(smallest.contrast)), "    ") if smallest.contrast else ""
        if (lines := smallest.reproduction) and len(lines.code) <= _LONGEST_PART:  # Half of them are no use.
            yield _quoted(f"To see it yourself: {_part(lines.how)}", lines.code, _LONGEST_PART)


def _fact_lines(failure: Failure) -> Iterator[str]:
    if failure.case:
        yield f"Case: {_part(failure.case)}"
    unit = text.unit_of(failure)
    if failure.wrong_count:
        yield f"Wrong {unit}s: {failure.wrong_count:,} of {failure.compared_count:,}"
    if first := failure.first_wrong:
        yield f"First wrong {unit}: {first.place} is {first.yours}; expected {first.expected}"
        if first.inputs:
            yield "Its inputs: " + ", ".join(f"{name} = {value}" for name, value in first.inputs)


def _stage_lines(criterion: CriterionResult) -> Iterator[str]:
    for stage in breakdown.stages_of(criterion):
        yield f"Stage {stage.name}: {breakdown.stage_words(stage).lower()}, {text.score_of(stage)}"
        if stage.message:
            yield indent(text.shortened(stage.message, 400), "    ")


def _deduction_lines(criterion: CriterionResult) -> Iterator[str]:
    if deduction := breakdown.deduction_of(criterion):
        yield f"{breakdown.deduction_title(deduction)}: a deduction of {text.points(deduction.points)}"
        if deduction.message not in criterion.message:
            yield indent(_part(f"{deduction.message} {deduction.advice}"), "    ")
        yield from _finding_lines(deduction.findings)


def _group_lines(
    result: Result, criterion: CriterionResult, group: GroupResult, already_told: list[Failure]
) -> Iterator[str]:
    name = f"{group.name} (hidden)" if group.hidden else group.name
    words = breakdown.group_words(criterion, group).lower()
    yield f"{name}: {words}, {text.score_of(breakdown.before_deduction(group))}"
    if (failure := shown_failure(result, group)) and failure not in already_told:
        yield indent(text.shortened(failure.message, 300), "    ")
    if group.hint and group.status == "failed":
        yield f"    Hint: {group.hint}"


def _finding_lines(findings: tuple[Finding, ...]) -> Iterator[str]:
    for finding in findings[:_MOST_FINDINGS]:
        yield text.shortened(text.remark_of(finding), 400)
        if finding.code:
            yield indent(text.shortened(finding.code.strip(), 200), "    ")
    if len(findings) > _MOST_FINDINGS:
        yield f"{len(findings) - _MOST_FINDINGS} more are not shown."


def _quoted(heading: str, content: str, limit: int) -> str:
    return f"{heading}\n{indent(text.shortened(content.rstrip(), limit), '    ')}" if content else ""


def _part(words: str) -> str:
    return text.shortened(words, _LONGEST_PART)
