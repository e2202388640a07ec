"""Pools, processes and event loops, within the one process that a worker may have.

Confinement refuses new processes, sockets and shared memory. Threads, pipes and private files do their jobs.
"""

import os
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from grader.runners.python.surroundings.patches import nothing, patch_on_import, replacing

# The same on every machine, and few, as each thread's stack counts as the student's memory.
_PROCESSORS, _POOL_THREADS, _STACK_BYTES = 2, 16, 2 << 20


def keep_in_one_process() -> None:
    threading.stack_size(_STACK_BYTES)
    vars(os).update(dict.fromkeys({"cpu_count", "process_cpu_count"} & vars(os).keys(), lambda: _PROCESSORS))
    patch_on_import(
        {
            "multiprocessing": _multiprocessing,
            "multiprocessing.pool": _pools,
            "multiprocessing.heap": lambda heap: setattr(heap.Arena, "_dir_candidates", []),
            "multiprocessing.shared_memory": _shared_memory,
            "concurrent.futures.thread": _thread_executor,
            "concurrent.futures.process": _process_executor,
            "asyncio.selector_events": _event_loop,
            "joblib._multiprocessing_helpers": replacing(mp=None),
        }
    )


def _as_if_sent(function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Any:
    """Another process works on copies, so what it changes in them must not come back."""
    arguments, options = pickle.loads(pickle.dumps((arguments, options)))
    return pickle.loads(pickle.dumps(function(*arguments, **options)))


def _multiprocessing(multiprocessing: Any) -> None:
    import queue

    class Queue(queue.Queue[Any]):
        close = join_thread = cancel_join_thread = nothing

    class Process(threading.Thread):
        terminate = kill = close = nothing
        pid, exitcode = os.getpid(), 0

    def manager() -> Any:
        from contextlib import nullcontext
        from multiprocessing import dummy

        return type("Manager", (nullcontext,), {"__getattr__": lambda _, name: getattr(dummy, name)})(dummy)

    def pipe(duplex: bool = True) -> Any:
        from multiprocessing.dummy import Pipe

        return Pipe(duplex)

    locks = ("Lock", "RLock", "Condition", "Semaphore", "BoundedSemaphore", "Event", "Barrier")
    makers: dict[str, Any] = {name: getattr(threading, name) for name in locks}
    makers |= dict.fromkeys(("Queue", "JoinableQueue", "SimpleQueue"), Queue)
    makers |= {"Process": Process, "Manager": manager, "Pipe": pipe}
    vars(multiprocessing).update(makers)
    contexts = multiprocessing.context.BaseContext
    for context in (contexts, *contexts.__subclasses__()):
        for name, maker in makers.items():
            setattr(context, name, staticmethod(maker))


def _pools(pool: Any) -> None:
    import queue

    threads: Any = pool.ThreadPool
    start = threads.__mro__[1].__init__

    class Notices(queue.SimpleQueue[None]):
        _reader = None

    def begin(self: Any, processes: int | None = None, initializer: Any = None, initargs: Any = ()) -> None:
        context = type("Context", (), {"SimpleQueue": Notices})
        start(self, processes and min(processes, _POOL_THREADS), initializer, initargs, None, context)

    def wait(_: object, notices: Notices, timeout: object = None) -> None:
        with suppress(queue.Empty):
            notices.get(timeout=1)

    threads.__init__, threads._wait_for_updates = begin, staticmethod(wait)

    class Pool(threads):  # type: ignore[misc]
        """One thread, as code for processes may use its globals without a lock."""

        def __init__(
            self, processes: Any = None, initializer: Any = None, initargs: Any = (), *_: Any, **__: Any
        ) -> None:
            super().__init__(1, initializer, initargs)

    def sending(name: str) -> Callable[..., Any]:
        def method(self: Any, func: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
            return getattr(threads, name)(self, partial(_as_if_sent, func), *arguments, **options)

        return method

    for name in ("apply_async", "_map_async", "imap", "imap_unordered"):
        setattr(Pool, name, sending(name))
    pool.Pool = Pool


def _shared_memory(module: Any) -> None:
    module.resource_tracker = SimpleNamespace(register=nothing, unregister=nothing)
    module._posixshmem = SimpleNamespace(
        shm_open=lambda name, flags, mode: os.open(f".{name[1:]}", flags, mode),
        shm_unlink=lambda name: Path(f".{name[1:]}").unlink(),
    )


def _thread_executor(module: Any) -> None:
    start = module.ThreadPoolExecutor.__init__

    def begin(self: Any, max_workers: int | None = None, *arguments: Any, **options: Any) -> None:
        start(self, max_workers and min(max_workers, _POOL_THREADS), *arguments, **options)

    module.ThreadPoolExecutor.__init__ = begin


def _process_executor(module: Any) -> None:
    from concurrent.futures import ThreadPoolExecutor

    class ProcessPoolExecutor(ThreadPoolExecutor):
        def __init__(
            self,
            max_workers: Any = None,
            mp_context: Any = None,
            initializer: Any = None,
            initargs: Any = (),
            **_: Any,
        ) -> None:
            super().__init__(1, initializer=initializer, initargs=initargs)

        def submit(self, function: Any, /, *arguments: Any, **options: Any) -> Any:
            return super().submit(_as_if_sent, function, *arguments, **options)

    module.ProcessPoolExecutor = ProcessPoolExecutor


class _PipeEnd:
    """As much of a socket as an event loop needs in order to wake itself."""

    def __init__(self, descriptor: int, mode: str) -> None:
        os.set_blocking(descriptor, False)
        self._file = open(descriptor, mode, buffering=0)  # noqa: SIM115
        self.fileno, self.close, self.send, self.recv = (
            self._file.fileno,
            self._file.close,
            self._file.write,
            self._file.read,
        )


def _event_loop(module: Any) -> None:
    def make_self_pipe(loop: Any) -> None:
        loop._ssock, loop._csock = map(_PipeEnd, os.pipe(), ("rb", "wb"))
        loop._internal_fds += 1
        loop._add_reader(loop._ssock.fileno(), loop._read_from_self)

    if sys.platform == "linux":
        module.BaseSelectorEventLoop._make_self_pipe = make_self_pipe
