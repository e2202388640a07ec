"""Running tasks on this machine's cores.

The standard pools do not fit: one dead worker breaks them, and their workers outlive a parent that is killed.
Here each worker has a pipe of its own, and ends when that closes.
"""

import multiprocessing
import os
import signal
import time
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import islice
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from typing import cast

from grader.classroom.running.tasks import TRIES, Graded, Setup, Task, TaskRunner, Ungraded
from grader.sandbox.termination import Terminated, unwind_on_termination

_SECONDS_TO_END = 5
_SECONDS_TO_RECOVER = 0.5


def run_locally(setup: Setup, tasks: Iterator[Task], jobs: int) -> Generator[tuple[str, Graded | Ungraded]]:
    """Each student's id and outcome, as they finish. A task is drawn only when a worker is free for it."""
    workers: list[_Worker] = []
    try:
        for task in islice(tasks, jobs):
            workers.append(_Worker(setup))
            workers[-1].give(task)
        while busy := {each.pipe: each for each in workers if each.task}:
            worker = busy[cast(Connection, wait(list(busy))[0])]
            if finished := worker.take():
                if following := next(tasks, None):
                    worker.give(following)
                yield finished
    finally:
        for worker in workers:
            worker.end()


class _Worker:
    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self.task: Task | None = None
        self._tries = 0
        self._start()

    def _start(self) -> None:
        try:
            self._spawn()
        except OSError:  # A machine may be short of processes or descriptors for a moment only.
            time.sleep(_SECONDS_TO_RECOVER)
            self._spawn()

    def _spawn(self) -> None:
        # Spawned, so that it inherits no other worker's pipe.
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        with theirs, _without_resource_tracker():
            process = context.Process(target=_serve, args=(self._setup, theirs))
            process.start()
        self._process = process  # Only one that has started can be ended.

    def give(self, task: Task, tries: int = 0) -> None:
        self.task, self._tries = task, tries + 1
        try:
            self.pipe.send(task)
        except OSError:  # `take` will find that it has ended, where it might have waited for ever.
            self._process.terminate()

    def take(self) -> tuple[str, Graded | Ungraded] | None:
        """None if the worker died, and its successor has the task."""
        task = self.task
        assert task is not None
        try:
            outcome = self.pipe.recv()
        except (EOFError, OSError):
            self.end()
            outcome = Ungraded(
                f"Its worker died {TRIES} times, last with exit status {self._process.exitcode}."
            )
            self._start()
            if self._tries < TRIES:
                self.give(task, self._tries)
                return None
        self.task = None
        return task.student, outcome

    def end(self) -> None:
        self.pipe.close()
        if self.task:
            self._process.terminate()
        self._process.join(_SECONDS_TO_END)
        self._process.kill()
        self._process.join()


@contextmanager
def _without_resource_tracker() -> Iterator[None]:
    """Workers need none. Python writes to it at each start, and if that fails, waits for it for ever."""
    nowhere, usual = os.open(os.devnull, os.O_WRONLY), resource_tracker.getfd
    resource_tracker.getfd = lambda: nowhere
    try:
        yield
    finally:
        resource_tracker.getfd = usual
        os.close(nowhere)


def _serve(setup: Setup, pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    unwind_on_termination()
    with suppress(EOFError, OSError, Terminated), closing(TaskRunner(setup)) as runner:
        while True:
            pipe.send(runner.run(pipe.recv()))
