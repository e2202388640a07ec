"""One run over a class. Everything that the instructor gave is checked before anything is graded."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from grader.cases.gold_cache import cached_gold
from grader.classroom import store as files
from grader.classroom.digests import setup_digest
from grader.classroom.ledger import Ledger, Returning, former_students, write_ledger
from grader.classroom.marking import Marking
from grader.classroom.publishing.outputs import write_outputs
from grader.classroom.running.local import run_locally
from grader.classroom.running.tasks import Setup, Task, require_confinement
from grader.classroom.scores.late import LatePolicy
from grader.classroom.scores.overrides import EMPTY_FILE, Override, read_overrides
from grader.classroom.scores.scheme import Scheme, scheme_of
from grader.classroom.scores.student_finder import StudentFinder, double_meanings, finder_for
from grader.classroom.scores.table import ClassResult
from grader.classroom.similar import report_similar
from grader.classroom.terms import read_terms
from grader.errors import UsageError, machine_errors
from grader.lms.download import open_download
from grader.lms.enrolment import enrol
from grader.lms.gradebook_file import read_gradebook
from grader.lms.roster_file import read_roster
from grader.lms.sheets import encoding_notices
from grader.lms.students import Student, team_of
from grader.report.folder_lock import sole_use_of
from grader.rubric.model import Rubric
from grader.sandbox.sandbox import Sandbox, core_count
from grader.storage.files import write_atomically
from grader.submission.wanted import wanted_by

_GONE_SHOWN = 30
_FEW_GONE = 10
_GIVE_ALL = (
    " That is most of the class. To add late work, run again with a download of everyone: "
    "their results are kept, so only what is new is graded."
)


class Options(Struct, frozen=True, kw_only=True):
    inbox: Path
    output: Path
    jobs: int | None = None
    seed: int | None = None
    overrides: Path | None = None
    gradebook: Path | None = None
    column: str = ""
    roster: Path | None = None
    attempt: Literal["last", "best"] = "last"
    hold_provisional: bool = False
    scheduler: str = ""
    unconfined: bool = False
    earlier: tuple[Path, ...] = ()

    @property
    def overrides_file(self) -> Path:
        return self.overrides or self.output / files.OVERRIDES_FILE

    @property
    def own_files(self) -> frozenset[Path]:
        given = (self.output, self.overrides, self.gradebook, self.roster, *self.earlier)
        return frozenset(each.resolve() for each in given if each)


def grade_class(rubric: Rubric, options: Options, on_progress: Callable[[int, int], None]) -> ClassResult:
    """`on_progress` is told how many students are done, and how many there are."""
    _check_places(options)
    with machine_errors():
        setup = _setup(rubric, options)
        with (
            sole_use_of(options.output, wait=False),
            sole_use_of(options.output / files.PUBLISHING, wait=True),
        ):
            return _run(rubric, setup, options, on_progress)


def _run(
    rubric: Rubric, setup: Setup, options: Options, on_progress: Callable[[int, int], None]
) -> ClassResult:
    store = files.Store(options.output, rubric.name)
    book = read_gradebook(options.gradebook, rubric, options.column) if options.gradebook else None
    roster = read_roster(options.roster) if options.roster else None
    wanted, scheme = wanted_by(rubric), scheme_of(rubric)
    earlier = read_terms(options.earlier, wanted, options.output)
    with open_download(options.inbox, wanted, options.own_files) as download:
        enrolment = enrol(download, book, roster)
        students = enrolment.students
        gone = sorted(store.earlier_students() - {each.id for each in download.students})
        # As with a download of the late work alone. A whole one will follow, and need not wait for them.
        is_partial = len(gone) > max(_FEW_GONE, len(download.students))
        late = LatePolicy(rubric.late, rubric.path, students)
        former = former_students(options.output, gone)
        overrides = _overrides(options, scheme, students, finder_for(students, gone, former))
        store.clear_all_but({each.id for each in students if each.attempts}, keep_records=is_partial)
        marking = Marking(
            scheme, setup, store, late, overrides, lambda: on_progress(len(marking.rows), len(students))
        )
        on_progress(0, len(students))
        _grade(
            rubric, setup, options, marking, marking.tasks(students, wanted, best=options.attempt == "best")
        )
    rows = tuple(marking.rows[each.id] for each in students)
    notices = [*enrolment.notices, *late.notices]
    notices += report_similar(rubric, setup.digest, store, students, rows, earlier)
    notices += double_meanings(students, {each.student for each in overrides if not each.version})
    for given in filter(None, (options.overrides_file, options.gradebook, options.roster)):
        notices += encoding_notices(given)
    if gone:
        notices.append(_gone_notice(gone) + _GIVE_ALL * is_partial)
    ledger = Ledger(
        scheme=scheme,
        platform=download.platform,
        entries=tuple(marking.entries[each.id] for each in students),
        overrides=options.overrides.absolute() if options.overrides else Path(files.OVERRIDES_FILE),
        gone=tuple(gone),
        former=former,
        unmatched=download.unmatched,
        notices=tuple(notices),
        returning=Returning(
            book,
            enrolment.student_of,
            enrolment.recipients,
            enrolment.parcels,
            enrolment.feedback_platform,
            options.hold_provisional,
        ),
    )
    store.remember({row.id: row.version for row in rows if row.version}, marking.automatic, overrides)
    write_ledger(options.output, ledger)
    class_result = write_outputs(options.output, ledger, rows)
    is_internal = any(each.is_internal for each in marking.faults)
    return replace(class_result, reused=marking.reused, has_internal_fault=is_internal)


def _gone_notice(gone: Sequence[str]) -> str:
    more = f" and {len(gone) - _GONE_SHOWN} more" * (len(gone) > _GONE_SHOWN)
    return (
        "Graded earlier, but not in this download, so given no score or report now: "
        f"{', '.join(gone[:_GONE_SHOWN])}{more}. Your overrides for them are kept, and count again when a "
        "download has them."
    )


def _check_places(options: Options) -> None:
    """A run must not write over what it reads."""
    output, inbox = options.output.resolve(), options.inbox.resolve()
    folders = [output / name for name in (files.STUDENTS, files.SOURCES, files.STATE)]
    if inbox == output or any(inbox.is_relative_to(folder) for folder in folders):
        raise UsageError(f"{options.inbox}: results would be written into this inbox. Choose another -o.")
    written = {
        output / name for name in (files.GRADES_FILE, files.UPLOAD_FILE, files.MAIL_FILE, files.FEEDBACK_FILE)
    }
    for given in (options.inbox, options.gradebook, options.overrides, options.roster):
        if given and given.resolve() in written:
            raise UsageError(f"{given}: would be replaced by this run's own file. Rename it.")


def _setup(rubric: Rubric, options: Options) -> Setup:
    secrets = (options.inbox.resolve(), *sorted(options.own_files))
    if not options.unconfined and not options.scheduler:  # A cluster's workers check their own machines.
        with Sandbox() as sandbox:
            require_confinement(sandbox, rubric, secrets)
            if "user" in sandbox.layers:  # Only file modes keep submissions out.
                with suppress(OSError):  # Locking the folder will say what is wrong.
                    options.output.mkdir(0o700, parents=True)
    seed = rubric.seed if options.seed is None else options.seed
    return Setup(rubric.path, seed, setup_digest(rubric, seed), secrets, options.unconfined)


def _overrides(
    options: Options, scheme: Scheme, students: Sequence[Student], finder: StudentFinder
) -> list[Override]:
    """Lines for a student who was graded earlier, but is not in this download, are passed over."""
    path = options.overrides_file
    if not options.overrides and not path.exists():
        write_atomically(path, EMPTY_FILE)
    present = {each.id for each in students}
    overrides = read_overrides(path, scheme, finder)
    return [each for each in overrides if team_of(each.student) in present]


def _grade(rubric: Rubric, setup: Setup, options: Options, marking: Marking, tasks: Iterator[Task]) -> None:
    if (first := next(tasks, None)) is None:
        return
    tasks = chain([first], tasks)
    if options.scheduler:
        from grader.classroom.running.cluster import run_on_cluster

        outcomes = run_on_cluster(setup, tasks, options.scheduler)
    else:
        cached_gold(rubric, setup.seed)  # Made once here, and not by every worker at once.
        outcomes = run_locally(setup, tasks, options.jobs or core_count())
    with closing(outcomes):
        for student, outcome in outcomes:
            marking.accept(student, outcome)
