"""The files about the whole class. They follow from the ledger and the rows, so a review renews them too."""

from collections.abc import Sequence
from pathlib import Path

from grader.classroom.ledger import Ledger, Returning
from grader.classroom.publishing.disputed import disputes
from grader.classroom.publishing.feedback import Feedback
from grader.classroom.publishing.index import render_index
from grader.classroom.scores.table import ClassResult, Row, grades_csv
from grader.classroom.store import GRADES_FILE, INDEX_FILE, MAIL_FILE, UPLOAD_FILE
from grader.lms.upload import fill
from grader.storage.files import write_atomically

_NAMES_SHOWN = 30


def write_outputs(folder: Path, ledger: Ledger, rows: Sequence[Row]) -> ClassResult:
    """The students' reports are written already."""
    write_atomically(folder / GRADES_FILE, grades_csv(rows, ledger.scheme))
    returning = ledger.returning
    feedback = Feedback(folder, rows, hold_provisional=returning.hold_provisional)
    reports = feedback.reports(returning.parcels)
    notices = (
        *(each.notice for each in disputes(rows, ledger.scheme)),
        *_write_upload(folder / UPLOAD_FILE, ledger, rows),
        *_provisional(rows, returning),
        *_without_work(rows, returning),
        *feedback.notices(returning.feedback_platform, returning.recipients, reports),
        *ledger.notices,
    )
    class_result = ClassResult(
        ledger.platform, tuple(rows), ledger.unmatched, notices, has_upload=bool(returning.book)
    )
    write_atomically(folder / INDEX_FILE, render_index(class_result, ledger.scheme))
    write_atomically(folder / MAIL_FILE, feedback.mail_list(returning.recipients, ledger.scheme.max_score))
    feedback.write_zip(reports)
    return class_result


def _provisional(rows: Sequence[Row], returning: Returning) -> list[str]:
    count = sum(bool(row.reviews) for row in rows)
    if count and returning.hold_provisional:
        return [f"Provisional scores and their reports ({count}) are held back until you have reviewed them."]
    if count and returning.book:
        advice = "finish the review queue before uploading, or pass --hold-provisional"
        return [f"{UPLOAD_FILE} includes provisional scores ({count}): {advice}."]
    return []


def _without_work(rows: Sequence[Row], returning: Returning) -> list[str]:
    names = [row.name or row.id for row in rows if row.standing == "no submission" and row.score is None]
    if not names or not returning.book:
        return []
    more = f" and {len(names) - _NAMES_SHOWN} more" * (len(names) > _NAMES_SHOWN)
    return [
        f"No submission, so no grade in {UPLOAD_FILE} unless you give a total, such as 0 ({len(names)}): "
        f"{'; '.join(names[:_NAMES_SHOWN])}{more}."
    ]


def _write_upload(path: Path, ledger: Ledger, rows: Sequence[Row]) -> list[str]:
    if not (book := ledger.returning.book):
        return [f"{path.name} is from an earlier run. Pass --gradebook to renew it."] if path.exists() else []
    by_id = {row.id: row for row in rows}
    own = {member: by_id[each].of_member(member) for member, each in ledger.returning.student_of.items()}
    ready = {
        member: row for member, row in own.items() if not (row.reviews and ledger.returning.hold_provisional)
    }
    scores = {member: row.score for member, row in ready.items() if row.score is not None}
    text, notices = fill(book, scores, ledger.scheme.max_score)
    write_atomically(path, text)
    summary = f"{path.name} fills in the column '{book.sheet.header[book.grade_column]}' for {book.platform}."
    return [summary, *notices]
