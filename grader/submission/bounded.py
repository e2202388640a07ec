"""Reading a student's text under limits: a few lines can keep a parser busy for hours, or fill the memory.

The work is done by one helper process, which is kept from call to call. It runs none of the student's code.
"""

import atexit
import marshal
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from grader.cpu_time import cpu_seconds
from grader.errors import InternalError, MachineError
from grader.submission.limits import MEGABYTE

T = TypeVar("T")

CALL_SECONDS = 3.0
"""Of CPU time. The longest honest file takes about a tenth."""
MEMORY_BYTES = 400 * MEGABYTE
_LOOK_SECONDS = 0.05
_SCRIPT = Path(__file__).with_name("bounded_helper.py")


class TooCostly(Exception):
    def __str__(self) -> str:
        return "it takes too much time or memory to read"


class Budget:
    """The CPU time that the calls for one submission share, so that many costly parts cannot add up."""

    def __init__(self) -> None:
        self.seconds = 3 * CALL_SECONDS

    @property
    def is_spent(self) -> bool:
        return self.seconds <= 0


def within_limits(function: Callable[..., T], *arguments: object, budget: Budget | None = None) -> T:
    """`function` is at the top level of a module that is quick to import. It takes and gives plain data.

    Raises TooCostly if the arguments are to blame, and MachineError if no helper can run.
    """
    budget = budget or Budget()
    if budget.is_spent:
        raise TooCostly
    with _lock:
        try:
            value: T = _confirmed(function, arguments, budget)
        except TooCostly:
            budget.seconds -= CALL_SECONDS
            raise
        except OSError as error:
            raise MachineError(f"No process could be started to read the code: {error}") from error
    return value


def warm_up() -> None:
    """Start the helper now, so that it is ready when it is needed."""
    with _lock, suppress(OSError):
        _helper.start()


def _confirmed(function: Callable[..., Any], arguments: tuple[Any, ...], budget: Budget) -> Any:
    """A text is blamed for the helper's death if it kills two, and a harmless call works in between."""
    with suppress(EOFError, OSError):
        return _helper.call(function, arguments, budget)
    try:
        _helper.call(function, None, Budget())
    except (EOFError, TooCostly) as error:
        raise MachineError("The process that reads the code stops at once on this machine.") from error
    try:
        return _helper.call(function, arguments, budget)
    except EOFError:
        raise TooCostly from None


class _Helper:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._owner = 0

    def start(self) -> "subprocess.Popen[bytes]":
        if self._process and self._owner == os.getpid():
            return self._process
        # On Windows, a virtual environment's Python is only a launcher, whose use would be the one measured.
        python = getattr(sys, "_base_executable", sys.executable) if os.name == "nt" else sys.executable
        places = [str(_SCRIPT.parents[2]), *filter(os.path.isabs, sys.path)]
        self._process, self._owner = (
            subprocess.Popen(
                [python, "-S", "-s", "-P", str(_SCRIPT), str(MEMORY_BYTES), *places],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            ),
            os.getpid(),
        )
        self._replies: SimpleQueue[Any] = SimpleQueue()
        self._used = 0.0
        try:  # A thread, because Windows cannot wait on a pipe for a limited time.
            threading.Thread(target=_relay, args=(self._process.stdout, self._replies), daemon=True).start()
        except RuntimeError as error:
            self.end()
            raise OSError(str(error)) from error
        return self._process

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...] | None, budget: Budget) -> Any:
        """With None for `arguments`, the function is only imported. Raises EOFError if the helper dies."""
        process = self.start()
        assert process.stdin
        try:
            process.stdin.write(marshal.dumps((function.__module__, function.__name__, arguments)))
            process.stdin.flush()
            kind, value, used = self._reply(process.pid)
        except BaseException:
            self.end()
            raise
        budget.seconds -= used - self._used
        self._used = used
        if kind == "returned":
            return value
        self.end()
        raise TooCostly if kind == "exhausted" else InternalError(f"{function.__name__} failed: {value}")

    def _reply(self, pid: int) -> Any:
        while True:
            try:
                reply = self._replies.get(timeout=_LOOK_SECONDS)
            except Empty:
                self._enforce(pid)
            else:
                if reply is None:
                    raise EOFError
                return reply

    def _enforce(self, pid: int) -> None:
        import psutil

        with suppress(psutil.Error):
            helper = psutil.Process(pid)
            seconds = cpu_seconds(helper) - self._used
            if seconds > CALL_SECONDS or helper.memory_info().rss > MEMORY_BYTES:
                raise TooCostly

    def end(self) -> None:
        process, self._process = self._process, None
        if process and process.stdin and self._owner == os.getpid():
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()


def _relay(stream: Any, replies: "SimpleQueue[Any]") -> None:
    with suppress(EOFError, OSError, ValueError), stream:
        while size := int.from_bytes(stream.read(8)):
            replies.put(marshal.loads(stream.read(size)))
    replies.put(None)


_helper, _lock = _Helper(), threading.Lock()
atexit.register(_helper.end)
