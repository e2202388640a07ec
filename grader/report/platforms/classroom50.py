"""Classroom 50's result.json, in which every score is a whole number."""

import math
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

import msgspec

from grader.errors import UsageError
from grader.report.plain import standalone_text
from grader.report.text import credit_note, name_of, one_line, visible
from grader.report.views import student_view
from grader.result import CriterionResult, Result

_VARIABLES = {
    "classroom": "CLASSROOM",
    "assignment": "ASSIGNMENT",
    "submission": "SUBMISSION_TAG",
    "commit": "COMMIT_URL",
    "release": "RELEASE_URL",
}


def classroom50_result(result: Result, environment: Mapping[str, str], now: datetime) -> str:
    """`environment` holds the variables that Classroom 50's runner sets."""
    if missing := [name for name in _VARIABLES.values() if not environment.get(name)]:
        raise UsageError(
            f"The classroom50 format needs environment variables that are not set: {', '.join(missing)}. "
            "Classroom 50's runner sets them."
        )
    result = student_view(result)
    document = {
        "schema": "classroom50/result/v1",
        **{key: visible(environment[name]) for key, name in _VARIABLES.items()},
        "review": visible(environment.get("REVIEW_URL") or environment["COMMIT_URL"]),
        "datetime": now.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        **_whole_scores(result.score, result.max_score),
        "tests": [_test(result, criterion) for criterion in result.criteria],
    }
    return msgspec.json.encode(document).decode()


def _test(result: Result, criterion: CriterionResult) -> dict[str, Any]:
    review = " (to be reviewed)" if criterion.status == "review" else ""
    return {
        "test-name": one_line(name_of(criterion)) + credit_note(criterion) + review,
        # One test that has not passed turns the whole submission red.
        "passed": criterion.status == "passed"
        or criterion.extra_credit
        or bool(review and not result.problem),
        **_whole_scores(criterion.score, 0 if criterion.extra_credit else criterion.max_score),
        "exact-score": criterion.score,
        "message": standalone_text(result, criterion),
    }


def _whole_scores(score: float, max_score: float) -> dict[str, int]:
    """Rounded to the nearest, halves upwards, but never up to full marks."""
    most = math.floor(max_score + 0.5)
    ceiling = most if score >= max_score else most - 1
    return {"score": max(0, min(math.floor(score + 0.5), ceiling)), "max-score": most}
