"""`pipes` for Windows, whose plain pipes cannot be waited on. Our end is a named pipe's, and overlapped."""

import os
import sys
from collections.abc import Collection
from contextlib import suppress

from grader.sandbox.job import MEGABYTE

assert sys.platform == "win32"
import _winapi  # noqa: E402
import msvcrt  # noqa: E402

CAPACITY = MEGABYTE
_PIECE = 64 * 1024
_OUTBOUND, _LOCAL_CLIENTS_ONLY = 2, 8


class Pipe:
    def __init__(self, *, writes: bool, is_wide: bool = True) -> None:
        name = rf"\\.\pipe\grader-{os.urandom(16).hex()}"
        mode = _winapi.FILE_FLAG_OVERLAPPED | _winapi.FILE_FLAG_FIRST_PIPE_INSTANCE
        mode |= _OUTBOUND if writes else _winapi.PIPE_ACCESS_INBOUND
        self._ours = _winapi.CreateNamedPipe(name, mode, _LOCAL_CLIENTS_ONLY, 1, CAPACITY, CAPACITY, 0, 0)
        self._pending: _winapi.Overlapped | None = None
        self._unread = b""
        try:  # Opening the other end connects the two.
            access = _winapi.GENERIC_READ if writes else _winapi.GENERIC_WRITE
            handle = _winapi.CreateFile(name, access, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
            self.theirs = msvcrt.open_osfhandle(handle, os.O_NOINHERIT)
        except OSError:
            self.close()
            raise

    def write(self, data: memoryview) -> int:
        """After BlockingIOError the write goes on, so the next call must offer the same data."""
        self._pending = self._pending or _winapi.WriteFile(self._ours, data[:CAPACITY], overlapped=True)[0]
        return self._complete(self._pending)

    def read(self, most: int) -> bytes:
        if not self._unread:
            with suppress(BrokenPipeError):
                self._unread = self._next_piece()
        data, self._unread = self._unread[:most], self._unread[most:]
        return data

    def read_into(self, buffer: memoryview) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        if self._pending:  # The system must have let go of its buffer before that is freed.
            with suppress(OSError):
                self._pending.cancel()
                self._pending.GetOverlappedResult(True)
        self._pending = None
        _winapi.CloseHandle(self._ours)

    def _next_piece(self) -> bytes:
        while True:
            reading = self._pending = (
                self._pending or _winapi.ReadFile(self._ours, _PIECE, overlapped=True)[0]
            )
            if self._complete(reading):  # Here a write of no bytes arrives too, and is not the end.
                return reading.getbuffer() or b""

    def _complete(self, operation: _winapi.Overlapped) -> int:
        if _winapi.WaitForSingleObject(operation.event, 0) == _winapi.WAIT_TIMEOUT:
            raise BlockingIOError
        self._pending = None
        return operation.GetOverlappedResult(True)[0]

    def _is_ready(self) -> bool:
        return (
            not self._pending or _winapi.WaitForSingleObject(self._pending.event, 0) != _winapi.WAIT_TIMEOUT
        )


def ready(pipes: Collection[Pipe], seconds: float) -> list[Pipe]:
    """A pipe on which nothing has been tried counts as ready: trying is what starts the wait."""
    events = [pipe._pending.event for pipe in pipes if pipe._pending]
    if events and len(events) == len(pipes):
        _winapi.WaitForMultipleObjects(events, False, round(seconds * 1000))
    return [pipe for pipe in pipes if pipe._is_ready()]
