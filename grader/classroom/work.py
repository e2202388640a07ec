"""Which of a student's attempts is graded, and its files as a submission."""

from pathlib import PurePosixPath

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import SubmissionError
from grader.lms.students import Attempt, Student
from grader.submission.documents import documents_in
from grader.submission.listing.entries import Entry, Listing, safe_path
from grader.submission.model import Submission
from grader.submission.read import read_listing
from grader.submission.wanted import Wanted


class Work(Struct, frozen=True):
    """What will be graded for one student."""

    attempt: Attempt
    submission: Submission | None
    problem: str = ""
    """Why there is no submission."""
    files: tuple[tuple[str, int], ...] = ()
    """The names and sizes of what was handed in instead."""
    note: str = ""
    documents: tuple[tuple[str, bytes], ...] = ()
    """The name and content of each PDF."""


def read_work(student: Student, wanted: Wanted) -> Work:
    """The latest attempt that holds something to grade; or else the latest, and what is wrong with it."""
    count, problems, files = len(student.attempts), [], []
    documents: tuple[tuple[str, bytes], ...] = ()
    for attempt in student.attempts:
        try:
            listing = _listing(attempt)
            files += [(str(each.path), each.size) for each in listing.entries]
            documents = documents or documents_in(listing, wanted)
            submission = read_listing(listing, wanted)
        except SubmissionError as error:
            problems.append(str(error))
            continue
        if problems:
            note = (
                f"Attempt {count - len(problems)} of {count} was graded, as the last cannot be: {problems[0]}"
            )
        else:
            note = f"The last of {count} attempts was graded." if count > 1 else ""
        return Work(attempt, submission, note=note, documents=documents)
    return Work(student.attempts[0], None, problems[0], tuple(files), documents=documents)


def read_attempts(student: Student, wanted: Wanted) -> list[Work]:
    """Every attempt that holds something to grade, the latest first."""
    last, count, works = read_work(student, wanted), len(student.attempts), []
    for index, attempt in enumerate(student.attempts if count > 1 else ()):
        if (work := read_work(replace(student, attempts=(attempt,)), wanted)).submission:
            note = f"Attempt {count - index} of {count} counts, as it scores best."
            works.append(replace(work, note=note, documents=work.documents or last.documents))
    return works if len(works) > 1 else [last]


def _listing(attempt: Attempt) -> Listing:
    entries: dict[PurePosixPath, Entry] = {}
    links: list[PurePosixPath] = []
    for item, file_name in attempt.files:
        listing, own_name = item.listing(), safe_path(file_name)
        for entry in listing.entries:
            path = own_name / entry.path if item.is_folder else PurePosixPath(own_name.name or item.name)
            entries[path] = replace(entry, path=path)
        links += listing.links
    return Listing(tuple(entries[path] for path in sorted(entries)), tuple(links))
