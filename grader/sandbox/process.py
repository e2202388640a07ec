"""The grader's end of a running job: bytes in and out, always within an allowance."""

import os
import select
import signal
import sys
import time
from contextlib import ExitStack, suppress
from typing import NoReturn

from grader.errors import MachineError
from grader.sandbox.ending import KILLED, Ending
from grader.sandbox.job import SCRATCH_BYTES, WORKER_FAILED, Job
from grader.sandbox.machine import machine_error, machine_must
from grader.sandbox.printed import Printed
from grader.sandbox.starting.launchers import Launcher
from grader.sandbox.watching.disk import DiskUse
from grader.sandbox.watching.usage import has_exited
from grader.sandbox.watching.watch import INTERVAL, Allowance, Excess, Watch

if sys.platform == "win32":
    from grader.sandbox.windows import last_words as windows_last_words
    from grader.sandbox.windows.pipes import CAPACITY, Pipe, ready
else:
    from grader.sandbox.pipes import CAPACITY, Pipe, ready

_CHUNK = 64 * 1024
# macOS holds a new program back until it has been scanned for malware, one program at a time.
_FIRST_RUN_SECONDS = 10.0
_LAST_WORDS = Allowance(cpu_seconds=2.0, waiting_seconds=0.5, resident_bytes=sys.maxsize)


class Stopped(Exception):
    """The job has ended: by itself with `status` (minus a signal's number), or by force for an `excess`."""

    def __init__(self, excess: Excess | None, status: int) -> None:
        super().__init__(excess, status)
        self.excess, self.status = excess, status


class Process:
    """Every method that waits raises Stopped when the job ends or passes its allowance.

    Where the job is not to blame, it raises MachineError instead.
    """

    def __init__(self, launcher: Launcher, job: Job, allowance: Allowance, memory_ceiling: int) -> None:
        self._launcher, self._job, self._ceiling = launcher, job, memory_ceiling
        self._open: list[Pipe] = []
        self._printed = Printed()
        self._read_ahead = memoryview(b"")
        self._ending: Ending | None = None
        self._most_allowed = 0
        self._extra_waiting = _FIRST_RUN_SECONDS if sys.platform == "darwin" and job.command else 0.0
        with machine_must("make a pipe"), ExitStack() as theirs, ExitStack() as undo:
            undo.callback(lambda: self._close(*self._open))
            for writes in (True, False, False):
                self._open.append(pipe := Pipe(writes=writes, is_wide=not job.redirect))
                theirs.callback(os.close, pipe.theirs)
            self._pid = launcher.start(job, [pipe.theirs for pipe in self._open])
            undo.pop_all()
        self._requests, self._replies, self._output = self._open
        self._disk = DiskUse(self._pid, job.scratch)
        self.allow(allowance)

    @property
    def has_ended(self) -> bool:
        return self._ending is not None

    def allow(self, allowance: Allowance) -> None:
        """Start counting afresh."""
        if self._extra_waiting:
            allowance = allowance._replace(waiting_seconds=allowance.waiting_seconds + self._extra_waiting)
        if allowance.resident_bytes > self._ceiling:
            allowance = allowance._replace(resident_bytes=self._ceiling)
        self._most_allowed = max(self._most_allowed, allowance.resident_bytes)
        self._watch = Watch(self._family, allowance, self._disk)

    def send(self, *parts: bytes | memoryview) -> None:
        """A job that has stopped reading is no error here: the next `receive` tells what became of it."""
        # Each write wakes the job, so small parts go together.
        for part in [b"".join(parts)] if sum(map(len, parts)) <= _CHUNK else parts:
            rest = memoryview(part)
            while rest and self._requests in self._open:
                try:
                    rest = rest[self._requests.write(rest) :]
                except BlockingIOError:
                    self._wait(self._requests)
                except BrokenPipeError:
                    self._close(self._requests)
                except OSError as error:
                    self._fail(machine_error("write to a pipe", error))

    def receive_into(self, buffer: memoryview) -> None:
        while buffer:
            count = self._read_reply(buffer)
            if count == 0:
                if (status := self._own_status()) == WORKER_FAILED:
                    raise MachineError("This machine failed a worker while it read or answered a request.")
                raise Stopped(None, status)
            buffer, self._extra_waiting = buffer[count:], 0.0

    def receive(self, size: int) -> bytearray:
        if size <= len(ahead := self._read_ahead):
            self._read_ahead = ahead[size:]
            return bytearray(ahead[:size])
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
        return bytes(kept), self._own_status()

    def check_scratch(self) -> None:
        if self._disk.is_over_limit():
            raise Stopped("disk", self.end())

    def take_printed(self) -> str:
        """What it printed since this was last asked."""
        self._read_output()
        return self._printed.take()

    def end(self) -> int:
        return self._end().status

    def _family(self) -> list[int]:
        is_alone = self._ending or ("seccomp" in self._launcher.layers and not self._job.toolchain)
        return [self._pid] if is_alone else self._launcher.family(self._pid)

    def _end(self) -> Ending:
        if self._ending is None:
            self._ending = self._launcher.end(self._pid)
            with suppress(MachineError):
                self._read_output()
            self._close(*self._open)
        return self._ending

    def _fail(self, error: MachineError) -> NoReturn:
        self.end()
        raise error

    def _own_status(self) -> int:
        """Let it end by itself. What it printed stays out of these errors: it may show a hidden input."""
        self._await_exit()
        status, peak_bytes = self._end()
        if status == KILLED and peak_bytes > self._most_allowed:
            raise Stopped("memory", status)
        if status == KILLED:
            raise MachineError(
                "A process was killed from outside while it was within its limits. "
                "This machine may be short of memory."
            )
        if sys.platform != "win32" and status == -signal.SIGXFSZ and _largest_file() < SCRATCH_BYTES:
            raise MachineError("This machine's limit on the size of a file is too low. See `ulimit -f`.")
        self._disk.is_over_limit()  # What it wrote may be cut short, if the disk is full.
        return status

    def _read_reply(self, buffer: memoryview) -> int:
        """Fill as much of `buffer` as has come, waiting for some. Gives how much, which is 0 at the end."""
        while not self._read_ahead and self._replies in self._open:
            try:
                if len(buffer) > _CHUNK:
                    return self._replies.read_into(buffer)
                self._read_ahead = memoryview(self._replies.read(_CHUNK))
                break
            except BlockingIOError:
                self._wait(self._replies)
            except OSError as error:
                self._fail(machine_error("read from a pipe", error))
        count = min(len(buffer), len(self._read_ahead))
        buffer[:count], self._read_ahead = self._read_ahead[:count], self._read_ahead[count:]
        return count

    def _read_output(self) -> None:
        room = CAPACITY if self._output in self._open else 0
        while room > 0:
            try:
                data = self._output.read(_CHUNK)
            except BlockingIOError:
                return
            except OSError as error:
                self._close(self._output)
                self._fail(machine_error("read from a pipe", error))
            if not data:
                self._close(self._output)
                return
            self._printed.add(data)
            room -= len(data)

    def _await_exit(self) -> None:
        """Its streams close just before it exits, or when it closes them itself."""
        while self._output in self._open:
            self._wait(self._output)
        if sys.platform == "linux" and not self._ending:
            with (
                suppress(OSError, AttributeError),
                os.fdopen(os.pidfd_open(self._pid), "rb", 0) as exit_notice,
            ):
                poller = select.poll()
                poller.register(exit_notice)
                while not poller.poll(INTERVAL * 1000):
                    self._enforce(overdue=True)
                return
        pause = 0.0002
        while not self._ending and not has_exited(self._pid):
            time.sleep(pause := min(2 * pause, INTERVAL))
            self._enforce(overdue=True)

    def _wait(self, stream: Pipe) -> None:
        self._enforce(overdue=not self._poll(stream))

    def _poll(self, stream: Pipe) -> bool:
        """Wait a moment, taking in what it prints. Gives whether `stream` is ready."""
        try:
            found = ready([each for each in self._open if each in (stream, self._output)], INTERVAL)
        except OSError as error:
            self._fail(machine_error("wait for a pipe", error))
        if self._output in found:
            self._read_output()
        return stream in found and stream is not self._output

    def _enforce(self, *, overdue: bool = False) -> None:
        try:
            excess = self._watch.excess(overdue=overdue)
        except MachineError as error:
            self._fail(error)
        if excess:
            if excess in ("time", "waiting") and not self._job.toolchain:
                self._ask_for_last_words()
            raise Stopped(excess, self.end())

    def _ask_for_last_words(self) -> None:
        """Python's fault handler and AddressSanitizer both answer SIGABRT with the line that was running."""
        if sys.platform == "win32":
            windows_last_words.ask(self._pid)
        else:
            with suppress(OSError):
                os.kill(self._pid, signal.SIGABRT)
        self._extra_waiting = 0.0
        self.allow(_LAST_WORDS)
        while self._output in self._open and not self._watch.excess(overdue=True):
            self._poll(self._output)

    def _close(self, *streams: Pipe) -> None:
        for stream in streams:
            if stream in self._open:
                self._open.remove(stream)
                stream.close()


def _largest_file() -> int:
    import resource

    hard = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
    return sys.maxsize if hard == resource.RLIM_INFINITY else hard
