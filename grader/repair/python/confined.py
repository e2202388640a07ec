"""Runs in a worker, which is sent this file's text. It switches edits on, and counts the lines that run."""

import __future__

import json
import os
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from importlib.machinery import SourceFileLoader
from types import FrameType
from typing import Any

_MOST_LINES = 5000


class OutOfSteps(BaseException):
    """No Exception, so that the code which it stops seldom catches it."""


class Counter:
    """Calls `stop` once the student's files have run so many lines."""

    def __init__(self, folder: str, steps: int, stop: Callable[[], None], *, notes_lines: bool) -> None:
        places: set[tuple[str, int]] = set()
        left = steps

        def count(frame: FrameType, event: str, _: object) -> Any:
            nonlocal left
            left -= 1
            if left < 0:
                sys.setprofile(resume)
                stop()
            return count

        def resume(frame: FrameType, event: str, _: object) -> None:
            """An exception ends the tracing, and whatever catches it may go on."""
            if event in ("call", "c_call") and frame.f_code.co_filename.startswith(folder):
                frame.f_trace = count
                sys.settrace(enter)

        def note(frame: FrameType, event: str, _: object) -> Any:
            places.add((frame.f_code.co_filename, frame.f_lineno))
            count(frame, event, None)
            return note

        def enter(frame: FrameType, event: str, _: object) -> Any:
            return within if frame.f_code.co_filename.startswith(folder) else None

        def report() -> dict[str, Any]:
            lines = sorted((file[len(folder) + 1 :].replace(os.sep, "/"), line or 0) for file, line in places)
            return {"steps": steps - left, "lines": lines[:_MOST_LINES]}

        within, self.report = note if notes_lines else count, report
        sys.settrace(enter)


def serve_edits(worker: Any, reply: Callable[[dict[str, Any]], None], folder: str) -> None:
    """Takes over from the worker's own loop. Each call's reply is followed by the count."""
    files = {name: getattr(each, "__dict__", {}).get("__file__") for name, each in list(sys.modules.items())}
    modules = {file: vars(sys.modules[name]) for name, file in files.items() if str(file).startswith(folder)}
    spaces = [worker.functions, worker.names, *modules.values()]
    # Describing a deep recursion takes longer than the call did.
    worker.describe = lambda error: {"type": type(error).__name__[:100], "text": "", "name": "", "lines": []}
    warnings.simplefilter("ignore")

    def stop() -> None:
        raise OutOfSteps

    while request := worker.read_request():
        counter = Counter(folder, request["most"], stop, notes_lines=request["notes_lines"])
        is_sound = True
        for file, line, text, names in request["statements"]:
            path = os.path.join(folder, *file.split("/"))  # noqa: PTH118
            is_sound &= _run_again(path, "\n" * (line - 1) + text, modules.get(path, {}), names, spaces)
        worker.call(request)
        sys.setprofile(None)
        sys.settrace(None)
        reply(counter.report() | {"is_sound": is_sound})


def _run_again(path: str, text: str, module: dict[str, Any], names: list[str], spaces: list[Any]) -> bool:
    """Whatever stood for an old definition, as after `from helper import f`, stands for the new one."""
    before = {name: module[name] for name in names if name in module}
    try:
        code = compile(text, path, "exec", __future__.annotations.compiler_flag, dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    with suppress(BaseException):
        exec(code, module)
    for name, old in before.items():
        for space in spaces:
            if name in module and space.get(name, spaces) is old:
                space[name] = module[name]
    return True


def run_program(panel: str, main: dict[str, Any]) -> None:
    """Stands in for a program's main file. The panel holds its text, and that of edited helpers."""
    handle = os.open(panel, os.O_RDWR | getattr(os, "O_BINARY", 0))
    request = json.loads(os.read(handle, 1 << 24).partition(b"\n")[0])
    folder = os.path.dirname(main["__file__"])  # noqa: PTH120
    texts = {os.path.join(folder, *file.split("/")): text for file, text in request["texts"].items()}  # noqa: PTH118
    read = SourceFileLoader.get_data
    SourceFileLoader.get_data = lambda self, path: texts[path].encode() if path in texts else read(self, path)  # type: ignore[method-assign]
    code = compile(texts[main["__file__"]], main["__file__"], "exec", dont_inherit=True)

    def report() -> None:
        sys.settrace(None)
        os.lseek(handle, 0, os.SEEK_SET)
        os.write(handle, json.dumps(counter.report()).encode() + b"\n")

    def stop() -> None:
        report()
        os._exit(1)

    counter = Counter(folder, request["most"], stop, notes_lines=request["notes_lines"])
    try:
        exec(code, main)
    finally:
        report()
