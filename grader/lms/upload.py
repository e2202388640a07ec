"""The gradebook with this assignment's scores in it, ready to upload."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal

from grader.lms.gradebook import Gradebook
from grader.lms.platforms import canvas, moodle
from grader.lms.sheets import csv_text, parse_number
from grader.points import exact
from grader.report.text import points


def fill(book: Gradebook, scores: Mapping[str, float], out_of: Decimal) -> tuple[str, list[str]]:
    """The file to upload, given each member's score by id; and what the instructor should know."""
    grades, notices, replaced = {}, [], []
    for member in book.members:
        if member.id not in scores:
            continue
        if member.locked:
            notices.append(f"{member.name} is {member.locked} in the gradebook, and was left so.")
            continue
        grade, old = _scaled(book, scores[member.id], out_of), member.line.cells[book.grade_column]
        grades[member.line.number] = points(float(grade)).replace(".", book.decimal_mark)
        if old not in ("", "-") and parse_number(old) != grade:
            replaced.append(f"{member.name} ({old} to {grades[member.line.number]})")
    if replaced:
        notices.append(f"Uploading the gradebook will replace the grade of: {'; '.join(replaced)}.")
    if book.maximum and book.maximum != out_of:
        notices.append(f"The gradebook's scores are scaled to its maximum of {points(float(book.maximum))}.")
    if book.maximum is None:
        notices.append(
            f"The gradebook has no Points Possible, so its scores are out of {points(float(out_of))}."
        )
    rows = canvas.upload_rows(book, grades) if book.platform == "Canvas" else moodle.upload_rows(book, grades)
    return csv_text(rows), notices


def _scaled(book: Gradebook, score: float, out_of: Decimal) -> Decimal:
    grade = exact(score)
    if book.maximum and out_of:
        grade = grade * book.maximum / out_of
        if book.platform == "Moodle":  # It refuses more than the maximum.
            grade = min(grade, book.maximum)
    return grade.quantize(Decimal("0.01"), ROUND_HALF_UP)
