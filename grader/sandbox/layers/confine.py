"""Runs inside a new process: applies the layers of confinement, then becomes the job."""

import importlib
import os
import signal
import sys
from collections.abc import Callable, Collection, Sequence
from functools import cache
from types import ModuleType
from typing import NoReturn

from grader.sandbox.job import LAYERS, Job

if sys.platform == "linux":
    from grader.sandbox.layers import privileges

FILE_LAYERS = ("landlock", "namespace", "user")
"""Those that can keep a job from a file. At most one is in force."""


@cache
def _layer(name: str) -> ModuleType:
    return importlib.import_module(f"grader.sandbox.layers.{name}")


def probe(scratch: str, without: Collection[str]) -> list[str]:
    """The layers that work here. Each is really applied, as some kernels claim more than they have."""
    layers: list[str] = []
    if sys.platform == "win32":
        return layers
    if "landlock" in without:  # The switch means its list of files, whichever layer keeps to it.
        without = (*without, "namespace")
    for name in LAYERS:
        # One of these is enough, and a change of user could break later imports.
        needless = name in FILE_LAYERS and (sys.platform != "linux" or any(map(FILE_LAYERS.count, layers)))
        if name not in without and not needless and _works(name, Job(scratch, readable=(os.__file__,))):
            layers.append(name)
    return layers


def _works(name: str, job: Job) -> bool:
    try:
        layer = _layer(name)
        getattr(layer, "prepare", lambda: None)()
    except Exception:  # Each library has errors of its own for a machine that it does not know.
        return False
    if (pid := os.fork()) == 0:
        status = 1
        try:
            layer.apply(job)
            status = int(not _holds(name))
        finally:
            os._exit(status)
    return os.waitpid(pid, 0)[1] == 0


def _holds(name: str) -> bool:
    """A container's filter may answer a call with success, and do nothing."""
    if name in ("landlock", "namespace"):
        os.open(os.__file__, os.O_RDONLY)
        return _is_refused(lambda: os.open(__file__, os.O_RDONLY))
    return name != "seccomp" or _is_refused(os.setsid)


def _is_refused(attempt: Callable[[], object]) -> bool:
    try:
        attempt()
    except OSError:
        return True
    return False


def variables_of(job: Job) -> dict[str, str]:
    return dict.fromkeys(("HOME", "TMPDIR", "MPLCONFIGDIR"), job.scratch) | dict(job.environment)


def confine(job: Job, layers: Sequence[str]) -> None:
    """Raises if any layer fails: a job never runs with less than the result will claim."""
    modules = {name: _layer(name) for name in layers}
    os.chdir(job.scratch)
    # A program needs them only where `execv` finds them, which is quicker.
    put = os.putenv if job.command else os.environ.__setitem__
    for name, value in variables_of(job).items():
        put(name, value)
    for name in ("namespace", "user"):  # These need capabilities.
        if name in modules:
            modules.pop(name).apply(job)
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
