"""GitHub Actions: the job summary in Markdown, and the commands that annotate source lines."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from msgspec import Struct
from msgspec.structs import replace

from grader.report import text
from grader.report.plain import criterion_text, overview_text
from grader.report.priority import first_place, next_step, remarks, status_of, was_stopped
from grader.report.views import student_view
from grader.result import CriterionResult, Finding, Result

LARGEST_SUMMARY = 2**20
MOST_ANNOTATIONS = 10
LONGEST_ANNOTATION = 4096
_LEVELS = ("error", "warning", "notice")
_SIGNS = {
    "passed": ":white_check_mark:",
    "partial": ":warning:",
    "failed": ":x:",
    "review": ":eyes:",
    "waiting": ":hourglass:",
}
_CUT_NOTE = "The rest is in the report."


class _Annotation(Struct, frozen=True):
    level: str
    title: str
    finding: Finding


def github_summary(result: Result) -> str:
    """A student's text appears only inside code fences that it cannot close."""
    result = student_view(result)
    blocks = [
        f"## {_inline(result.title or result.assignment)}: {text.score_of(result)}{text.standing_of(result)}",
        _fenced(overview_text(result)),
        "\n".join(["| Criterion | Status | Points |", "|:--|:--|--:|", *map(_row, result.criteria)]),
    ]
    room = LARGEST_SUMMARY - len(_CUT_NOTE) - sum(len(block.encode()) + 2 for block in blocks) - 2
    for criterion in result.criteria:
        if criterion.status == "passed" or was_stopped(result, criterion):
            continue
        details = _details(result, criterion)
        if (room := room - len(details.encode()) - 2) < 0:
            blocks.append(_CUT_NOTE)
            break
        blocks.append(details)
    return "\n\n".join(filter(None, blocks)) + "\n"


def github_annotations(result: Result, folder: str = "") -> str:
    """Lines to print, the most urgent first. `folder` leads from the repository's root to the submission."""
    annotations = list(dict.fromkeys(_annotations(student_view(result))))
    by_level = ([each for each in annotations if each.level == level] for level in _LEVELS)
    return "".join(_command(each, folder) for kept in by_level for each in kept[:MOST_ANNOTATIONS])


def _row(criterion: CriterionResult) -> str:
    status = status_of(criterion)
    name = _inline(text.name_of(criterion)) + text.credit_note(criterion)
    so_far = (
        " so far" if status == "passed" and any(each.status == "not_run" for each in criterion.groups) else ""
    )
    return f"| {name} | {_SIGNS[status]} {text.STATUS_WORDS[status]}{so_far} | {text.score_of(criterion)} |"


def _details(result: Result, criterion: CriterionResult) -> str:
    heading = f"### {_inline(criterion.id)}: {text.score_of(criterion)}"
    return f"{heading}\n\n{_fenced(criterion_text(result, criterion))}"


def _inline(words: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~#$]", r"\\\g<0>", text.one_line(words))


def _fenced(content: str) -> str:
    # Some parsers count a fence's length only up to 255, so a long run is broken, not outdone.
    content = re.sub("`{9}(?=`)", r"\g<0> ", content)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", content))])
    return f"{fence}text\n{content}\n{fence}" if content else ""


def _annotations(result: Result) -> Iterator[_Annotation]:
    step = next_step(result)
    if step and step.criterion is None:
        place = step.place or _first_compile_error(result)
        message = f"{step.message}\n\n{result.compiler_output}".strip()
        yield _Annotation("error", step.title, replace(place, message=message))
    first = step.criterion if step else None
    for criterion in sorted(result.criteria, key=lambda each: each is not first):
        if not was_stopped(result, criterion) and status_of(criterion) not in ("passed", "waiting"):
            yield from _criterion_annotations(result, criterion)
    yield from (_Annotation("notice", "Note", note) for note in remarks(result))


def _first_compile_error(result: Result) -> Finding:
    error = re.search(r"^([^:\n]+):(\d{1,9}):\d+: (?:fatal )?error:", result.compiler_output, re.MULTILINE)
    return Finding("", error[1], int(error[2])) if error else Finding("")


def _criterion_annotations(result: Result, criterion: CriterionResult) -> Iterator[_Annotation]:
    no_loss = criterion.status == "review" or criterion.extra_credit
    level = "notice" if no_loss else "error" if criterion.groups else "warning"
    title = f"{criterion.id}: {text.score_of(criterion)}"
    if criterion.groups:
        place = first_place(result, criterion) or Finding("")
        yield _Annotation(level, title, replace(place, message=criterion.message))
    else:
        for finding in criterion.findings[:3] or (Finding(criterion.message),):
            yield _Annotation(level, title, finding)


def _command(annotation: _Annotation, folder: str) -> str:
    finding, properties = annotation.finding, {}
    if finding.file:
        properties["file"] = str(PurePosixPath(folder, finding.file))
        if finding.line and not finding.cell:
            properties["line"] = str(finding.line)
    properties["title"] = annotation.title
    listed = ",".join(f"{key}={_property(value)}" for key, value in properties.items())
    return f"::{annotation.level} {listed}::{_data(text.shortened(finding.message, LONGEST_ANNOTATION))}\n"


def _data(words: str) -> str:
    """For visible text, which has no carriage return."""
    return words.replace("%", "%25").replace("\n", "%0A")


def _property(words: str) -> str:
    return _data(text.shortened(words, 500)).replace(":", "%3A").replace(",", "%2C")
