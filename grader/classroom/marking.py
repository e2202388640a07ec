"""Each student's way from the download to a row: reuse or grade, then adjust and publish."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.adjust import adjust, is_stale
from grader.classroom.digests import NOTHING_HANDED_IN, digest, version_of
from grader.classroom.late import LatePolicy
from grader.classroom.overrides import LATE, TOTAL, Override, check_against
from grader.classroom.store import Record, Store
from grader.classroom.students import Student
from grader.classroom.table import Row, graded_row
from grader.classroom.tasks import Graded, Setup, Task, Ungraded, internal_fault
from grader.classroom.work import Work, read_work
from grader.errors import UsageError
from grader.report.text import one_line, shortened
from grader.rubric.model import Rubric
from grader.sandbox.exposure import missing_layers
from grader.submission.wanted import Wanted


class _Pending(Struct, frozen=True):
    student: Student
    work: Work
    key: str


class Marking:
    def __init__(
        self,
        rubric: Rubric,
        setup: Setup,
        store: Store,
        late: LatePolicy,
        overrides: Sequence[Override],
        on_row: Callable[[], None],
    ) -> None:
        self._rubric, self._setup, self._store, self._late, self._on_row = rubric, setup, store, late, on_row
        self._overrides = defaultdict(list)
        for override in overrides:
            self._overrides[override.student].append(override)
        self._pending: dict[str, _Pending] = {}
        self.rows: dict[str, Row] = {}
        self.faults: list[Ungraded] = []
        self.reused = 0

    def tasks(self, students: Sequence[Student], wanted: Wanted) -> Iterator[Task]:
        """Those who must be graded. The others get their rows on the way."""
        for student in students:
            if not student.attempts:
                self._without_result(student, NOTHING_HANDED_IN, None)
                continue
            try:
                work = read_work(student, wanted)
                pending = _Pending(student, work, digest(self._setup.digest, work.submission, work.problem))
            except Exception as error:
                fault = (
                    Ungraded(str(error), False) if isinstance(error, UsageError) else internal_fault(error)
                )
                self._without_result(student, "", fault)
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
            self._without_result(pending.student, version_of(pending.work), outcome)

    def _publish(self, pending: _Pending, record: Record) -> None:
        try:
            self.rows[pending.student.id] = self._write(pending, record)
        except UsageError:
            raise  # A full disk is everyone's problem.
        except Exception as error:
            self._without_result(pending.student, version_of(pending.work), internal_fault(error))
        self._on_row()

    def _write(self, pending: _Pending, record: Record) -> Row:
        student, work, version = pending.student, pending.work, version_of(pending.work)
        overrides = [self._store.dated(each, version) for each in self._overrides[student.id]]
        lateness = self._late.lateness(student, work.attempt)
        if any(each.criterion in (LATE, TOTAL) and each.score is not None for each in overrides):
            lateness = replace(lateness, note="")  # The instructor has settled it.
        check_against(record.result, overrides)
        result = adjust(record.result, overrides, lateness, version)
        self._store.publish(student.id, result)
        if work.submission:
            self._store.write_source(student.id, work.submission)
        else:
            self._store.remove_source(student.id)
        return graded_row(
            student,
            work,
            result,
            rubric=self._rubric,
            version=version,
            lateness=lateness,
            mistakes=record.mistakes,
            settled=_total(overrides) is not None,
        )

    def _without_result(self, student: Student, version: str, fault: Ungraded | None) -> None:
        """No score, unless the instructor has set the total."""
        overrides = [self._store.dated(each, version) for each in self._overrides[student.id]]
        notes = list(student.notes)
        if fault:
            self.faults.append(fault)
            self._store.withdraw(student.id)
            self._store.remove_source(student.id)
            notes.append(
                f"Not graded, through no fault of the student's: {shortened(one_line(fault.message), 600)}"
            )
        if any(each.criterion != TOTAL for each in overrides):
            notes.append("There is no result to override, so only a `total` counts.")
        if version and any(is_stale(each, version) for each in overrides):
            notes.append("The submission has changed since your override.")
        self.rows[student.id] = Row(
            id=student.id,
            name=student.name,
            standing="grader fault" if fault else "no submission",
            version=version,
            score=_total(overrides),
            notes=tuple(notes),
        )
        self._on_row()


def _total(overrides: Sequence[Override]) -> float | None:
    return next(
        (float(each.score) for each in overrides if each.criterion == TOTAL and each.score is not None), None
    )
