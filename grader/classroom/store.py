"""The output folder. Every file is written in one step, so a killed run can go on from what is there."""

import os
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import msgspec
from msgspec.structs import replace

from grader.cache import sealed, unsealed
from grader.classroom.digests import NOTHING_HANDED_IN, digest
from grader.classroom.mistakes import MistakeMade
from grader.classroom.overrides import Override
from grader.errors import UsageError
from grader.files import write_atomically
from grader.report.store import REPORT_FILE, RESULT_FILE, read_result, safe_json, write_result
from grader.report.text import visible
from grader.result import Result
from grader.submission.entries import disk_name
from grader.submission.model import Submission

FORMAT = 1
GRADES_FILE, INDEX_FILE, UPLOAD_FILE, OVERRIDES_FILE = (
    "grades.csv",
    "index.html",
    "upload.csv",
    "overrides.csv",
)
STUDENTS, SOURCES, STATE = "students", "sources", "state"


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

    def clear_all_but(self, students: Collection[str]) -> None:
        """Removes what earlier runs wrote for anyone else, and what a killed run left half-written."""
        former = tuple(sorted(self.earlier_students().difference(students)))
        if former != self._versions.former:
            self._versions = replace(self._versions, former=former)
            _save(self._versions_file, self._versions)
        # Only those whom a run has dealt with: the folder may also hold the instructor's own files.
        recorded = (disk_name(path.stem) for path in (self.folder / STATE / STUDENTS).glob("*.json"))
        for student in {*former, *recorded}.difference(students):
            self.withdraw(student)
            self.remove_source(student)
            _remove(self._record_file(student))
        for part in ("", SOURCES, STATE, f"{STATE}/{STUDENTS}"):
            _remove(*(self.folder / part).glob(".*.partial"))

    def record(self, student: str, key: str) -> Record | None:
        record = _load(self._record_file(student), Record)
        return record if record and record.key == key else None

    def keep(self, student: str, record: Record) -> None:
        self.withdraw(student)
        _save(self._record_file(student), record)

    def publish(self, student: str, result: Result) -> None:
        """Leaves the files alone if they already say this."""
        folder = self.folder / STUDENTS / _on_disk(student)
        with suppress(UsageError):
            if (folder / REPORT_FILE).exists() and read_result(folder) == result:
                return
        self.withdraw(student)
        write_result(result, folder)

    def withdraw(self, student: str) -> None:
        """Removes an outdated report and half-written files. result.json vouches for it, so goes first."""
        folder = self.folder / STUDENTS / _on_disk(student)
        _remove(folder / RESULT_FILE, folder / REPORT_FILE, *folder.glob(".*.partial"))
        with suppress(OSError):
            folder.rmdir()

    def remove_source(self, student: str) -> None:
        _remove(self._source_file(student))

    def write_source(self, student: str, submission: Submission) -> None:
        """As plain text that a browser or a terminal shows safely, for whoever reviews it."""
        text = "\n".join(f"==== {file.path} ====\n{file.text}" for file in submission.sources)
        file, data = self._source_file(student), visible(text).encode("utf-8-sig")
        with suppress(OSError):
            if file.read_bytes() == data:
                return
        write_atomically(file, data)

    def dated(self, override: Override, current: str) -> Override:
        """With the version that the instructor had before them when they wrote it."""
        versions = self._versions
        last_shown = versions.shown.get(override.student, NOTHING_HANDED_IN if versions.shown else current)
        return replace(
            override, version=override.version or versions.overrides.get(_key(override), last_shown)
        )

    def remember(self, shown: Mapping[str, str], overrides: Sequence[Override]) -> None:
        dated = (self.dated(each, shown[each.student]) for each in overrides if each.student in shown)
        versions = replace(
            self._versions,
            shown={**self._versions.shown, **shown},
            overrides=self._versions.overrides | {_key(each): each.version for each in dated},
        )
        _save(self._versions_file, versions)

    def _source_file(self, student: str) -> Path:
        return self.folder / SOURCES / f"{_on_disk(student)}.txt"

    def _record_file(self, student: str) -> Path:
        return self.folder / STATE / STUDENTS / f"{_on_disk(student)}.json"


def _on_disk(student: str) -> str:
    """UTF-8 whatever the locale, as the links in index.html assume."""
    return os.fsdecode(student.encode())


def _key(override: Override) -> str:
    score = None if override.score is None else float(override.score)
    return digest(override.student, override.criterion, score, override.comment)[:24]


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
