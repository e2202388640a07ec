"""The gradebook with this assignment's scores in it, ready to upload."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal

from grader.lms.gradebook import NO_GRADE, Gradebook
from grader.lms.platforms.known import GRADEBOOKS
from grader.lms.sheets import parse_number, verbatim_csv
from grader.points import exact
from grader.report.text import points


def fill(book: Gradebook, scores: Mapping[str, float], out_of: Decimal) -> tuple[str, list[str]]:
    """The file to upload, given each member's score by id; and what the instructor should know."""
    grades, notices, replaced = {}, [], []
    for member in book.members:
        if member.id not in scores:
            continue
        who = member.name or member.id
        if member.locked:
            notices.append(f"{who} is {member.locked} in the gradebook, and was left so.")
            continue
        grade, old = _scaled(book, scores[member.id], out_of), member.line.cells[book.grade_column]
        grades[member.id] = points(float(grade)).replace(".", book.decimal_mark)
        if old not in NO_GRADE and parse_number(old) != grade:
            replaced.append(f"{who} ({old} to {grades[member.id]})")
    if replaced:
        notices.append(f"Uploading the gradebook will replace the grade of: {'; '.join(replaced)}.")
    if book.maximum and book.maximum != out_of:
        notices.append(f"The gradebook's scores are scaled to its maximum of {points(float(book.maximum))}.")
    if not book.maximum:
        notices.append(
            f"The gradebook has no Points Possible, so its scores are out of {points(float(out_of))}."
        )
    return verbatim_csv(GRADEBOOKS[book.platform].upload_rows(book, grades)), notices


def _scaled(book: Gradebook, score: float, out_of: Decimal) -> Decimal:
    grade = exact(score)
    if book.maximum and out_of:
        grade = grade * book.maximum / out_of
        if not GRADEBOOKS[book.platform].takes_extra_credit:
            grade = min(grade, book.maximum)
    return grade.quantize(Decimal("0.01"), ROUND_HALF_UP)
