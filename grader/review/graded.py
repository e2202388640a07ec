"""A class as its last run left it, before any override."""

from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import digest
from grader.classroom.ledger import LEDGER_FILE, read_ledger
from grader.classroom.mistakes import MistakeMade
from grader.classroom.scores.entry import Entry
from grader.classroom.scores.overrides import Automatic, automatic_scores
from grader.classroom.scores.student_finder import finder_for
from grader.classroom.store import Record, Store
from grader.errors import UsageError
from grader.result import Change, CriterionResult, Finding, Result


class Paper(Struct, frozen=True):
    """One submission, or the lack of one."""

    entry: Entry
    handle: str
    """What the page calls it, which gives no name away."""
    number: int
    """Its place in an order that has nothing to do with names."""
    result: Result | None
    """Without groups and figures, which are large."""
    mistakes: tuple[MistakeMade, ...]
    automatic: dict[str, Automatic]
    waiting: frozenset[str] = frozenset()
    """The criteria that the grader left to a person."""

    @property
    def id(self) -> str:
        return self.entry.student.id

    @property
    def edits(self) -> dict[str, tuple[Change, ...]]:
        """Those that were shown to make a criterion's public cases pass."""
        return {each.criterion: each.edits for each in self.mistakes if each.edits}

    def criterion(self, name: str) -> CriterionResult | None:
        return next((each for each in self.result.criteria if each.id == name), None) if self.result else None


class GradedClass:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._stamp = self._ledger_stamp()
        self.ledger = read_ledger(folder)
        self.scheme = self.ledger.scheme
        self.store = Store(folder, self.scheme.name)
        entries = self.ledger.entries
        self.finder = finder_for([each.student for each in entries], self.ledger.gone, self.ledger.former)
        handles = {each.student.id: digest(self.scheme.name, each.student.id)[:12] for each in entries}
        numbers = {handle: number for number, handle in enumerate(sorted(handles.values()), 1)}
        papers = (
            self._paper(each, handle, numbers[handle])
            for each, handle in zip(entries, handles.values(), strict=True)
        )
        self.papers = {each.id: each for each in papers}
        self._by_handle = {each.handle: each for each in self.papers.values()}

    @property
    def is_outdated(self) -> bool:
        """Whether another run has finished since."""
        return self._ledger_stamp() != self._stamp

    def paper(self, handle: str) -> Paper:
        if handle not in self._by_handle:
            raise UsageError("That student is no longer in the class.")
        return self._by_handle[handle]

    def record(self, entry: Entry) -> Record | None:
        record = self.store.record(entry.student.id, entry.key) if entry.key else None
        if entry.key and not record:
            raise UsageError(
                f"{self.folder}: a run of `grader class` has not finished, or a stored result is damaged. "
                "Let it finish, or run it again."
            )
        return record

    def _paper(self, entry: Entry, handle: str, number: int) -> Paper:
        if not (record := self.record(entry)):
            return Paper(entry, handle, number, None, (), {})
        criteria = tuple(
            replace(each, groups=(), figures=(), findings=_findings(each)) for each in record.result.criteria
        )
        result = replace(record.result, criteria=criteria, printed="", compiler_output="")
        waiting = frozenset(each.id for each in criteria if each.status == "review")
        return Paper(entry, handle, number, result, record.mistakes, automatic_scores(result), waiting)

    def _ledger_stamp(self) -> tuple[int, int, int] | None:
        try:
            status = (self.folder / LEDGER_FILE).stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size, status.st_ino


def _findings(criterion: CriterionResult) -> tuple[Finding, ...]:
    """With the line at which each failing group stopped."""
    failures = (group.failure for group in criterion.groups if group.failure)
    stops = (replace(each.findings[0], message=each.message) for each in failures if each.findings)
    return (*criterion.findings, *stops)
