"""Decides when a running job has used up its allowance.

Time is CPU time, or time asleep. Waiting for a busy processor is neither, so load changes no grade.
"""

import time
from contextlib import suppress
from typing import Literal, NamedTuple, TypeAlias

from grader.sandbox.folders import is_over_limit
from grader.sandbox.job import MEGABYTE, Job

Excess: TypeAlias = Literal["time", "waiting", "memory", "disk", "threads"]

INTERVAL = 0.1
MAX_THREADS = 64
_WALL_FACTOR, _WALL_SLACK = 20, 30.0
_RUNAWAY_BYTES = 64 * MEGABYTE


class Allowance(NamedTuple):
    cpu_seconds: float
    waiting_seconds: float
    resident_bytes: int


class _Usage(NamedTuple):
    cpu_seconds: float
    resident_bytes: int
    threads: int
    running: bool


class Watch:
    """Counts from its first look, one interval in, so that a quick call costs no look at all."""

    def __init__(self, pid: int, job: Job, allowance: Allowance) -> None:
        self._pid, self._job, self._allowance = pid, job, allowance
        self._started = self._looked = time.monotonic()
        self._first: _Usage | None = None
        self._halfway: _Usage | None = None
        self._latest: _Usage | None = None
        self._waited = 0.0

    def excess(self, *, overdue: bool) -> Excess | None:
        """`overdue`: the grader is waiting for the job. If not, a sleeping job waits for the grader."""
        now = time.monotonic()
        if now - self._looked < INTERVAL:
            return None
        allowance, usage = self._allowance, self._usage()
        first = self._first = self._first or usage
        spent = usage.cpu_seconds - first.cpu_seconds
        worked = usage.running or usage.cpu_seconds - (self._latest or first).cpu_seconds > INTERVAL / 4
        if overdue and not worked:
            self._waited += min(now - self._looked, 2 * INTERVAL)
        self._latest, self._looked = usage, now
        if not self._halfway and spent > allowance.cpu_seconds / 2:
            self._halfway = usage

        if usage.resident_bytes > allowance.resident_bytes:
            return "memory"
        if usage.threads > MAX_THREADS:
            return "threads"
        if is_over_limit(self._job.scratch):
            return "disk"
        if spent > allowance.cpu_seconds:
            # On a slow machine the clock can beat the memory limit, but the fault is the same.
            growth = usage.resident_bytes - (self._halfway or usage).resident_bytes
            return "memory" if growth > _RUNAWAY_BYTES else "time"
        wall_limit = _WALL_FACTOR * allowance.cpu_seconds + _WALL_SLACK
        return (
            "waiting"
            if self._waited > allowance.waiting_seconds or now - self._started > wall_limit
            else None
        )

    def _usage(self) -> _Usage:
        import psutil

        cpu, resident, threads, running = 0.0, 0, 0, False
        with suppress(psutil.Error):
            leader = psutil.Process(self._pid)
            for process in (leader, *(leader.children(recursive=True) if self._job.toolchain else ())):
                with process.oneshot():
                    cpu += sum(process.cpu_times()[:4])
                    resident += process.memory_info().rss
                    threads += process.num_threads()
                    running |= process.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
        return _Usage(cpu, resident, threads, running)
