"""The grader's end of a pipe to a job, on Linux and macOS. `windows/pipes` has the same shape.

No method blocks: each raises BlockingIOError instead.
"""

import errno
import os
import select
import sys
from collections.abc import Collection
from contextlib import suppress

from grader.sandbox.job import MEGABYTE

CAPACITY = MEGABYTE


class Pipe:
    def __init__(self, *, writes: bool, is_wide: bool = True) -> None:
        """The caller must close `theirs`, the job's descriptor."""
        reading, writing = os.pipe()
        self._ours, self.theirs = (writing, reading) if writes else (reading, writing)
        self._event = select.POLLOUT if writes else select.POLLIN
        os.set_blocking(self._ours, False)
        if sys.platform == "linux" and is_wide:
            import fcntl

            with suppress(OSError):  # A larger pipe moves a large picture in fewer turns.
                fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, CAPACITY)

    def write(self, data: memoryview) -> int:
        """Raises BrokenPipeError if the job has closed its end."""
        try:
            return os.write(self._ours, data)
        except BrokenPipeError:
            self._confirm_closed()
            raise

    def read(self, most: int) -> bytes:
        """Gives nothing if the job has closed its end."""
        if not (data := os.read(self._ours, most)):
            self._confirm_closed()
        return data

    def read_into(self, buffer: memoryview) -> int:
        if not (count := os.readv(self._ours, [buffer])):
            self._confirm_closed()
        return count

    def close(self) -> None:
        with suppress(OSError):  # The descriptor is gone all the same.
            os.close(self._ours)

    def _confirm_closed(self) -> None:
        """The student answers for a closed pipe, so one call's word is not enough."""
        if not any(events & (select.POLLHUP | select.POLLERR) for events in _poll([self], 0).values()):
            raise OSError(errno.EIO, "a pipe failed while both its ends were open")


def ready(pipes: Collection[Pipe], seconds: float) -> list[Pipe]:
    """Those that would not block. Waits that long for the first."""
    events = _poll(pipes, seconds)
    return [pipe for pipe in pipes if pipe._ours in events]


def _poll(pipes: Collection[Pipe], seconds: float) -> dict[int, int]:
    poller = select.poll()
    for pipe in pipes:
        poller.register(pipe._ours, pipe._event)
    return dict(poller.poll(seconds * 1000))
