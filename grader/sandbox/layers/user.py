"""A change of user, for root where no other layer hides files. It hides those closed to other users."""

import importlib.util
import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from grader.sandbox.folders import remove_tree
from grader.sandbox.job import Job

# Far above any real account. Each grader has its own, so that parallel gradings cannot reach each other.
_FIRST_ID = 1 << 30
# For a container that maps the low ids only. No distribution gives these out.
_LOW_IDS = range(60600, 61100)
_OPEN_TO_ALL = ("/tmp", "/var/tmp", "/dev/shm", "/dev/mqueue", "/run/lock")


@cache
def prepare() -> tuple[str, ...]:
    """A file of the interpreter's, and one of its installed packages'."""
    numpy = importlib.util.find_spec("numpy")
    return os.__file__, *filter(None, [numpy.origin if numpy else None])


def apply(job: Job) -> None:
    """Raises OSError if this is not root, or if the interpreter is out of other users' reach."""
    if os.geteuid() != 0:
        raise PermissionError("only root can change user")
    user, libraries = _FIRST_ID + os.getppid(), prepare()
    try:
        os.chown(job.scratch, user, user)
    except OSError:
        user = _LOW_IDS[os.getppid() % len(_LOW_IDS)]
        os.chown(job.scratch, user, user)
    for path in Path(job.scratch).rglob("*"):
        os.lchown(path, user, user)
    # The job's files lie beside its scratch folder, in a folder that is closed to everyone else.
    for folder in Path(job.scratch).parents[:2]:
        os.chown(folder, 0, user)
        folder.chmod(0o710)
    os.setgroups([])
    os.setgid(user)
    os.setuid(user)
    for library in (*libraries, job.scratch):
        Path(library).stat()


def clean_up_after(job: Job, since: float) -> None:
    """Leave the next job nothing that this one wrote or could write: it may have seen a hidden input.

    `since` is a time before the job began.
    """
    scratch = Path(job.scratch)
    user = scratch.stat().st_uid
    if user < _FIRST_ID and user not in _LOW_IDS:
        return  # It never became that user.
    for folder in {*_OPEN_TO_ALL, tempfile.gettempdir()}:
        for path in Path(folder).glob("*"):
            with suppress(OSError):
                _remove_if_left_by(user, path, since)
    if job.toolchain:  # What it built stays, and is run by the same user.
        for path in (scratch, *scratch.rglob("*")):
            if not path.is_symlink():
                os.chown(path, 0, 0)
                path.chmod(0o755)


def _remove_if_left_by(user: int, path: Path, since: float) -> None:
    status = path.lstat()
    if status.st_uid == user and status.st_ctime >= since:
        if path.is_dir() and not path.is_symlink():
            remove_tree(path)
        else:
            path.unlink()
