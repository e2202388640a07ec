"""The process from which workers are forked. It has numpy loaded, and never sees gold or a submission."""

import json
import os
import signal
import socket
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from grader.sandbox.confine import become, confine, probe
from grader.sandbox.folders import remove_tree
from grader.sandbox.job import Job

MAX_MESSAGE = 1 << 20
_REPORT = 3


def serve(folder: Path, without: Collection[str], python_worker: Callable[[], None]) -> None:
    """Answer the grader on standard input, a socket. However the grader ends, leave nothing behind."""
    grader = socket.socket(fileno=0)
    running: set[int] = set()
    try:
        (scratch := folder / "probe" / "scratch").mkdir(parents=True)
        layers = probe(str(scratch), without)
        grader.send(json.dumps(layers).encode())
        while True:
            request, streams, _, _ = socket.recv_fds(grader, MAX_MESSAGE, 3)
            if not request:
                break
            if streams:
                pid, problem = _start(Job.decode(request), streams, layers, python_worker)
                running.add(pid)
                grader.send(json.dumps([pid, problem]).encode())
            else:
                running.remove(pid := int(request))
                grader.send(json.dumps(_end(pid)).encode())
    except ConnectionError:
        pass
    finally:
        for pid in running:
            _end(pid)
        remove_tree(folder)


def _start(
    job: Job, streams: Sequence[int], layers: Sequence[str], python_worker: Callable[[], None]
) -> tuple[int, str]:
    """The child's id, and what went wrong before any of the student's code could run."""
    reading, writing = os.pipe()
    if (pid := os.fork()) == 0:
        _child(job, (*streams, writing), layers, python_worker)
    for descriptor in (*streams, writing):
        os.close(descriptor)
    with os.fdopen(reading, errors="replace") as report:
        return pid, report.read()


def _child(
    job: Job, streams: Sequence[int], layers: Sequence[str], python_worker: Callable[[], None]
) -> NoReturn:
    try:
        os.setsid()
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
        os.set_inheritable(_REPORT, False)
        os.closerange(_REPORT + 1, max(streams) + 1)
        confine(job, layers)
        become(job, python_worker, on_ready=lambda: os.close(_REPORT))
    except Exception as error:
        os.write(_REPORT, f"{type(error).__name__}: {error}".encode(errors="replace"))
    finally:
        os._exit(1)


def _end(pid: int) -> int:
    """The child is reaped only here, so its id cannot pass to another process before it is signalled."""
    with suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
