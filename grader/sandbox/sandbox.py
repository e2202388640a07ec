"""The way in: a Sandbox starts confined processes, each submission's in a Workspace of its own."""

import os
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from grader.errors import UsageError, did_you_mean
from grader.sandbox.folders import make_folder, remove_tree
from grader.sandbox.job import LAYERS, Job
from grader.sandbox.machine import machine_must
from grader.sandbox.process import Process
from grader.sandbox.starting.launchers import ForkLauncher, Launcher, SpawnLauncher
from grader.sandbox.starting.reach import Reach, system_reach
from grader.sandbox.watching.watch import Allowance


class Sandbox:
    """One thread may use it at a time. Closing it ends every process that it started.

    Whatever the machine fails to do raises MachineError, after which the sandbox can be used again.
    """

    def __init__(self, *, memory_ceiling: int = sys.maxsize) -> None:
        """The ceiling, in bytes, caps every job's allowance. It keeps a small container alive."""
        self.memory_ceiling = memory_ceiling
        without = _switched_off()
        with machine_must("make a temporary folder"):
            self._folder = Path(tempfile.mkdtemp(prefix="grader-")).resolve()
        forks = sys.platform == "linux" and "fork" not in without
        self._launcher: Launcher = (ForkLauncher if forks else SpawnLauncher)(self._folder, without)
        self._reaches: dict[object, Reach] = {}

    @property
    def layers(self) -> tuple[str, ...]:
        """The confinement in force."""
        return self._launcher.layers

    def expect(self, modules: Sequence[str]) -> None:
        """Has a job's `modules` imported on another core, while the caller goes on."""
        self._launcher.expect(modules)

    @contextmanager
    def workspace(self, secrets: Iterable[Path]) -> Iterator["Workspace"]:
        """No job in it can read `secrets`, even if they lie among the system's or Python's own files."""
        with machine_must(f"make a folder in {self._folder.parent}"):
            if not self._folder.exists():  # Systems clear old temporary files away.
                self._folder.mkdir(0o700)
            folder = Path(tempfile.mkdtemp(dir=self._folder))
        workspace = Workspace(self, folder, frozenset((*secrets, self._folder.parent)))
        try:
            yield workspace
        finally:
            try:
                workspace.end_all()
            finally:
                remove_tree(folder)

    def start(
        self, job: Job, allowance: Allowance, secrets: frozenset[Path], tools: tuple[Path, ...]
    ) -> Process:
        key = secrets, tools, job.sees_packages
        if (reach := self._reaches.get(key)) is None:
            if len(self._reaches) > 8:
                self._reaches.clear()
            with machine_must("list the system's folders"):
                reach = self._reaches[key] = system_reach(secrets, tools, packages=job.sees_packages)
        job = job._replace(readable=(*job.readable, *reach.readable), listable=reach.listable)
        if job.data_bytes is not None:
            job = job._replace(data_bytes=min(job.data_bytes, self.memory_ceiling))
        return Process(self._launcher, job, allowance, self.memory_ceiling)

    def close(self) -> None:
        self._launcher.close()
        remove_tree(self._folder)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Workspace:
    def __init__(self, sandbox: Sandbox, folder: Path, secrets: frozenset[Path]) -> None:
        self._sandbox, self._folder, self._secrets = sandbox, folder, secrets
        self._folders_made = 0
        self._opened = time.time() - 1  # A file system's clock is coarser.
        self._started: dict[Process, Job] = {}

    @property
    def layers(self) -> tuple[str, ...]:
        return self._sandbox.layers

    def new_folder(self, files: Mapping[str, bytes] | None = None) -> Path:
        """A folder with these files in it, open to whichever user the jobs run as."""
        self._folders_made += 1
        folder = self._folder / str(self._folders_made)
        with machine_must(f"write in {self._folder.parents[1]}"):
            make_folder(folder, files or {})
        return folder

    def start(self, job: Job, allowance: Allowance, tools: tuple[Path, ...] = ()) -> Process:
        """`tools` are trees to allow beside the system's.

        The job's scratch must be a `new_folder`. Unless the job is a toolchain's, that folder is removed
        at the first start after the job has ended.
        """
        for process in list(self._started):
            if process.has_ended:
                self._clean_up_after(process)
        process = self._sandbox.start(job, allowance, self._secrets, tools)
        self._started[process] = job
        return process

    def end_all(self) -> None:
        for process in self._started:
            process.end()
        for process in list(self._started):
            self._clean_up_after(process)

    def _clean_up_after(self, process: Process) -> None:
        job = self._started.pop(process)
        if "user" in self._sandbox.layers:
            from grader.sandbox.layers import user

            with machine_must("clean up after a process"):
                user.clean_up_after(job, self._opened)
        if not job.toolchain:
            remove_tree(Path(job.scratch))


def core_count() -> int:
    """How many sandboxes this process can keep busy."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _switched_off() -> list[str]:
    names = [name.strip() for name in os.environ.get("GRADER_WITHOUT", "").split(",") if name.strip()]
    for name in names:
        if name not in (known := (*LAYERS, "fork")):
            raise UsageError(f"GRADER_WITHOUT names the unknown layer '{name}'. {did_you_mean(name, known)}")
    return names
