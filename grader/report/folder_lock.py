"""Keeps two runs out of one output folder. The system lifts the lock however a run ends."""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader.errors import UsageError
from grader.storage.files import unwritable

LOCK_FILE = ".grader-lock"


@contextmanager
def sole_use_of(folder: Path, *, wait: bool) -> Iterator[None]:
    """Without `wait`, raises UsageError if another run has it. A new folder that stays empty is removed."""
    made = [each for each in (folder, *folder.parents) if not os.path.lexists(each)]
    path, told = folder / LOCK_FILE, False
    while (lock := _take(path)) is None:
        if not wait:
            raise UsageError(f"{folder}: another run is writing there. Let it finish, or choose another -o.")
        if not told:
            print(f"Waiting for another run that writes to {folder}.", file=sys.stderr)
        told = True
        time.sleep(0.1)
    try:
        yield
    finally:
        if sys.platform == "win32":  # It cannot remove an open file, so none that another run has locked.
            os.close(lock)
        with suppress(OSError):
            path.unlink()
            for each in made:
                each.rmdir()
        if sys.platform != "win32":
            os.close(lock)


def _take(path: Path) -> int | None:
    while True:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            lock = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError as error:
            raise unwritable(path.parent, error) from error
        if not _locked(lock):
            os.close(lock)
            return None
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(lock), path.stat()):
                return lock
        os.close(lock)  # Its last holder has just removed it.


def _locked(lock: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # Any other error is from a file system that has no locks.
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True
