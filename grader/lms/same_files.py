"""Whether several students handed in the very same files."""

import hashlib
from collections.abc import Sequence

from grader.errors import SubmissionError
from grader.lms.students import Student

_MOST_BYTES = 64 << 20


def have_same_files(students: Sequence[Student]) -> bool:
    """In their latest attempts, under whatever names. False if there is nothing, or too much, to compare."""
    try:
        contents = {_contents(each) for each in students}
    except SubmissionError:
        return False
    return len(contents) == 1 and all(contents)


def _contents(student: Student) -> frozenset[bytes]:
    items = (item for attempt in student.attempts[:1] for item, _ in attempt.files)
    entries = [entry for item in items for entry in item.listing().entries if entry.size]
    if sum(each.size for each in entries) > _MOST_BYTES:
        return frozenset()
    return frozenset(hashlib.sha256(each.read()).digest() for each in entries)
