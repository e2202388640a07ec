"""Runs inside a new process: applies the layers of confinement, then becomes the job."""

import importlib
import os
import signal
import sys
from collections.abc import Callable, Collection, Sequence
from types import ModuleType
from typing import NoReturn

from grader.sandbox.job import LAYERS, Job

if sys.platform == "linux":
    from grader.sandbox import privileges


def _layer(name: str) -> ModuleType:
    return importlib.import_module(f"grader.sandbox.{name}")


def probe(scratch: str, without: Collection[str]) -> list[str]:
    """The layers that work here. Each is really applied, as some kernels claim more than they have."""
    layers: list[str] = []
    for name in LAYERS:
        # With Landlock, a change of user would add nothing, and could break later imports.
        needless = name == "user" and ("landlock" in layers or sys.platform != "linux" or os.geteuid() != 0)
        if name not in without and not needless and _works(name, Job(scratch)):
            layers.append(name)
    return layers


def _works(name: str, job: Job) -> bool:
    try:
        layer = _layer(name)
        getattr(layer, "prepare", lambda: None)()
    except (ImportError, OSError, RuntimeError, AttributeError):
        return False
    if (pid := os.fork()) == 0:
        status = 1
        try:
            layer.apply(job)
            status = 0
        finally:
            os._exit(status)
    return os.waitpid(pid, 0)[1] == 0


def confine(job: Job, layers: Sequence[str]) -> None:
    """Raises if any layer fails: a job never runs with less than the result will claim."""
    modules = {name: _layer(name) for name in layers}
    os.chdir(job.scratch)
    os.environ.update(dict.fromkeys(("HOME", "TMPDIR", "MPLCONFIGDIR"), job.scratch) | dict(job.environment))
    if "user" in modules:
        modules.pop("user").apply(job)
    if sys.platform == "linux":
        privileges.drop_capabilities()
        privileges.die_with_parent()
    for module in modules.values():
        module.apply(job)


def become(job: Job, python_worker: Callable[[], None], on_ready: Callable[[], None]) -> NoReturn:
    if job.command:
        for name in ("SIGPIPE", "SIGXFSZ"):  # Python ignores these, and a program would inherit that.
            signal.signal(getattr(signal, name), signal.SIG_DFL)
        if job.redirect:
            _redirect(*job.redirect)
        os.execv(job.command[0], job.command)
    on_ready()
    try:
        python_worker()
    finally:
        os._exit(0)


def _redirect(given: str, taken: str) -> None:
    # The grader waits for this pipe to close, which it now does only when the program ends.
    os.set_inheritable(os.dup(1), True)
    for number, (name, mode) in enumerate(((given, os.O_RDONLY), (taken, os.O_WRONLY))):
        os.dup2(os.open(name, mode), number)
