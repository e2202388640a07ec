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
from contextlib import suppress
from pathlib import Path
from types import FunctionType
from typing import Any, TextIO

import msgspec
import numpy as np

from grader.arrays import Array
from grader.runners.python.concurrency import keep_in_one_process
from grader.runners.python.debuggers import ignore_breakpoints
from grader.runners.python.displays import close_figures
from grader.runners.python.loader import StudentLoader, describe
from grader.runners.python.values import NotNumbers, as_numbers, narrowed, split_outputs
from grader.runners.python.wire import LENGTH, frame

if sys.platform == "linux":
    import resource

_KEPT_VALUES = 1 << 18
_BUFFER = 1 << 16


def serve_calls() -> None:
    worker = _Worker()
    while request := worker.read_request():
        (worker.load if request["type"] == "load" else worker.call)(request)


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
        self._returned: dict[object, list[tuple[Array, bytes]]] = {}

    def read_request(self) -> dict[str, Any] | None:
        length = self._requests.read(LENGTH.size)
        return msgspec.json.decode(self._requests.read(*LENGTH.unpack(length))) if length else None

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
            reply = {
                "type": "loaded",
                "errors": loader.errors,
                "functions": self._names(request["wanted"]),
                "has_work": any(map(_has_work, map(loader.functions.get, request["wanted"]))),
                "is_cut_short": loader.needed_only,
                "has_threads": threading.active_count() > 1,
            }
        except BaseException as error:
            reply = {"type": "raised", "error": describe(error, self._folder)}
        loader.announce = lambda _: None
        self._reply(reply)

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

    def _names(self, wanted: list[str]) -> list[str]:
        """The functions asked for, then others of the student's that may be misspellings of them."""
        functions = self._loader.functions
        own = [name[:100] for name, value in functions.items() if type(value) is FunctionType]
        return [name for name in wanted if name in functions] + own[:100]

    def call(self, request: dict[str, Any]) -> None:
        inputs = {name: self._read_array(dtype, shape) for name, dtype, shape in request["inputs"]}
        originals = {name: _content(inputs[name]) for name in request["const"]}
        arguments = [array if array.shape else array.item() for array in inputs.values()]
        self._limit_memory(request["memory"])
        started = time.perf_counter()
        try:
            returned = self._loader.functions[request["function"]](*arguments)
            seconds = time.perf_counter() - started
            names = list(request["outputs"])
            values = split_outputs(returned, names, {name: inputs[name] for name in names if name in inputs})
            outputs = list(map(as_numbers, names, values))
            close_figures()
        except NotNumbers as error:
            return self._reply({"type": "not_numbers", "text": str(error)})
        except BaseException as error:
            self._limit_memory(request["memory"])  # Room to report, if memory is what ran out.
            seconds = time.perf_counter() - started
            return self._reply({"type": "raised", "error": describe(error, self._folder), "seconds": seconds})
        reply: dict[str, Any] = {
            "type": "returned",
            "seconds": seconds,
            "changed": [name for name, content in originals.items() if content != _content(inputs[name])],
            "overwrote": self._overwrote_earlier(request["function"], outputs),
        }
        reply["outputs"], sent = [], []
        for array, dtype in zip(outputs, request["outputs"].values(), strict=True):
            if array.size <= request["max_values"]:
                sent.append(array := narrowed(array, dtype))
            reply["outputs"].append((array.dtype.str[1:], array.shape))
        return self._reply(reply, sent)

    def _overwrote_earlier(self, function: str, outputs: list[Array]) -> bool:
        """Looks where a reused buffer would show: in the latest results of this function and these shapes."""
        keys = (function, (function, *(array.shape for array in outputs)), "any function")
        earlier = {id(kept): kept for key in keys for kept in self._returned.get(key, ())}
        if any(array.tobytes() != content for array, content in earlier.values()):
            self._returned.clear()
            return True
        kept = [(array, array.tobytes()) for array in outputs if array.size <= _KEPT_VALUES]
        self._returned.update(dict.fromkeys(keys, kept))
        return False

    def _read_array(self, dtype: str, shape: list[int]) -> Array:
        array = np.empty(shape, dtype)
        self._requests.readinto(array.data)
        return array

    def _limit_memory(self, allowed: int) -> None:
        """Counted from what is in use now, so that one function's leak takes nothing from another."""
        if sys.platform == "linux":
            in_use = int(os.pread(self._memory_use, 200, 0).split()[5]) * resource.getpagesize()
            hard = resource.getrlimit(resource.RLIMIT_DATA)[1]
            soft = in_use + allowed if hard == resource.RLIM_INFINITY else min(in_use + allowed, hard)
            resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))

    def _reply(self, message: dict[str, Any], arrays: list[Array] | None = None) -> None:
        with suppress(OSError, ValueError):
            self._output.flush()
        self._replies.write(frame(message))
        for array in arrays or ():
            self._replies.write(np.ascontiguousarray(array).data)
        self._replies.flush()


def _output_stream() -> TextIO:
    return os.fdopen(1, "w", encoding="utf-8", errors="backslashreplace", closefd=False)


def _has_work(function: object) -> bool:
    if type(function) is not FunctionType:
        return function is not None
    steps = dis.get_instructions(function)
    return any("LOAD_FAST" in each.opname or "DEREF" in each.opname for each in steps) or bool(
        set(function.__code__.co_names) - {"NotImplementedError"}
    )


def _seed_chance(seed: int) -> None:
    """Code that uses chance gets the same score each time."""
    random.seed(seed)
    np.random.seed(seed % (1 << 32))
    vars(np.random.bit_generator)["randbits"] = random.Random(seed).getrandbits  # Seeds `default_rng()`.


def _content(array: Array) -> tuple[tuple[int, ...], bytes]:
    return array.shape, array.tobytes()
