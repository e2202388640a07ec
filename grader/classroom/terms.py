"""The submissions of earlier terms. They are compared with this term's, and never run."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import version_of
from grader.classroom.ledger import read_ledger
from grader.classroom.store import INDEX_FILE, STATE, Store
from grader.classroom.work import read_work
from grader.errors import UsageError
from grader.lms.download import open_download
from grader.lms.students import Student
from grader.submission.model import Submission
from grader.submission.wanted import Wanted


class Earlier(Struct, frozen=True):
    term: str
    student: Student
    version: str
    load: Callable[[], Submission | None]


def read_terms(paths: Sequence[Path], wanted: Wanted, output: Path) -> list[Earlier]:
    """Each path is an inbox, or the folder that a class was graded into."""
    terms, found = {each.resolve(): each for each in paths}, []
    names = [each.name.removesuffix(".zip") for each in terms]
    for (place, path), name in zip(terms.items(), names, strict=True):
        if place == output.resolve():
            raise UsageError(f"{path}: is this run's own folder, so it cannot be an earlier term.")
        term = name if names.count(name) == 1 else path.as_posix()
        is_graded = (path / STATE).is_dir() and (path / INDEX_FILE).is_file()
        if not (own := list(_graded(path, term) if is_graded else _handed_in(path, term, wanted))):
            raise UsageError(f"{path}: holds no submission with code for this assignment.")
        found += own
    return found


def stored_submission(store: Store, student: str) -> Submission | None:
    return store.handed_in(student).submission


def _graded(folder: Path, term: str) -> Iterator[Earlier]:
    ledger = read_ledger(folder)
    store = Store(folder, ledger.scheme.name)
    for entry in (each for each in ledger.entries if each.has_source):
        yield Earlier(term, entry.student, entry.version, partial(stored_submission, store, entry.student.id))


def _handed_in(inbox: Path, term: str, wanted: Wanted) -> Iterator[Earlier]:
    with open_download(inbox, wanted) as download:
        for student in (each for each in download.students if each.attempts):
            try:
                work = read_work(student, wanted)
            except UsageError:
                raise
            except Exception:  # A fault of ours on one file of a past term must not stop this one.
                continue
            if work.submission:
                load = partial(replace, replace(work.submission, data=()))
                yield Earlier(term, replace(student, attempts=()), version_of(work), load)
