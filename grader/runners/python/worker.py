"""The confined side of a Python submission: it loads the student's module, then makes calls as they come.

Nothing here is trusted by the grader. It holds inputs only, so lying can gain it nothing.
"""

import dis
import faulthandler
import io
import os
import random
import signal
import site
import sys
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import FunctionType
from typing import Any, TextIO

import msgspec

from grader.runners.python.loading.loader import StudentLoader, describe
from grader.runners.python.script import run_script
from grader.runners.python.surroundings.concurrency import keep_in_one_process
from grader.runners.python.surroundings.debuggers import ignore_breakpoints
from grader.runners.python.surroundings.displays import close_figures
from grader.runners.python.surroundings.patches import patch_on_import
from grader.values.wire import ANSWERERS, LENGTH, Answerer, frame

if sys.platform == "linux":
    import resource

    _PAGE = resource.getpagesize()

_BUFFER, _ROW_BYTES = 1 << 16, 1 << 19


def serve_calls() -> None:
    worker = _Worker()
    while request := worker.read_request():
        getattr(worker, request["type"])(request)


class _Worker:
    def __init__(self) -> None:
        # The standard streams move aside, so that `input()` meets the end and `print()` is only output.
        self._requests, self._replies = (
            io.BufferedReader(io.FileIO(os.dup(0)), _BUFFER),
            os.fdopen(os.dup(1), "wb", _BUFFER),
        )
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self._output = _output_stream()
        sys.stdin, sys.stdout, sys.stderr = os.fdopen(0, closefd=False), self._output, self._output
        faulthandler.enable(2, all_threads=False)
        site.setquit()
        self._memory_use = os.open("/proc/self/statm", os.O_RDONLY) if sys.platform == "linux" else -1
        self._answerers: dict[str, Answerer] = {
            kind: sys.modules[name].Answerer() for kind, name in ANSWERERS.items() if name in sys.modules
        }

    def read_request(self) -> dict[str, Any] | None:
        return _request_in(self._requests)

    def load(self, request: dict[str, Any]) -> None:
        self._folder = Path(request["folder"])
        self._loader = loader = StudentLoader(
            self._folder, request["skip"], request["needed_only"], request["wanted"]
        )
        ignore_breakpoints()
        keep_in_one_process()
        sys.argv = [request["file"]]
        if request["seed"] is not None:
            _seed_chance(request["seed"])
        self._limit_memory(request["memory"])
        loader.announce = self._reply
        reply: dict[str, Any]
        try:
            loader.load_main(request["file"])
            self._undo_script()
            self.functions, self.names = loader.functions, loader.names
            reply = {
                "type": "loaded",
                "errors": loader.errors,
                "functions": self._defined(request["wanted"], request["variables"]),
                "has_work": any(
                    _has_work((self.names if each in request["variables"] else self.functions).get(each))
                    for each in request["wanted"]
                ),
                "is_cut_short": loader.needed_only,
                "has_threads": threading.active_count() > 1,
            }
        except BaseException as error:
            reply = {"type": "raised", "error": describe(error, self._folder)}
        loader.announce = lambda _: None
        self._reply(reply)

    def run(self, request: dict[str, Any]) -> None:
        """A whole program, with which the worker ends."""
        ignore_breakpoints()
        keep_in_one_process()
        if request["seed"] is not None:
            _seed_chance(request["seed"])
        self._limit_memory(request["memory"])
        run_script(request, self._reply, lambda: self._limit_memory(request["memory"]))

    def hand_over(self, request: dict[str, Any]) -> None:
        """To more of the grader's code, which few workers need. Its file is out of a worker's reach."""
        exec(request["source"], {"worker": self, "reply": self._reply})

    def _undo_script(self) -> None:
        """What a script sets up for its own run must not stop or slow the calls."""
        sys.settrace(None)
        sys.setprofile(None)
        getattr(signal, "alarm", int)(0)
        faulthandler.cancel_dump_traceback_later()
        if tracemalloc := sys.modules.get("tracemalloc"):
            tracemalloc.stop()
        if self._output.closed:
            self._output = _output_stream()
        sys.stdout = sys.stderr = self._output
        close_figures()

    def _defined(self, wanted: list[str], variables: list[str]) -> list[str]:
        """The functions asked for, then others of the student's that may be misspellings of them."""
        functions = self._loader.functions
        own = [name[:100] for name, value in functions.items() if type(value) is FunctionType]
        return [name for name in wanted if name in (self.names if name in variables else functions)] + own[
            :100
        ]

    def describe(self, error: BaseException) -> dict[str, Any]:
        return describe(error, self._folder)

    def call(self, request: dict[str, Any]) -> None:
        self._answerers[request["kind"]].read(request, self._requests)
        self._limit_memory(request["memory"])
        self._reply(*self._answer(request))

    def row(self, request: dict[str, Any]) -> None:
        """Makes as many of the calls as are quick and small, and then replies to them all."""
        requests, replies, count = io.BytesIO(self._requests.read(request["size"])), bytearray(), 0
        self._limit_memory(request["memory"])
        deadline = time.monotonic() + request["seconds"]
        while len(replies) < _ROW_BYTES and (call := _request_in(requests)):
            self._answerers[call["kind"]].read(call, requests)
            reply, following = self._answer(call)
            replies += frame(reply)
            for data in following:
                replies += data
            count += 1
            if time.monotonic() > deadline:
                break
        self._reply({"count": count}, [replies])

    def _answer(self, request: dict[str, Any]) -> tuple[dict[str, Any], list[Any]]:
        answerer = self._answerers[request["kind"]]
        started = time.perf_counter()
        try:
            reply, following = answerer.answer(request, self)
            close_figures()
        except BaseException as error:
            self._limit_memory(request["memory"])  # Room to report, if memory is what ran out.
            seconds = time.perf_counter() - started
            return {"type": "raised", "error": describe(error, self._folder), "seconds": seconds}, []
        return reply, following

    def _limit_memory(self, allowed: int) -> None:
        """Counted from what is in use now, so that one function's leak takes nothing from another."""
        if sys.platform == "linux":
            in_use = int(os.pread(self._memory_use, 200, 0).split()[5]) * _PAGE
            hard = resource.getrlimit(resource.RLIMIT_DATA)[1]
            soft = in_use + allowed if hard == resource.RLIM_INFINITY else min(in_use + allowed, hard)
            resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))

    def _reply(self, message: dict[str, Any], following: Iterable[Any] = ()) -> None:
        with suppress(OSError, ValueError):
            self._output.flush()
        self._replies.write(frame(message))
        for data in following:
            self._replies.write(data)
        self._replies.flush()


def _request_in(stream: io.BufferedIOBase) -> dict[str, Any] | None:
    length = stream.read(LENGTH.size)
    return msgspec.json.decode(stream.read(*LENGTH.unpack(length))) if length else None


def _output_stream() -> TextIO:
    return os.fdopen(1, "w", encoding="utf-8", errors="backslashreplace", closefd=False)


def _has_work(function: object) -> bool:
    if type(function) is not FunctionType:
        return function is not None and function is not ...
    steps = dis.get_instructions(function)
    return any("LOAD_FAST" in each.opname or "DEREF" in each.opname for each in steps) or bool(
        set(function.__code__.co_names) - {"NotImplementedError"}
    )


def _seed_chance(seed: int) -> None:
    """Code that uses chance gets the same score each time."""

    def seed_numpy(np: Any) -> None:
        np.random.seed(seed % (1 << 32))
        vars(np.random.bit_generator)["randbits"] = random.Random(seed).getrandbits  # Seeds `default_rng()`.

    random.seed(seed)
    patch_on_import({"numpy": seed_numpy})
