"""The short summary that is printed after grading."""

import sys

from grader.report.breakdown import deduction_of, deduction_reason
from grader.report.contrast import clearest_contrast, contrast_lines, headline
from grader.report.priority import next_step, remarks, status_of
from grader.report.suspect import suspect_lines
from grader.report.text import (
    credit_note,
    one_line,
    points,
    provisional_note,
    remark_of,
    score_of,
    shortened,
    standing_of,
)
from grader.result import CriterionResult, Result

_LONGEST_NAME = 60
_LONGEST_MESSAGE = 600
_NOTES_SHOWN = 3
_MOST_LINES = 5
_BOLD, _DIM, _RED, _GREEN, _YELLOW, _BLUE = "1", "2", "31", "32", "33", "34"
_COLOURS = {"passed": _GREEN, "partial": _YELLOW, "failed": _RED, "review": _BLUE, "waiting": _DIM}


def summary(result: Result, *, colour: bool = False) -> str:
    """The score, a line for each criterion and the next thing to fix, in what stdout can encode."""
    names = [shortened(one_line(each.id), _LONGEST_NAME) for each in result.criteria]
    width = max(map(len, names), default=0)
    rows = [_row(each, name.ljust(width), colour) for each, name in zip(result.criteria, names, strict=True)]
    blocks = [_heading(result, colour), "\n".join(rows), _notes(result, colour), _next_step(result, colour)]
    return for_stdout("\n\n".join(block for block in blocks if block))


def for_stdout(text: str) -> str:
    """With escapes in place of the characters that this locale cannot print."""
    encoding = getattr(sys.stdout, "encoding", None) or "ascii"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def barred(line: str) -> str:
    """The bar keeps a student's words from starting a line, where a CI service would obey them."""
    return f"  | {line}".replace("##[", "## [")


def _heading(result: Result, colour: bool) -> str:
    score = f"{one_line(result.assignment)}: {score_of(result)}"
    note = provisional_note(result)
    return _paint(score, _BOLD, colour) + (f"{standing_of(result)}\n{note}" if note else "")


def _row(criterion: CriterionResult, name: str, colour: bool) -> str:
    status = status_of(criterion)
    score = f"{points(criterion.score):>5} / {points(criterion.max_score)}"
    extra = credit_note(criterion)
    if (deduction := deduction_of(criterion)) and deduction.points:
        extra += f" ({points(deduction.points)} deducted for {deduction_reason(deduction)})"
    if untried := sum(
        each.max_score for each in criterion.groups if each.hidden and each.status == "not_run"
    ):
        extra += f" ({points(untried)} hidden, not run)"
    return f"  {_paint(status.ljust(7), _COLOURS[status], colour)}  {name} {score}{extra}"


def _notes(result: Result, colour: bool) -> str:
    """A student with full marks may never open the report, and a warning is then all there is to learn."""
    notes = list(map(remark_of, remarks(result)))
    lines = [shortened(one_line(note), _LONGEST_MESSAGE) for note in notes[:_NOTES_SHOWN]]
    if len(notes) > _NOTES_SHOWN:
        lines.append(f"The report has {len(notes) - _NOTES_SHOWN} more.")
    return _quoted(_paint("Notes", _BOLD, colour), lines) if lines else ""


def _next_step(result: Result, colour: bool) -> str:
    if (step := next_step(result)) is None:
        return "" if result.hidden_points is None else "Nothing to fix in what was checked."
    heading = _paint(f"Fix next: {shortened(one_line(step.title), _LONGEST_NAME)}", _BOLD, colour)
    told = (
        headline(step.message, step.failure).split("\n", _MOST_LINES - 1) if step.failure else [step.message]
    )
    lines = [shortened(one_line(each), _LONGEST_MESSAGE) for each in told]
    if step.failure and (contrast := clearest_contrast(step.failure)):
        lines += [f"  {each}" for each in contrast_lines(contrast)]
    lines += suspect_lines(step.criterion)
    if step.hint:
        lines.append(f"Hint: {one_line(step.hint)}")
    return _quoted(heading, lines)


def _quoted(heading: str, lines: list[str]) -> str:
    return "\n".join([heading, *map(barred, lines)])


def _paint(text: str, code: str, colour: bool) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if colour else text
