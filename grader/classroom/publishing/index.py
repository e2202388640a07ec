"""index.html: the instructor's page about the whole class."""

import base64
import hashlib
import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from markupsafe import Markup
from msgspec import Struct

from grader.classroom.publishing.commonest import commonest_mistakes
from grader.classroom.publishing.disputed import disputes
from grader.classroom.scores.scheme import Scheme
from grader.classroom.scores.table import ClassResult, Review, Row
from grader.lms.sheets import csv_text
from grader.report.pages import environment
from grader.rubric.model import Criterion

TEMPLATES = Path(__file__).with_name("templates")
_BANDS = 10
_MISTAKES_SHOWN = 20


class _PassRate(Struct, frozen=True):
    criterion: Criterion
    counts: Counter[str]
    mean: float


def render_index(class_result: ClassResult, rubric: Scheme) -> str:
    rows = class_result.rows
    scores = [row.score for row in rows if row.score is not None]
    script = (TEMPLATES / "index.js").read_text(encoding="utf-8")
    page = environment(TEMPLATES).get_template("index.html")
    return page.render(
        rubric=rubric,
        class_result=class_result,
        scores=scores,
        mean=round(statistics.fmean(scores), 1) if scores else None,
        median=round(statistics.median(scores), 2) if scores else None,
        bands=distribution(scores, float(rubric.max_score)),
        pass_rates=_pass_rates(rows, rubric),
        mistakes=commonest_mistakes(rows)[:_MISTAKES_SHOWN],
        disputes=disputes(rows, rubric),
        queue=_review_queue(rows, rubric),
        override_line=_override_line,
        script=Markup(script),
        script_digest=Markup(base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()),
    )


def distribution(scores: Sequence[float], most: float) -> list[int]:
    """How many scores fall in each tenth of the maximum. The last also takes full marks and extra credit."""
    counts = Counter(min(int(round(score * _BANDS / (most or 1), 9)), _BANDS - 1) for score in scores)
    return [counts[band] for band in range(_BANDS)]


def _pass_rates(rows: Sequence[Row], rubric: Scheme) -> list[_PassRate]:
    """Where a language gives a criterion other points, its scores are scaled to the rubric's for the mean."""
    languages = {row.language for row in rows}
    worth = {(name, each.id): each.points for name in languages for each in rubric.in_language(name).criteria}
    rates = []
    for index, criterion in enumerate(rubric.criteria):
        if graded := [row for row in rows if row.scores and row.statuses[index]]:
            scales = (criterion.points / (worth[row.language, criterion.id] or 1) for row in graded)
            scores = (
                (row.scores[index] or 0) * float(scale) for row, scale in zip(graded, scales, strict=True)
            )
            counts: Counter[str] = Counter(filter(None, (row.statuses[index] for row in graded)))
            rates.append(_PassRate(criterion, counts, round(statistics.fmean(scores), 1)))
    return rates


def _review_queue(rows: Sequence[Row], rubric: Scheme) -> list[tuple[Criterion, list[tuple[Row, Review]]]]:
    """By criterion, as it is fairer to judge one thing for everyone before the next."""
    waiting = defaultdict(list)
    for row in rows:
        for review in row.reviews:
            waiting[review.criterion].append((row, review))
    return [(each, waiting[each.id]) for each in rubric.criteria if waiting[each.id]]


def _override_line(row: Row, criterion: Criterion) -> str:
    return csv_text([[row.id, criterion.id, "", "", row.version]]).strip("\ufeff\r\n")
