"""Giving the reports back: a zip for the platform's bulk upload, and a list for a mail merge."""

import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from grader.classroom.scores.table import Row
from grader.classroom.store import FEEDBACK_FILE, MAIL_FILE, STUDENTS, report_folder
from grader.lms.enrolment import Parcel, Recipient
from grader.lms.platforms.known import PLATFORMS
from grader.lms.sheets import csv_text
from grader.report.store import REPORT_FILE, read_result
from grader.report.text import points
from grader.storage.files import read_file, replacing

_NO_DATE = (2000, 1, 1, 0, 0, 0)  # So that the same reports make the same zip.


class Feedback:
    def __init__(self, folder: Path, rows: Sequence[Row], *, hold_provisional: bool) -> None:
        self._folder, self._hold = folder, hold_provisional
        self._rows = {row.id: row for row in rows}

    def mail_list(self, recipients: Sequence[Recipient], out_of: Decimal) -> str:
        """A line for each person who has a report."""
        lines = [["email", "name", "id", "score", "max_score", "status", "report"]]
        for each in recipients:
            if self._is_ready(row := self._rows[each.student].of_member(each.id)):
                score, report = points(row.score or 0), f"{STUDENTS}/{row.id}/{REPORT_FILE}"
                lines.append(
                    [each.email, each.name, each.id, score, points(float(out_of)), row.standing, report]
                )
        return csv_text(lines)

    def reports(self, parcels: Sequence[Parcel]) -> dict[str, Row]:
        """Whose report goes under each name."""
        rows = {each: self._row(each) for each in parcels}
        circles = defaultdict(list)
        for parcel, row in rows.items():
            circles[(parcel.upload, row.version) if parcel.upload else parcel].append(row)
        private = {row.id for circle in circles.values() for row in self._withheld(circle)}
        return {each.name: row for each, row in rows.items() if self._is_ready(row) and row.id not in private}

    def _row(self, parcel: Parcel) -> Row:
        row = self._rows[parcel.student]
        return row.of_member(parcel.member) if parcel.member else row

    def _withheld(self, circle: Sequence[Row]) -> list[Row]:
        """Those who would all see each other's reports get none, unless the reports say the same."""
        ready = [row for row in circle if self._is_ready(row)]
        if len(circle) == 1:
            return []
        marks = [read_result(report_folder(self._folder, row.id)).adjustments for row in ready]
        is_shared = len(ready) == len(circle) and all(each == marks[0] for each in marks)
        return [] if is_shared else ready

    def notices(
        self, platform: str, recipients: Sequence[Recipient], reports: Mapping[str, Row]
    ) -> Iterator[str]:
        if not platform:
            return
        sent = {row.id for row in reports.values()}
        everyone = (self._rows[each.student].of_member(each.id) for each in recipients)
        if left := dict.fromkeys(row.id for row in everyone if self._is_ready(row) and row.id not in sent):
            yield (
                f"{FEEDBACK_FILE} is for {platform}'s '{PLATFORMS[platform].feedback_upload}'. It lacks the "
                f"reports that {platform} cannot give to their owners alone. Send these as {MAIL_FILE} lists "
                f"them: {', '.join(left)}."
            )

    def write_zip(self, reports: Mapping[str, Row]) -> None:
        path = self._folder / FEEDBACK_FILE
        files = {name: report_folder(self._folder, row.id) / REPORT_FILE for name, row in reports.items()}
        if _holds(path, files):
            return
        with replacing(path) as stream, zipfile.ZipFile(stream, "w") as archive:
            for name, file in files.items():
                member = zipfile.ZipInfo(name, _NO_DATE)
                member.external_attr = 0o100644 << 16
                archive.writestr(member, read_file(file), zipfile.ZIP_DEFLATED, compresslevel=2)

    def _is_ready(self, row: Row) -> bool:
        return row.standing not in ("no submission", "grader fault") and not (self._hold and row.reviews)


def _holds(path: Path, files: Mapping[str, Path]) -> bool:
    """Checking takes a fraction of the time that packing does."""
    try:
        with zipfile.ZipFile(path) as archive:
            return (
                archive.namelist() == list(files)
                and all(
                    zlib.crc32(read_file(files[each.filename])) == each.CRC for each in archive.infolist()
                )
                and archive.testzip() is None
            )
    except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error):
        return False
