"""Each student's way from the download to a row: reuse or grade, then adjust and publish."""

from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import NOTHING_HANDED_IN, digest, version_of
from grader.classroom.final import Finisher, by_entry
from grader.classroom.running.tasks import Graded, Setup, Task, Ungraded, internal_fault
from grader.classroom.scores.adjust import adjust
from grader.classroom.scores.entry import Entry
from grader.classroom.scores.late import LatePolicy
from grader.classroom.scores.overrides import Automatic, Override, automatic_scores
from grader.classroom.scores.scheme import Scheme
from grader.classroom.scores.table import Row
from grader.classroom.store import Record, Store
from grader.classroom.work import Work, read_attempts, read_work
from grader.errors import UsageError
from grader.lms.students import Student
from grader.report.text import one_line, shortened
from grader.sandbox.exposure import missing_layers
from grader.submission.wanted import Wanted

_OPENING_LINES = 12


class _Pending(Struct, frozen=True):
    student: Student
    works: tuple[tuple[str, Work], ...]
    """The attempts that may count, the latest first, each with the key of its record."""
    outcomes: dict[str, Record | Ungraded]
    """By key, as they arrive."""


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
        self._waiting: dict[str, tuple[_Pending, str]] = {}
        self.entries: dict[str, Entry] = {}
        self.rows: dict[str, Row] = {}
        self.automatic: dict[str, dict[str, Automatic]] = {}
        self.faults: list[Ungraded] = []
        self.reused = 0

    def tasks(self, students: Sequence[Student], wanted: Wanted, *, best: bool = False) -> Iterator[Task]:
        """Those who must be graded. The others get their rows on the way. `best`: every attempt is."""
        for student in students:
            if not student.attempts:
                self._finish(Entry(student=student, version=NOTHING_HANDED_IN), None)
                continue
            try:
                works = read_attempts(student, wanted) if best else [read_work(student, wanted)]
                keyed = tuple(
                    (digest(self._setup.digest, each.submission, each.problem), each) for each in works
                )
            except Exception as error:
                fault = (
                    Ungraded(str(error), False) if isinstance(error, UsageError) else internal_fault(error)
                )
                self._fail(student, "", fault)
                continue
            pending, missing = _Pending(student, keyed, {}), {}
            for key, work in dict(keyed).items():
                record = self._store.attempt(student.id, key)
                if record and (self._setup.unconfined or not missing_layers(record.result.confinement)):
                    pending.outcomes[key] = record
                else:
                    missing[key] = work
            if not missing:
                self.reused += 1
                self._settle(pending)
            for index, (key, work) in enumerate(missing.items()):
                name = f"{student.id}/{index}" if index else student.id
                self._waiting[name] = pending, key
                yield Task(name, work.submission, work.problem)

    def accept(self, task: str, outcome: Graded | Ungraded) -> None:
        pending, key = self._waiting.pop(task)
        if isinstance(outcome, Graded):
            record = pending.outcomes[key] = Record(key=key, result=outcome.result, mistakes=outcome.mistakes)
            keep = self._store.keep_attempt if len(pending.works) > 1 else self._store.keep
            keep(pending.student.id, record)
        elif outcome.stops_run:
            raise UsageError(outcome.message)
        else:
            pending.outcomes[key] = outcome
        if all(each in pending.outcomes for each, _ in pending.works):
            self._settle(pending)

    def _settle(self, pending: _Pending) -> None:
        """The best attempt is not known until all are graded. Of equal ones, the latest counts."""
        student, graded = pending.student, []
        for key, work in pending.works:
            if isinstance(outcome := pending.outcomes[key], Ungraded):
                self._fail(student, version_of(work), outcome)
                return
            late = self._late.lateness(student, work.attempt)
            graded.append((adjust(outcome.result, (), late, "").score, work, outcome))
        _, work, record = max(graded, key=lambda each: each[0])
        if self._store.record(student.id, record.key) != record:
            self._store.keep(student.id, record)
        self._store.clear_attempts(student.id, but=pending.outcomes if len(graded) > 1 else ())
        self._publish(student, work, record)

    def _publish(self, student: Student, work: Work, record: Record) -> None:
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
