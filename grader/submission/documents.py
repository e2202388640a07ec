"""The PDFs among a student's files, wherever they lie. They are for a person, and are never graded."""

from collections.abc import Iterator
from contextlib import suppress

from grader.errors import GraderError
from grader.submission import limits, scan
from grader.submission.listing.entries import Entry, Listing
from grader.submission.read import open_archive
from grader.submission.wanted import Wanted

_MOST, _ARCHIVES, _DEPTH = 8, 4, 2


def documents_in(listing: Listing, wanted: Wanted) -> tuple[tuple[str, bytes], ...]:
    """The name and content of each, but for copies of those that the course handed out.

    One that cannot be read is passed over, as it must not stop the grading.
    """
    found: dict[bytes, str] = {}
    room = limits.ALL_DATA_BYTES
    for entry in _pdfs(listing, _DEPTH):
        if entry.size <= room and len(found) < _MOST:
            room -= entry.size
            with suppress(GraderError):
                found.setdefault(entry.read(), entry.path.name)
    if found and wanted.handout:
        for file in wanted.handout.rglob("*.pdf"):
            with suppress(OSError):
                found.pop(file.read_bytes(), None)
    return tuple((name, data) for data, name in found.items())


def _pdfs(listing: Listing, depth: int) -> Iterator[Entry]:
    yield from (each for each in listing.entries if each.path.suffix.lower() == ".pdf")
    archives = [each for each in listing.entries if each.path.suffix.lower() in scan.ARCHIVE_SUFFIXES]
    for archive in archives[:_ARCHIVES] if depth else ():
        with suppress(GraderError):
            if inner := open_archive(archive):
                yield from _pdfs(inner, depth - 1)
