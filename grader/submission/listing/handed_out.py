"""Tells a student's files from those that the grader put beside them. Its hidden files are never listed."""

import re

from msgspec.structs import replace

from grader.submission import limits
from grader.submission.listing.entries import Entry, Listing

LAUNCHER = "check.py"
GUIDE_START, GUIDE_END = b"<!-- goldgrader: start -->", b"<!-- goldgrader: end -->"
_LAUNCHER_MARK = b"# Written by `grader release`."
_GUIDE = re.compile(rb"%s.*?(?:%s|\Z)" % (GUIDE_START, GUIDE_END), re.DOTALL)
_RESULT_FILES = frozenset(
    "result.json report.html summary.md junit.xml gradescope.json prairielearn.json classroom50.json".split()  # noqa: SIM905
)


def students_own(listing: Listing) -> Listing:
    """Without results, a released repository's script, and the part of its README about that script."""
    paths = {entry.path for entry in listing.entries}
    graded = {path.parent for path in paths if path.name == "report.html"}
    entries = (
        _without_guide(entry) if entry.path.name == "README.md" else entry
        for entry in listing.entries
        if not (entry.path.parent in graded and entry.path.name in _RESULT_FILES) and not _is_launcher(entry)
    )
    return replace(listing, entries=tuple(entries))


def _is_launcher(entry: Entry) -> bool:
    return (
        entry.path.name == LAUNCHER and entry.size <= limits.SOURCE_BYTES and _LAUNCHER_MARK in entry.read()
    )


def _without_guide(entry: Entry) -> Entry:
    return replace(entry, read=lambda: _GUIDE.sub(b"", entry.read()))
