"""A change of user, for root without Landlock. It hides only the files that are closed to other users."""

import os
from pathlib import Path

import numpy

from grader.sandbox.job import Job

# Far above any real account. Each grader has its own, so that parallel gradings cannot reach each other.
_FIRST_ID = 1 << 30
_NOBODY = 65534


def apply(job: Job) -> None:
    """Raises OSError if this is not root, or if the interpreter is in a folder that only root can enter."""
    user = _FIRST_ID + os.getppid()
    try:
        os.chown(job.scratch, user, user)
    except OSError:
        user = _NOBODY  # A container may map the low ids only.
        os.chown(job.scratch, user, user)
    # The job's files lie beside its scratch folder, in a folder that is closed to everyone else.
    for folder in Path(job.scratch).parents[:2]:
        os.chown(folder, 0, user)
        folder.chmod(0o710)
    os.setgroups([])
    os.setgid(user)
    os.setuid(user)
    for library in (os.__file__, numpy.__file__, job.scratch):
        Path(library).stat()
