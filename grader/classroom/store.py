"""The output folder. Every file is written in one step, so a killed run can go on from what is there."""

import os
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import msgspec
from msgspec.structs import replace

from grader.classroom.digests import NOTHING_HANDED_IN, digest
from grader.classroom.handed_in import HandedIn
from grader.classroom.mistakes import MistakeMade
from grader.classroom.scores.overrides import Automatic, Override
from grader.errors import UsageError
from grader.lms.students import team_of
from grader.report.store import REPORT_FILE, RESULT_FILE, read_result, safe_json, write_result
from grader.report.text import visible
from grader.result import Result
from grader.storage.cache import sealed, unsealed
from grader.storage.files import write_atomically
from grader.submission.listing.entries import disk_name
from grader.submission.model import Submission

FORMAT = 1
GRADES_FILE, INDEX_FILE, UPLOAD_FILE, OVERRIDES_FILE = (
    "grades.csv",
    "index.html",
    "upload.csv",
    "overrides.csv",
)
FEEDBACK_FILE, MAIL_FILE = "feedback.zip", "mail.csv"
STUDENTS, SOURCES, STATE = "students", "sources", "state"
PUBLISHING = f"{STATE}/publishing"
"""Locked by a run, and by a review while it renews reports. A run waits for that, and is not refused."""
_CODE_FILE = "code.json"


class Record(msgspec.Struct, frozen=True, kw_only=True):
    """What the grader made of one submission, before overrides and late penalties."""

    format: int = FORMAT
    key: str
    """The digest of all that it depends on."""
    result: Result
    """The student's view: nothing hidden is ever stored."""
    mistakes: tuple[MistakeMade, ...] = ()


class _Versions(msgspec.Struct, frozen=True, kw_only=True):
    format: int = FORMAT
    assignment: str
    shown: dict[str, str] = {}
    """Each student's version at the end of the last whole run, which is what the instructor saw."""
    overrides: dict[str, str] = {}
    """The version that each override was made for, by the override's digest."""
    former: tuple[str, ...] = ()
    """Students whose files were cleared, as a later download lacked them. Overrides may still name them."""
    automatic: dict[str, dict[str, Automatic]] = {}
    """Each student's scores before overrides at the end of the last whole run, by criterion."""
    replaced: dict[str, Automatic] = {}
    """The automatic score that each override was made to replace, by its digest and its version."""


_Stored = TypeVar("_Stored", Record, _Versions)


class Store:
    def __init__(self, folder: Path, assignment: str) -> None:
        self.folder = folder
        self._versions_file = folder / STATE / "versions.json"
        self._versions = _load(self._versions_file, _Versions) or _Versions(assignment=assignment)
        if self._versions.assignment != assignment:
            raise UsageError(
                f"{folder}: holds the grades for {self._versions.assignment}. Choose another -o."
            )

    def earlier_students(self) -> set[str]:
        reported = (path.parent.name for path in (self.folder / STUDENTS).glob(f"*/{RESULT_FILE}"))
        return {*map(disk_name, reported), *self._versions.former}

    def clear_all_but(self, students: Collection[str], *, keep_records: bool = False) -> None:
        """Removes what earlier runs wrote for anyone else, and what a killed run left half-written."""
        former = tuple(sorted(self.earlier_students().difference(students)))
        if former != self._versions.former:
            self._versions = replace(self._versions, former=former)
            _save(self._versions_file, self._versions)
        # Only those whom a run has dealt with: the folder may also hold the instructor's own files.
        recorded = (disk_name(path.stem) for path in (self.folder / STATE / STUDENTS).glob("*.json"))
        for student in {*former, *recorded}.difference(students):
            self.withdraw_members(student)
            self.withdraw(student)
            self.remove_source(student)
            if not keep_records:
                self.clear_attempts(student)
                _remove(self._record_file(student))
        for part in ("", SOURCES, STATE, f"{STATE}/{STUDENTS}"):
            _remove(*(self.folder / part).glob(".*.partial"))

    def record(self, student: str, key: str) -> Record | None:
        record = _load(self._record_file(student), Record)
        return record if record and record.key == key else None

    def keep(self, student: str, record: Record) -> None:
        self.withdraw(student)
        _save(self._record_file(student), record)

    def attempt(self, student: str, key: str) -> Record | None:
        """The record of any attempt that was graded, whether it counted or not."""
        return self.record(student, key) or _load(self._attempts_folder(student) / f"{key}.json", Record)

    def keep_attempt(self, student: str, record: Record) -> None:
        _save(self._attempts_folder(student) / f"{record.key}.json", record)

    def clear_attempts(self, student: str, but: Collection[str] = ()) -> None:
        folder = self._attempts_folder(student)
        _remove(*(each for each in folder.glob("*") if each.stem not in but))
        with suppress(OSError):
            folder.rmdir()

    def publish(self, student: str, result: Result) -> None:
        """Leaves the files alone if they already say this."""
        folder = report_folder(self.folder, student)
        with suppress(UsageError):
            if (folder / REPORT_FILE).exists() and read_result(folder) == result:
                return
        self.withdraw(student)
        write_result(result, folder)

    def withdraw(self, student: str) -> None:
        """Removes an outdated report and half-written files. result.json vouches for it, so goes first."""
        folder = report_folder(self.folder, student)
        _remove(folder / RESULT_FILE, folder / REPORT_FILE, *folder.glob(".*.partial"))
        with suppress(OSError):
            folder.rmdir()

    def withdraw_members(self, team: str, but: Collection[str] = ()) -> None:
        for file in (self.folder / STUDENTS / _on_disk(team)).glob(f"*/{RESULT_FILE}"):
            if (member := f"{team}/{disk_name(file.parent.name)}") not in but:
                self.withdraw(member)

    def remove_source(self, student: str) -> None:
        folder = self._own_files(student)
        _remove(self._source_file(student), *folder.glob("*"))
        with suppress(OSError):
            folder.rmdir()

    def write_source(
        self, student: str, submission: Submission | None, documents: Sequence[tuple[str, bytes]]
    ) -> None:
        """For whoever reviews it. The code is also kept as text that a browser or a terminal shows safely."""
        if submission:
            text = "\n".join(f"==== {file.path} ====\n{file.text}" for file in submission.sources)
            _renew(self._source_file(student), visible(text).encode("utf-8-sig"))
        else:
            _remove(self._source_file(student))
        kept = HandedIn(submission and replace(submission, data=()), tuple(name for name, _ in documents))
        files = {self.document(student, index): data for index, (_, data) in enumerate(documents)}
        files[self._own_files(student) / _CODE_FILE] = safe_json(msgspec.json.encode(kept, order="sorted"))
        for file, data in files.items():
            _renew(file, data)
        _remove(*(each for each in self._own_files(student).glob("*") if each not in files))

    def handed_in(self, student: str) -> HandedIn:
        try:
            return msgspec.json.decode((self._own_files(student) / _CODE_FILE).read_bytes(), type=HandedIn)
        except (OSError, ValueError):
            return HandedIn()

    def document(self, student: str, index: int) -> Path:
        return self._own_files(student) / f"{index}.pdf"

    def dated(self, override: Override, current: str) -> Override:
        """With the version and the automatic score that the instructor had before them when they wrote it."""
        if override.version and (override.automatic or override.score is None):
            return override
        versions, key, student = self._versions, _key(override), team_of(override.student)
        last_shown = versions.shown.get(student, NOTHING_HANDED_IN if versions.shown else current)
        version = override.version or versions.overrides.get(key, last_shown)
        last_scored = versions.automatic.get(student, {}).get(override.criterion)
        automatic = override.automatic or versions.replaced.get(key + version, last_scored)
        return replace(override, version=version, automatic=automatic)

    def remember(
        self,
        shown: Mapping[str, str],
        automatic: Mapping[str, dict[str, Automatic]],
        overrides: Sequence[Override],
    ) -> None:
        versions = self._versions
        made_for, replaced = dict(versions.overrides), dict(versions.replaced)
        for override in overrides:
            if (student := team_of(override.student)) in shown:
                dated = self.dated(override, shown[student])
                made_for[_key(dated)] = dated.version
                score = dated.automatic or automatic.get(student, {}).get(override.criterion)
                if score and not override.automatic:
                    replaced[_key(dated) + dated.version] = score
        versions = replace(
            versions,
            shown={**versions.shown, **shown},
            overrides=made_for,
            automatic={**versions.automatic, **automatic},
            replaced=replaced,
        )
        _save(self._versions_file, versions)

    def _attempts_folder(self, student: str) -> Path:
        return self.folder / STATE / STUDENTS / f"{_on_disk(student)}.attempts"

    def _own_files(self, student: str) -> Path:
        return self.folder / STATE / "files" / _on_disk(student)

    def _source_file(self, student: str) -> Path:
        return self.folder / SOURCES / f"{_on_disk(student)}.txt"

    def _record_file(self, student: str) -> Path:
        return self.folder / STATE / STUDENTS / f"{_on_disk(student)}.json"


def report_folder(folder: Path, student: str) -> Path:
    return folder / STUDENTS / _on_disk(student)


def _on_disk(student: str) -> str:
    """UTF-8 whatever the locale, as the links in index.html assume."""
    return os.fsdecode(student.encode())


def _key(override: Override) -> str:
    score = None if override.score is None else float(override.score)
    return digest(override.student, override.criterion, score, override.comment)[:24]


def _renew(file: Path, data: bytes) -> None:
    with suppress(OSError):
        if file.read_bytes() == data:
            return
    write_atomically(file, data)


def _remove(*files: Path) -> None:
    for file in files:
        try:
            file.unlink(missing_ok=True)
        except OSError as error:
            raise UsageError(f"{file}: cannot be replaced: {error.strerror}") from error


def _save(path: Path, stored: Record | _Versions) -> None:
    write_atomically(path, sealed(safe_json(msgspec.json.encode(stored)).removesuffix(b"}")))


def _load(path: Path, kind: type[_Stored]) -> _Stored | None:
    """None for anything unusable, which is then simply made again."""
    try:
        data = path.read_bytes()
        if (
            kind is Record or b'"crc32":' in data[-32:]
        ):  # Versions from before checksums cannot be made again.
            unsealed(data)
        stored = msgspec.json.decode(data, type=kind)
    except (OSError, ValueError):
        return None
    return stored if stored.format == FORMAT else None
