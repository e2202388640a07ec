"""The grader's end of a running job: bytes in and out, always within an allowance."""

import os
import select
import signal
import sys
import time
from contextlib import suppress

from grader.sandbox.folders import is_over_limit
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.launchers import Launcher
from grader.sandbox.printed import Printed
from grader.sandbox.watch import INTERVAL, Allowance, Excess, Watch

_CHUNK, _PIPE_BYTES = 64 * 1024, MEGABYTE
_LAST_WORDS = Allowance(cpu_seconds=2.0, waiting_seconds=0.5, resident_bytes=sys.maxsize)


class Stopped(Exception):
    """The job has ended: by itself with `status` (minus a signal's number), or by force for an `excess`."""

    def __init__(self, excess: Excess | None, status: int) -> None:
        super().__init__(excess, status)
        self.excess, self.status = excess, status


class Process:
    """Every method that waits raises Stopped when the job ends or passes its allowance."""

    def __init__(self, launcher: Launcher, job: Job, allowance: Allowance, memory_ceiling: int) -> None:
        self._launcher, self._job, self._ceiling = launcher, job, memory_ceiling
        (their_in, self._requests), (self._replies, their_out), (self._output, their_err) = (
            _pipe() for _ in range(3)
        )
        self._open = {self._requests, self._replies, self._output}
        self._printed = Printed()
        self._read_ahead = memoryview(b"")
        self._status: int | None = None
        try:
            self._pid = launcher.start(job, (their_in, their_out, their_err))
        except BaseException:
            self._close(*self._open)
            raise
        finally:
            for theirs in (their_in, their_out, their_err):
                os.close(theirs)
        for ours in self._open:
            os.set_blocking(ours, False)
        self.allow(allowance)

    @property
    def has_ended(self) -> bool:
        return self._status is not None

    def allow(self, allowance: Allowance) -> None:
        """Start counting afresh."""
        if allowance.resident_bytes > self._ceiling:
            allowance = allowance._replace(resident_bytes=self._ceiling)
        self._watch = Watch(self._pid, self._job, allowance)

    def send(self, *parts: bytes | memoryview) -> None:
        """A job that has stopped reading is no error here: the next `receive` tells what became of it."""
        # Each write wakes the job, so small parts go together.
        for part in [b"".join(parts)] if sum(map(len, parts)) <= _CHUNK else parts:
            rest = memoryview(part)
            while rest and self._requests in self._open:
                try:
                    rest = rest[os.write(self._requests, rest) :]
                except BlockingIOError:
                    self._wait(self._requests)
                except OSError:
                    self._close(self._requests)

    def receive_into(self, buffer: memoryview) -> None:
        while buffer:
            count = self._read_reply(buffer)
            if count == 0:
                self._await_exit()
                raise Stopped(None, self.end())
            buffer = buffer[count:]

    def receive(self, size: int) -> bytearray:
        data = bytearray(size)
        self.receive_into(memoryview(data))
        return data

    def finish(self, limit: int) -> tuple[bytes, int]:
        """Close its input and let it end. Gives its standard output, cut at `limit`, and its status."""
        self._close(self._requests)
        kept, chunk = bytearray(), memoryview(bytearray(_CHUNK))
        while count := self._read_reply(chunk):
            kept += chunk[: min(count, limit - len(kept))]
            self._enforce()
        self._await_exit()
        return bytes(kept), self.end()

    def check_scratch(self) -> None:
        if is_over_limit(self._job.scratch):
            raise Stopped("disk", self.end())

    def take_printed(self) -> str:
        """What it printed since this was last asked."""
        self._read_output()
        return self._printed.take()

    def end(self) -> int:
        if self._status is None:
            self._status = self._launcher.end(self._pid)
            self._read_output()
            self._close(*self._open)
        return self._status

    def _read_reply(self, buffer: memoryview) -> int:
        """Fill as much of `buffer` as has come, waiting for some. Gives how much, which is 0 at the end."""
        while not self._read_ahead:
            try:
                if len(buffer) > _CHUNK and sys.platform != "win32":
                    return os.readv(self._replies, [buffer])
                self._read_ahead = memoryview(os.read(self._replies, _CHUNK))
                break
            except BlockingIOError:
                self._wait(self._replies)
        count = min(len(buffer), len(self._read_ahead))
        buffer[:count], self._read_ahead = self._read_ahead[:count], self._read_ahead[count:]
        return count

    def _read_output(self) -> None:
        for _ in range(_PIPE_BYTES // _CHUNK if self._output in self._open else 0):
            try:
                data = os.read(self._output, _CHUNK)
            except BlockingIOError:
                return
            if not data:
                self._close(self._output)
                return
            self._printed.add(data)

    def _await_exit(self) -> None:
        """Its streams close when it exits. It may close them earlier, which only Linux can tell apart."""
        while self._output in self._open:
            self._wait(self._output)
        if sys.platform == "linux":
            with (
                suppress(OSError, AttributeError),
                os.fdopen(os.pidfd_open(self._pid), "rb", 0) as exit_notice,
            ):
                poller = select.poll()
                poller.register(exit_notice)
                while not poller.poll(INTERVAL * 1000):
                    self._enforce(overdue=True)

    def _wait(self, stream: int) -> None:
        self._enforce(overdue=not self._poll(stream))

    def _poll(self, stream: int) -> bool:
        """Wait a moment, taking in what it prints. Gives whether `stream` is ready."""
        if sys.platform == "win32":
            time.sleep(0.001)  # Windows cannot wait on pipes.
            self._read_output()
            return False
        poller = select.poll()
        for each in {stream, self._output} & self._open:
            poller.register(each, select.POLLOUT if each == self._requests else select.POLLIN)
        ready = dict(poller.poll(INTERVAL * 1000))
        if self._output in ready:
            self._read_output()
        return stream in ready and stream != self._output

    def _enforce(self, *, overdue: bool = False) -> None:
        if excess := self._watch.excess(overdue=overdue):
            if excess in ("time", "waiting") and sys.platform != "win32" and not self._job.toolchain:
                self._ask_for_last_words()
            raise Stopped(excess, self.end())

    def _ask_for_last_words(self) -> None:
        """Python's fault handler and AddressSanitizer both answer SIGABRT with the line that was running."""
        with suppress(OSError):
            os.kill(self._pid, signal.SIGABRT)
        self.allow(_LAST_WORDS)
        while self._output in self._open and not self._watch.excess(overdue=True):
            self._poll(self._output)

    def _close(self, *streams: int) -> None:
        for stream in self._open.intersection(streams):
            self._open.remove(stream)
            os.close(stream)


def _pipe() -> tuple[int, int]:
    reading, writing = os.pipe()
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):  # A larger pipe moves a large picture in fewer turns.
            fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    return reading, writing
