"""A file in each job's folder, through which an edited copy is told what to do, and tells what it did.

It lets any runner run the copy as it would a submission. What is read back is the student's to forge, and
decides only what is tried next.
"""

import os
from pathlib import Path
from typing import BinaryIO

from grader.sandbox.job import Job
from grader.sandbox.machine import machine_must
from grader.sandbox.process import Process
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watching.watch import Allowance

NAME = ".grader_panel"


class Panel:
    def __init__(self, workspace: Workspace) -> None:
        self._start, self._content = workspace.start, b""
        self._file: BinaryIO | None = None
        self.starts = 0
        # In place, as a wrapper would hide whatever else a workspace offers.
        workspace.start = self._start_with_panel  # type: ignore[method-assign]

    def write(self, content: bytes) -> None:
        """For the job that is running, and for any that starts."""
        self._content = content
        if self._file:
            with machine_must("write to a job's folder"):
                self._file.seek(0)
                self._file.write(content)

    def read(self, size: int) -> bytes:
        if not self._file:
            return b""
        with machine_must("read from a job's folder"):
            self._file.seek(0)
            return self._file.read(size)

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._file = None

    def _start_with_panel(self, job: Job, allowance: Allowance, tools: tuple[Path, ...] = ()) -> Process:
        if not job.toolchain:
            self.close()
            self.starts += 1
            path = Path(job.scratch, NAME)
            # Opened before the job runs, so it cannot put another file in its place.
            with machine_must("write to a job's folder"):
                self._file = os.fdopen(os.open(path, _NEW), "r+b", buffering=0)
                path.chmod(0o666)
            self.write(self._content)
        return self._start(job, allowance, tools)


_NEW = os.O_RDWR | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
