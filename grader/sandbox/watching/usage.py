"""What the system says of a running job. psutil is imported late: a quick job is never looked at."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from grader.cpu_time import cpu_seconds
from grader.sandbox.machine import machine_must


class Usage(NamedTuple):
    cpu_seconds: float
    resident_bytes: int
    threads: int
    running: bool
    """It wants a processor, or the disk. Unless `shows_sleep`, this says nothing."""


def family_of(pid: int) -> list[int]:
    import psutil

    with suppress(psutil.Error):
        return [pid, *(child.pid for child in psutil.Process(pid).children(recursive=True))]
    return [pid]


def usage_of(family: Callable[[], list[int]]) -> Usage:
    """A job that has been paused is set going again, as the grader itself is running."""
    cpu, resident, threads, running = 0.0, 0, 0, False
    with machine_must("measure a process"):
        import psutil

        for pid in family():
            with suppress(psutil.Error), (process := psutil.Process(pid)).oneshot():
                cpu += cpu_seconds(process)
                resident += process.memory_info().rss
                threads += process.num_threads()
                if (status := process.status()) == psutil.STATUS_STOPPED:
                    process.resume()
                running |= status in (
                    psutil.STATUS_RUNNING,
                    psutil.STATUS_DISK_SLEEP,
                    psutil.STATUS_TRACING_STOP,
                )
    return Usage(cpu, resident, threads, running)


def has_exited(pid: int) -> bool:
    with machine_must("measure a process"):
        import psutil

        try:
            if sys.platform == "win32":
                psutil.Process(pid).wait(0)
                return True
            return psutil.Process(pid).status() in (psutil.STATUS_ZOMBIE, psutil.STATUS_DEAD)
        except psutil.Error as error:
            return isinstance(error, psutil.NoSuchProcess)


@cache
def shows_sleep() -> bool:
    """Whether a process's status tells work from sleep. Some of the oldest processes are sure to sleep."""
    import psutil

    if sys.platform != "linux":  # On macOS psutil calls a session's leader sleeping, whatever it does.
        return False
    with machine_must("measure a process"):
        for pid in psutil.pids()[:16]:
            with suppress(psutil.Error):
                if psutil.Process(pid).status() == psutil.STATUS_SLEEPING:
                    return True
    return False


def idle_seconds() -> float:
    """The time that the processors have had to spare, added up."""
    import psutil

    with machine_must("measure its processors"):
        return float(psutil.cpu_times().idle)
