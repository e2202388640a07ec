"""Running tasks on the workers of a dask.distributed scheduler."""

import logging
import os
import threading
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from itertools import islice
from typing import Any

from grader.classroom.running.tasks import Graded, Setup, Task, TaskRunner, Ungraded, internal_fault
from grader.errors import InternalError, UsageError

_FEWEST_IN_FLIGHT = 16
_IN_FLIGHT_PER_THREAD = 4

# In a worker: the runner of each of its threads, for each run.
_runners: dict[tuple[str, int], TaskRunner] = {}


def run_on_cluster(
    setup: Setup, tasks: Iterator[Task], address: str
) -> Generator[tuple[str, Graded | Ungraded]]:
    """Each student's id and outcome, as they finish. The scheduler moves a dead worker's tasks to another."""
    run = os.urandom(8).hex()
    with _connect(address) as client:
        try:
            yield from _collect(client, run, setup, tasks)
        except (OSError, CancelledError) as error:
            raise InternalError(
                f"The scheduler at {address} was lost. What was graded is kept; run the command again."
            ) from error
        finally:
            if client.status == "running":
                with suppress(OSError):
                    client.run(_end_run, run, on_error="ignore")


def _connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError as error:
        raise UsageError("--scheduler needs dask. Install this package with its `cluster` extra.") from error
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # Its tracebacks repeat our errors.
    try:
        get_address_host_port(address)  # A Client that fails on a malformed address hangs at exit.
        return Client(address, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError) as error:
        raise UsageError(f"{address}: no dask scheduler can be reached there: {error}") from error


def _collect(
    client: Any, run: str, setup: Setup, tasks: Iterator[Task]
) -> Iterator[tuple[str, Graded | Ungraded]]:
    """Few tasks are in flight, and results are released at once: a dead worker's would be made again."""
    from distributed import as_completed

    students: dict[str, str] = {}
    finishing = as_completed(loop=client.loop)
    while True:
        room = max(_FEWEST_IN_FLIGHT, _IN_FLIGHT_PER_THREAD * sum(client.nthreads().values())) - len(students)
        for task in islice(tasks, max(room, 0)):
            future = client.submit(_run_task, run, setup, task, pure=False)
            students[future.key] = task.student
            finishing.add(future)
        if not students:
            return
        future = next(finishing)
        error = future.exception()
        outcome = internal_fault(error) if error else future.result()
        future.release()
        yield students.pop(future.key), outcome


def _run_task(run: str, setup: Setup, task: Task) -> Graded | Ungraded:
    key = (run, threading.get_ident())
    if key not in _runners:
        _runners[key] = TaskRunner(setup)
    return _runners[key].run(task)


def _end_run(run: str) -> None:
    for key in [key for key in list(_runners) if key[0] == run]:
        _runners.pop(key).close()
