"""Each student's way from the download to a row: reuse or grade, then adjust and publish."""

from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import NOTHING_HANDED_IN, digest, version_of
from grader.classroom.entry import Entry
from grader.classroom.final import Finisher, by_entry
from grader.classroom.late import LatePolicy
from grader.classroom.overrides import Automatic, Override, automatic_scores
from grader.classroom.scheme import Scheme
from grader.classroom.store import Record, Store
from grader.classroom.table import Row
from grader.classroom.tasks import Graded, Setup, Task, Ungraded, internal_fault
from grader.classroom.work import Work, read_work
from grader.errors import UsageError
from grader.lms.students import Student
from grader.report.text import one_line, shortened
from grader.sandbox.exposure import missing_layers
from grader.submission.wanted import Wanted

_OPENING_LINES = 12


class _Pending(Struct, frozen=True):
    student: Student
    work: Work
    key: str


class Marking:
    def __init__(
        self,
        scheme: Scheme,
        setup: Setup,
        store: Store,
        late: LatePolicy,
        overrides: Sequence[Override],
        on_row: Callable[[], None],
    ) -> None:
        self._setup, self._store, self._late, self._on_row = setup, store, late, on_row
        self._finisher = Finisher(scheme, store)
        self._overrides = by_entry(overrides)
        self._pending: dict[str, _Pending] = {}
        self.entries: dict[str, Entry] = {}
        self.rows: dict[str, Row] = {}
        self.automatic: dict[str, dict[str, Automatic]] = {}
        self.faults: list[Ungraded] = []
        self.reused = 0

    def tasks(self, students: Sequence[Student], wanted: Wanted) -> Iterator[Task]:
        """Those who must be graded. The others get their rows on the way."""
        for student in students:
            if not student.attempts:
                self._finish(Entry(student=student, version=NOTHING_HANDED_IN), None)
                continue
            try:
                work = read_work(student, wanted)
                pending = _Pending(student, work, digest(self._setup.digest, work.submission, work.problem))
            except Exception as error:
                fault = (
                    Ungraded(str(error), False) if isinstance(error, UsageError) else internal_fault(error)
                )
                self._fail(student, "", fault)
                continue
            record = self._store.record(student.id, pending.key)
            if record and (self._setup.unconfined or not missing_layers(record.result.confinement)):
                self.reused += 1
                self._publish(pending, record)
            else:
                self._pending[student.id] = pending
                yield Task(student.id, work.submission, work.problem)

    def accept(self, student: str, outcome: Graded | Ungraded) -> None:
        pending = self._pending.pop(student)
        if isinstance(outcome, Graded):
            record = Record(key=pending.key, result=outcome.result, mistakes=outcome.mistakes)
            self._store.keep(student, record)
            self._publish(pending, record)
        elif outcome.stops_run:
            raise UsageError(outcome.message)
        else:
            self._fail(pending.student, version_of(pending.work), outcome)

    def _publish(self, pending: _Pending, record: Record) -> None:
        student, work = pending.student, pending.work
        try:
            self._store.write_source(student.id, work.submission, work.documents)
            entry = Entry(
                student=student,
                version=version_of(work),
                key=record.key,
                lateness=self._late.lateness(student, work.attempt),
                note=work.note,
                has_source=work.submission is not None,
                opening=_opening(work.submission.main.text) if work.submission else "",
            )
            self._finish(entry, record)
        except UsageError:
            raise  # A full disk is everyone's problem.
        except Exception as error:
            self._fail(student, version_of(work), internal_fault(error))

    def _fail(self, student: Student, version: str, fault: Ungraded) -> None:
        """No score, unless the instructor has set the total."""
        self.faults.append(fault)
        self._store.withdraw(student.id)
        self._store.remove_source(student.id)
        why = shortened(one_line(fault.message), 600) or "No reason was given."
        self._finish(Entry(student=student, version=version, fault=why), None)

    def _finish(self, entry: Entry, record: Record | None) -> None:
        own = entry.student.id
        self.rows[own] = self._finisher.publish(entry, record, self._overrides[own])
        self.entries[own] = replace(entry, student=replace(entry.student, attempts=()))
        if record:
            self.automatic[own] = automatic_scores(record.result)
        self._on_row()


def _opening(text: str) -> str:
    return shortened("\n".join(text[:2000].strip().split("\n")[:_OPENING_LINES]), 800)
