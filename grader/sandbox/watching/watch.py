"""Decides when a running job has used up its allowance.

Time is CPU time, or time asleep. Waiting for a busy processor is neither, nor is a pause, so neither changes
a grade.
"""

from collections import deque
from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from grader.errors import MachineError
from grader.sandbox.job import MEGABYTE
from grader.sandbox.watching import clock
from grader.sandbox.watching.disk import DiskUse
from grader.sandbox.watching.usage import Usage, idle_seconds, shows_sleep, usage_of

Excess: TypeAlias = Literal["time", "waiting", "memory", "disk", "threads"]

INTERVAL = 0.1
MAX_THREADS = 64
_WALL_FACTOR, _WALL_SLACK = 20, 30.0
_RUNAWAY_BYTES = 64 * MEGABYTE
# CPU time within the recent looks: what the busiest machine still gives, and what no loop of sleeps uses.
_RECENT_LOOKS, _LEAST_SHARE_SECONDS, _WORKING_SECONDS = 10, 0.01, 0.05


class Allowance(NamedTuple):
    cpu_seconds: float
    waiting_seconds: float
    resident_bytes: int


class Watch:
    """Counts from its first look, one interval in, so that a quick call costs no look at all."""

    def __init__(self, family: Callable[[], list[int]], allowance: Allowance, disk: DiskUse) -> None:
        self._family, self._allowance, self._disk = family, allowance, disk
        self._started = self._looked = clock.now()
        self._first: Usage | None = None
        self._halfway: Usage | None = None
        self._recent_cpu: deque[float] = deque(maxlen=_RECENT_LOOKS)
        self._idle = float("inf")
        self._waited = self._starved = 0.0

    def excess(self, *, overdue: bool) -> Excess | None:
        """`overdue`: the grader is waiting for the job. If not, a sleeping job waits for the grader.

        Raises MachineError if the machine is too busy to let the job spend its allowance.
        """
        now = clock.now()
        if now - self._looked < INTERVAL:
            return None
        allowance, usage = self._allowance, usage_of(self._family)
        self._first = self._first or usage
        spent = usage.cpu_seconds - self._first.cpu_seconds
        self._count(usage, now - self._looked, overdue)
        self._looked = now
        if not self._halfway and spent > allowance.cpu_seconds / 2:
            self._halfway = usage

        if usage.resident_bytes > allowance.resident_bytes:
            return "memory"
        if usage.threads > MAX_THREADS:
            return "threads"
        if self._disk.is_over_limit():
            return "disk"
        if spent > allowance.cpu_seconds:
            # On a slow machine the clock can beat the memory limit, but the fault is the same.
            growth = usage.resident_bytes - (self._halfway or usage).resident_bytes
            return "memory" if growth > _RUNAWAY_BYTES else "time"
        wall_limit = _WALL_FACTOR * allowance.cpu_seconds + _WALL_SLACK
        is_late = now - self._started > wall_limit
        if is_late and self._starved > wall_limit / 2:
            raise MachineError(
                f"This machine is too busy: a process got {spent:.1f} s of CPU time in {wall_limit:.0f} s."
            )
        return "waiting" if is_late or self._waited > allowance.waiting_seconds else None

    def _count(self, usage: Usage, seconds: float, overdue: bool) -> None:
        """Put the time since the last look down to work, to a busy machine, or to sleep."""
        gained = usage.cpu_seconds - self._recent_cpu[-1] if self._recent_cpu else 0.0
        self._recent_cpu.append(usage.cpu_seconds)
        if usage.running if shows_sleep() else self._seems_held_back():
            self._starved += seconds - gained
        elif overdue and gained <= INTERVAL / 4:
            self._waited += min(seconds, 2 * INTERVAL)

    def _seems_held_back(self) -> bool:
        """For macOS and Windows: it makes good headway, or makes some while no processor is idle."""
        before, self._idle = self._idle, idle_seconds()
        gained = self._recent_cpu[-1] - self._recent_cpu[0]
        gets_on = len(self._recent_cpu) < _RECENT_LOOKS or gained >= _LEAST_SHARE_SECONDS
        return gained >= _WORKING_SECONDS or (gets_on and self._idle - before < INTERVAL / 2)
