"""The report: one HTML page that needs no other file, no network and no script."""

from collections import defaultdict
from itertools import zip_longest

from grader.report.priority import next_step, shown_failures
from grader.report.text import provisional_note
from grader.result import CriterionResult, Failure, Panel, Result

FIGURE_BYTES = 750_000
_BYTES_PER_NUMBER = 16
_BYTES_PER_PANEL = 700


def render_report(result: Result) -> str:
    from grader.report.pages import environment

    page = environment().get_template("report.html")
    return page.render(
        result=result,
        sections=_sections(result),
        drawn=_failures_to_draw(result),
        step=next_step(result),
        provisional=provisional_note(result),
    )


def _sections(result: Result) -> dict[str, list[CriterionResult]]:
    sections = defaultdict(list)
    for criterion in result.criteria:
        sections[criterion.section].append(criterion)
    return sections


def _failures_to_draw(result: Result) -> list[Failure]:
    """Each criterion's first figures are always drawn; then each one's second, and so on, while they fit."""
    queues = [
        [failure for failure in shown_failures(result, criterion) if failure.figures]
        for criterion in result.criteria
    ]
    drawn, spent = [], 0
    for turn, failures in enumerate(zip_longest(*queues)):
        for failure in filter(None, failures):
            size = sum(_bytes_on_page(panel) for figure in failure.figures for panel in figure.panels)
            if turn == 0 or spent + size <= FIGURE_BYTES:
                drawn.append(failure)
                spent += size
    return drawn


def _bytes_on_page(panel: Panel) -> int:
    numbers = sum(_BYTES_PER_NUMBER + len(cell) for row in panel.numbers for cell in row)
    return len(panel.png) * 4 // 3 + numbers + _BYTES_PER_PANEL
