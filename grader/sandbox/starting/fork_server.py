"""The process from which workers are forked. It never sees gold or a submission.

A fork takes longer the more is loaded, so it imports a module only once a job asks for it.
"""

import io
import json
import os
import socket
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from grader.sandbox.ending import end_group
from grader.sandbox.folders import remove_tree
from grader.sandbox.job import TRAMPOLINE_LAYERS, Job
from grader.sandbox.layers.confine import probe
from grader.sandbox.starting.startup import load, start

MAX_MESSAGE = 1 << 20
_REPORT = 3


def serve(folder: Path, without: Collection[str], python_worker: Callable[[], None]) -> None:
    """Answer the grader on standard input, a socket. However the grader ends, leave nothing behind."""
    grader = socket.socket(fileno=0)
    running: set[int] = set()
    try:
        (scratch := folder / "probe" / "scratch").mkdir(parents=True, exist_ok=True)
        layers = probe(str(scratch), without)
        with suppress(ConnectionError):
            grader.send(json.dumps(layers).encode())
            while True:
                request, streams, _, _ = socket.recv_fds(grader, MAX_MESSAGE, 3)
                if not request:
                    break
                if request.isdigit():
                    running.remove(pid := int(request))
                    grader.send(json.dumps(end_group(pid)).encode())
                elif request.startswith(b"["):
                    load(json.loads(request))
                else:
                    load((job := Job.decode(request)).modules)
                    pid, report = _start(job, streams, layers, python_worker)
                    running |= {pid} - {0}
                    grader.send(json.dumps([pid, report]).encode())
    finally:
        for pid in running:
            end_group(pid)
    remove_tree(folder)  # Not after a failure of this server: the grader will start another.


def _start(
    job: Job, streams: list[int], layers: Sequence[str], python_worker: Callable[[], None]
) -> tuple[int, str]:
    """The child's id, or 0 if there is none, and its report."""
    pid = 0
    try:
        if len(streams) < 3:
            return pid, "Too many open files"
        reading, writing = os.pipe()
        streams.append(writing)
        with io.FileIO(reading) as report:
            if job.trampoline and tuple(layers) == TRAMPOLINE_LAYERS:
                from grader.sandbox.starting.trampoline import spawn

                pid = spawn(job, streams[:_REPORT], writing)
            elif (pid := os.fork()) == 0:
                _child(job, streams, layers, python_worker)
            _close_all(streams)
            return pid, report.readall().decode(errors="replace")
    except OSError as error:
        return pid, error.strerror or str(error)
    finally:
        _close_all(streams)


def _close_all(streams: list[int]) -> None:
    while streams:
        os.close(streams.pop())


def _child(
    job: Job, streams: Sequence[int], layers: Sequence[str], python_worker: Callable[[], None]
) -> NoReturn:
    try:
        os.setsid()
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
        os.closerange(_REPORT + 1, max(streams) + 1)
        start(job, layers, python_worker, _REPORT)
    finally:
        os._exit(1)
