"""A new process's first steps, and the report by which it shows that they succeeded.

The report is a pipe that closes before any of the student's code runs, so all that it says is the machine's.
"""

import errno
import gc
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from typing import NoReturn

from grader.sandbox.job import CONFINED, WORKER_FAILED, Job
from grader.sandbox.layers.confine import become, confine

# Not those that a student causes by closing or replacing the worker's descriptors.
_MACHINE_ERRORS = (errno.EIO, errno.ENOMEM, errno.ENOBUFS, errno.ENOSPC, errno.ENFILE)


def load(modules: Iterable[str]) -> None:
    """Comes before confinement, which hides the grader's own files."""
    if lacking := [name for name in modules if name not in sys.modules]:
        gc.disable()  # Importing makes no garbage, and the grader is waiting.
        for name in lacking:
            import_module(name)
        gc.freeze()  # Or a forked worker's first collection would copy every page.
        gc.enable()


def start(job: Job, layers: Sequence[str], python_worker: Callable[[], None], report: int) -> NoReturn:
    def work() -> None:
        try:
            python_worker()
        except OSError as error:
            if error.errno in _MACHINE_ERRORS:
                os._exit(WORKER_FAILED)

    try:
        os.set_inheritable(report, False)
        confine(job, layers)
        if sys.platform == "win32":
            from grader.sandbox.windows import last_words as windows_last_words

            os.environ.update(dict.fromkeys(("USERPROFILE", "TEMP", "TMP"), job.scratch))
            windows_last_words.listen()
        os.write(report, CONFINED.encode())
        become(job, work, on_ready=lambda: os.close(report))
    except Exception as error:
        os.write(report, f"{type(error).__name__}: {error}".encode(errors="replace"))
    finally:
        os._exit(1)
