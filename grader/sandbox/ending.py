"""How a job ended."""

import os
import signal
import sys
from contextlib import suppress
from typing import NamedTuple

KILLED = -9


class Ending(NamedTuple):
    status: int
    """Its exit status, or minus the signal that ended it."""
    peak_bytes: int = 0
    """The most memory that it held, where that is known."""


def end_group(pid: int) -> Ending:
    """Kill a child and its group. It is reaped only here, so its id cannot have passed to another process."""
    for kill in (os.killpg, os.kill):  # It may not have come as far as leading a group.
        with suppress(ProcessLookupError, PermissionError):  # macOS refuses to signal a group of zombies.
            kill(pid, signal.SIGKILL)
    _, status, usage = os.wait4(pid, 0)
    return Ending(
        os.waitstatus_to_exitcode(status), usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    )
