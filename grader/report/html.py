"""The report: one HTML page that needs no other file, no network and no script."""

from collections import defaultdict
from itertools import zip_longest
from typing import TYPE_CHECKING

from grader.report.priority import next_step, remarks, shown_failures
from grader.report.text import LONGEST_PRINTED, provisional_note, shortened
from grader.result import CriterionResult, Failure, Panel, Result, Smallest

if TYPE_CHECKING:
    from jinja2 import Template

EVIDENCE_BYTES = 750_000
_BYTES_PER_CHARACTER = 5
_BYTES_PER_NUMBER = 22
_BYTES_PER_PANEL = 700


def report_template() -> "Template":
    """Loaded on first use, and kept."""
    from grader.report.pages import environment

    return environment().get_template("report.html")


def render_report(result: Result) -> str:
    return report_template().render(
        result=result,
        sections=_sections(result),
        in_full=_failures_in_full(result),
        step=next_step(result),
        notes=remarks(result),
        provisional=provisional_note(result),
    )


def _sections(result: Result) -> dict[str, list[CriterionResult]]:
    sections = defaultdict(list)
    for criterion in result.criteria:
        sections[criterion.section].append(criterion)
    return sections


def _failures_in_full(result: Result) -> list[Failure]:
    """Those whose figures and printed text are shown: each criterion's first, then others while they fit."""
    queues = [shown_failures(result, criterion) for criterion in result.criteria]
    chosen, spent = [], 0
    for turn, failures in enumerate(zip_longest(*queues)):
        for failure in filter(None, failures):
            size = _evidence_bytes(failure)
            if turn == 0 or spent + size <= EVIDENCE_BYTES:
                chosen.append(failure)
                spent += size
    return chosen


def _evidence_bytes(failure: Failure) -> int:
    printed = _BYTES_PER_CHARACTER * len(shortened(failure.printed, LONGEST_PRINTED))
    smallest = failure.smallest or Smallest("")
    code = len(smallest.reproduction.code) if smallest.reproduction else 0
    panels = (panel for figure in (*failure.figures, *smallest.figures) for panel in figure.panels)
    return printed + code + sum(map(_panel_bytes, panels))


def _panel_bytes(panel: Panel) -> int:
    numbers = sum(_BYTES_PER_NUMBER + len(cell) for row in panel.numbers for cell in row)
    return len(panel.png) * 4 // 3 + numbers + _BYTES_PER_PANEL
