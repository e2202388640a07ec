"""The confined side of a Python program: runs it once as `python FILE ARGS < input > output` would."""

import atexit
import builtins
import gc
import io
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn

from grader.runners.python.loading.loader import describe
from grader.runners.python.surroundings.displays import close_windows

_MOST_NOTED, _MOST_READS_AT_THE_END = 2000, 100
_BINARY = getattr(os, "O_BINARY", 0)
Reply = Callable[[dict[str, Any]], None]


def run_script(request: dict[str, Any], reply: Reply, make_room: Callable[[], None]) -> NoReturn:
    """It replies only if the program raises. `make_room` lets it, if memory is what ran out."""
    folder = Path(request["folder"])
    path = folder / request["file"]
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__file__ = str(path)
    status = 0
    try:
        code = compile(path.read_bytes(), str(path), "exec", dont_inherit=True)
        if request["only_compile"]:
            os._exit(0)
        _set_up(request, folder, reply)
        exec(code, vars(main))
    except SystemExit as ending:
        status = _status_of(ending.code)
    except BaseException as error:
        make_room()
        reply(describe(error, folder))
    _shut_down()
    os._exit(status)


class _Typed(io.RawIOBase):
    """Standard input, a line at a time as from a keyboard. Each read notes how much had been printed."""

    def __init__(self, notes: str, starved: Callable[[], NoReturn]) -> None:
        self._notes = os.open(notes, os.O_WRONLY | os.O_APPEND | _BINARY)
        self._output, self._starved, self._plain_input = sys.stdout, starved, builtins.input
        self._noted = self._reads_at_the_end = 0
        self._is_asking = False

    def readable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 0

    def readinto(self, buffer: Any) -> int:
        if not self._is_asking and self._noted < _MOST_NOTED:
            self._note(self._printed())
        data = os.read(0, len(buffer))
        if not data:
            os.write(self._notes, b"end\n")
            self._reads_at_the_end += 1
            if self._reads_at_the_end > _MOST_READS_AT_THE_END:
                self._starved()
        line = data[: data.find(b"\n") + 1 or None] if self._noted < _MOST_NOTED else data
        os.lseek(0, len(line) - len(data), os.SEEK_CUR)
        buffer[: len(line)] = line
        return len(line)

    def input(self, prompt: object = "", /) -> str:
        if self._noted < _MOST_NOTED:
            start = self._printed()
            sys.stdout.write(str(prompt))
            self._note(start)
        self._is_asking = True
        try:
            return self._plain_input()
        finally:
            self._is_asking = False

    def _note(self, start: int) -> None:
        self._noted += 1
        os.write(self._notes, b"%d %d\n" % (start, self._printed()))

    def _printed(self) -> int:
        with suppress(OSError, ValueError):
            self._output.flush()
            return os.lseek(1, 0, os.SEEK_CUR)
        return 0


def _set_up(request: dict[str, Any], folder: Path, reply: Reply) -> None:
    def starved() -> NoReturn:
        """A loop that catches the error, and asks again, would never end."""
        frames = (
            (Path(frame.f_code.co_filename), line) for frame, line in traceback.walk_stack(sys._getframe())
        )
        lines = [
            (file.relative_to(folder).as_posix(), n) for file, n in frames if file.is_relative_to(folder)
        ]
        reply({"type": "EOFError", "text": "", "name": "again and again", "lines": lines[:5]})
        os._exit(0)

    given, taken, notes = request["streams"]
    os.dup2(os.open(given, os.O_RDONLY | _BINARY), 0)
    os.dup2(os.open(taken, os.O_WRONLY | _BINARY), 1)
    text: dict[str, Any] = {"encoding": "utf-8", "errors": "surrogateescape", "newline": "\n"}
    sys.stdout = os.fdopen(1, "w", closefd=False, **text)
    sys.stderr = os.fdopen(2, "w", 1, encoding="utf-8", errors="backslashreplace", closefd=False)
    typed = _Typed(notes, starved)
    sys.stdin = io.TextIOWrapper(io.BufferedReader(typed), **text)
    vars(sys).update(__stdin__=sys.stdin, __stdout__=sys.stdout, __stderr__=sys.stderr)
    vars(builtins)["input"] = typed.input
    vars(time)["sleep"] = lambda seconds: None  # Nobody is watching.
    close_windows()
    atexit._clear()
    sys.argv, sys.dont_write_bytecode = [request["file"], *request["args"]], True
    sys.path.insert(0, str(folder))
    for module in folder.glob("*.py"):  # Their own `queue.py` counts, though this worker has the library's.
        if module.name != request["file"] and module.stem not in (*sys.builtin_module_names, "__main__"):
            sys.modules.pop(module.stem, None)
    sys.setrecursionlimit(sys.getrecursionlimit() + len(traceback.extract_stack()))
    if sys.platform != "win32":
        import resource

        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_FSIZE, (request["most_bytes"],) * 2)


def _status_of(code: object) -> int:
    if code is None or isinstance(code, int):
        return (code or 0) & 0xFF
    with suppress(Exception):
        print(code, file=sys.stderr)
    return 1


def _shut_down() -> None:
    """What Python does as it ends, but for taking numpy apart: a file left open is written out."""
    for step in (vars(threading)["_shutdown"], atexit._run_exitfuncs):
        with suppress(BaseException):
            step()
    files = [each for each in gc.get_objects() if issubclass(type(each), io.IOBase)]
    for action in ("flush", "close"):
        for file in reversed(files):
            with suppress(Exception):
                getattr(file, action)()
