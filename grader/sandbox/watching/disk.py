"""What a job holds on the disk: its scratch folder, and files that have lost their names but are in use."""

import errno
import os
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES, SCRATCH_ENTRIES
from grader.sandbox.machine import machine_error
from grader.sandbox.watching import clock

_SECONDS_BETWEEN_SEARCHES = 0.1
_NEARLY_FULL, _TRIAL_BYTES = MEGABYTE, 64 * 1024
_DELETED = " (deleted)"
# A job brings these about by locking, nesting or swapping its folders.
_JOBS_DOING = (errno.EACCES, errno.EPERM, errno.ENAMETOOLONG, errno.ENOTDIR, errno.ELOOP)


class DiskUse:
    def __init__(self, pid: int, scratch: str) -> None:
        self._pid, self._scratch, self._workspace = pid, scratch, os.path.dirname(scratch)  # noqa: PTH120
        self._searched_at, self._free_then = clock.now(), 0
        self._nameless: list[int] = []

    def is_over_limit(self) -> bool:
        """Raises MachineError if it is not, and yet the disk is full: its writes may have failed."""
        try:
            free = shutil.disk_usage(self._workspace).free
            if self._is_too_much(free):
                return True
            if free < _NEARLY_FULL:  # Root has a reserve, and some file systems give no figure.
                with tempfile.TemporaryFile(dir=self._workspace) as trial:
                    trial.write(os.urandom(_TRIAL_BYTES))
        except OSError as error:
            raise machine_error(f"use its temporary folder, {tempfile.gettempdir()}", error) from error
        return False

    def _is_too_much(self, free: int) -> bool:
        self._free_then = self._free_then or free
        is_due = clock.now() - self._searched_at >= _SECONDS_BETWEEN_SEARCHES
        # The search takes longer than a quick call does.
        if sys.platform == "linux" and (is_due or self._nameless or self._free_then - free > MEGABYTE):
            self._nameless = _nameless_sizes(self._pid, self._scratch)
            self._searched_at, self._free_then = clock.now(), free
        size, count = sum(self._nameless), len(self._nameless)
        try:
            for each in _named_sizes(self._scratch):
                size, count = size + each, count + 1
                if size >= SCRATCH_BYTES or count > SCRATCH_ENTRIES:
                    break
        except OSError as error:
            if error.errno in _JOBS_DOING:
                return True
            raise
        return size >= SCRATCH_BYTES or count > SCRATCH_ENTRIES


def _named_sizes(scratch: str) -> Iterator[int]:
    pending = [scratch]
    while pending:
        with suppress(FileNotFoundError), os.scandir(pending.pop()) as entries:
            for entry in entries:
                with suppress(FileNotFoundError):
                    yield _size(entry)
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)


def _size(entry: os.DirEntry[str]) -> int:
    if sys.platform == "win32":  # Its listing keeps the old size of a file that is still open.
        with suppress(PermissionError):
            return os.lstat(entry.path).st_size
    return entry.stat(follow_symlinks=False).st_size


def _nameless_sizes(pid: int, scratch: str) -> list[int]:
    """Of the deleted files that it has open or mapped, as far as the system shows them."""
    process, unseen = Path(f"/proc/{pid}"), (FileNotFoundError, ProcessLookupError, PermissionError)
    sizes: dict[int, int] = {}
    with suppress(*unseen):
        for line in os.fsdecode((process / "maps").read_bytes()).split("\n"):
            if line.endswith(_DELETED) and f" {scratch}/" in line:
                span, _, offset, _, inode = line.split()[:5]
                start, end = (int(each, 16) for each in span.split("-"))
                size = int(offset, 16) + end - start
                with suppress(OSError):  # Only root may ask for its true size.
                    size = (process / "map_files" / f"{start:x}-{end:x}").stat().st_size
                sizes[int(inode)] = max(size, sizes.get(int(inode), 0))
    with suppress(*unseen):
        for link in (process / "fd").iterdir():
            with suppress(*unseen):
                if str(link.readlink()).endswith(_DELETED) and stat.S_ISREG((status := link.stat()).st_mode):
                    sizes[status.st_ino] = status.st_size
    return list(sizes.values())
