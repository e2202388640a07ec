"""The files about the whole class. They follow from the ledger and the rows, so a review renews them too."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct

from grader.classroom.disputed import disputes
from grader.classroom.index import render_index
from grader.classroom.store import GRADES_FILE, INDEX_FILE, UPLOAD_FILE
from grader.classroom.table import ClassResult, Row, grades_csv
from grader.files import write_atomically
from grader.lms.gradebook import Gradebook
from grader.lms.upload import fill

if TYPE_CHECKING:
    from grader.classroom.ledger import Ledger


class Returning(Struct, frozen=True):
    """What it takes to give the grades back. It is stored as JSON."""

    book: Gradebook | None = None
    student_of: dict[str, str] = {}
    """The student whose score each of the gradebook's members gets, both by id."""


def write_outputs(folder: Path, ledger: "Ledger", rows: Sequence[Row]) -> ClassResult:
    """The students' reports are written already."""
    write_atomically(folder / GRADES_FILE, grades_csv(rows, ledger.scheme))
    notices = (
        *(each.notice for each in disputes(rows, ledger.scheme)),
        *_write_upload(folder / UPLOAD_FILE, ledger, rows),
        *ledger.notices,
    )
    class_result = ClassResult(ledger.platform, tuple(rows), ledger.unmatched, notices)
    write_atomically(folder / INDEX_FILE, render_index(class_result, ledger.scheme))
    return class_result


def _write_upload(path: Path, ledger: "Ledger", rows: Sequence[Row]) -> list[str]:
    if not (book := ledger.returning.book):
        return [f"{path.name} is from an earlier run. Pass --gradebook to renew it."] if path.exists() else []
    by_id = {row.id: row for row in rows}
    own = {member: by_id[each].of_member(member) for member, each in ledger.returning.student_of.items()}
    scores = {member: row.score for member, row in own.items() if row.score is not None}
    text, notices = fill(book, scores, ledger.scheme.max_score)
    write_atomically(path, text)
    summary = f"{path.name} fills in the column '{book.sheet.header[book.grade_column]}' for {book.platform}."
    if provisional := sum(row.standing == "provisional" for row in rows):
        summary += (
            f" It includes provisional scores ({provisional}): finish the review queue before uploading."
        )
    return [summary, *notices]
