"""Landlock: an allow-list of files, no TCP, and no signals to processes outside."""

import os
from pathlib import Path

from py_landlock import AccessFs, Landlock

from grader.sandbox.job import Job

_READ_FILE = AccessFs.READ_FILE | AccessFs.EXECUTE


def apply(job: Job) -> None:
    # A rule holds for one inode, and /proc makes a new one for a folder that nobody keeps open.
    os.set_inheritable(os.open("/proc/self", os.O_PATH), True)
    rules = Landlock(strict=False)
    for path in (*job.readable, "/proc/self"):
        if Path(path).exists():
            rules.add_path_rule(
                path, access=_READ_FILE | AccessFs.READ_DIR if _is_folder(path) else _READ_FILE
            )
    rules.add_path_rule(*filter(_is_folder, job.listable), access=AccessFs.READ_DIR)
    rules.add_path_rule(os.devnull, access=AccessFs.READ_FILE | AccessFs.WRITE_FILE | AccessFs.TRUNCATE)
    rules.allow_read_write(job.scratch).add_path_rule(job.scratch, access=AccessFs.REFER)
    rules.apply()


def _is_folder(path: str) -> bool:
    return Path(path).is_dir()
