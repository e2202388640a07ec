"""The results.json of a PrairieLearn external grader."""

from typing import Any

import msgspec

from grader.report.plain import LONGEST_TEXT, criterion_text, overview_text
from grader.report.platforms.thumbnails import thumbnails
from grader.report.priority import status_of
from grader.report.text import STATUS_WORDS, credit_note, name_of, one_line, shortened
from grader.report.views import student_view
from grader.result import CriterionResult, Result

LARGEST_FILE = 1_000_000
_BYTES_PER_CHARACTER = 4
_BYTES_FOR_TESTS = LARGEST_FILE - 2 * _BYTES_PER_CHARACTER * LONGEST_TEXT


def prairielearn_results(result: Result) -> str:
    """The score is a fraction, capped at 1. A submission with no file to grade costs no attempt."""
    result = student_view(result)
    document: dict[str, Any]
    if result.problem and not result.language:
        document = {"gradable": False, "format_errors": [shortened(result.problem, LONGEST_TEXT)]}
    else:
        share = _BYTES_FOR_TESTS // max(1, len(result.criteria))
        document = {
            "gradable": True,
            "score": _fraction(result),
            "message": overview_text(result),
            "tests": [_test(result, criterion, share) for criterion in result.criteria],
        }
    return msgspec.json.encode(document).decode()


def _fraction(result: Result) -> float:
    if not result.max_score:
        return float(all(each.status == "passed" for each in result.criteria if not each.extra_credit))
    return min(1.0, max(0.0, result.score / result.max_score))


def _test(result: Result, criterion: CriterionResult, size: int) -> dict[str, Any]:
    # A test whose maximum is 0 is drawn as neutral, not as a failure.
    neutral = criterion.extra_credit or criterion.status == "review"
    test = {
        "name": one_line(name_of(criterion)) + credit_note(criterion),
        "description": STATUS_WORDS[status_of(criterion)],
        "points": criterion.score,
        "max_points": 0 if neutral else criterion.max_score,
        "output": shortened(criterion_text(result, criterion), size // (2 * _BYTES_PER_CHARACTER)),
    }
    pictures = thumbnails(result, criterion, size - len(msgspec.json.encode(test)))
    images = [{"label": f"{each.label}. {each.caption}".strip(), "url": each.url} for each in pictures]
    return test | {"images": images} if images else test
