"""Waits for a student to save."""

import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from grader.errors import GraderError
from grader.submission.listing.entries import list_folder
from grader.submission.listing.handed_out import students_own

_INTERVAL = 0.25


def saves(root: Path) -> Iterator[None]:
    """Yields at once, then whenever the student's files have changed and come to rest."""
    while True:
        checked = _state(root)
        yield
        before = now = checked
        while now == checked or now != before:
            time.sleep(_INTERVAL)
            before, now = now, _state(root)


def _state(root: Path) -> list[tuple[str, int, int]]:
    # An editor may remove a file for a moment while it saves.
    with suppress(GraderError, OSError):
        entries = students_own(list_folder(root)).entries
        return [(str(each.path), each.size, _modified(root / each.path)) for each in entries]
    return []


def _modified(path: Path) -> int:
    """A listing changes odd names, and such a file is then watched by its size alone."""
    return path.stat().st_mtime_ns if path.exists() else 0
