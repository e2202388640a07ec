"""Requests for calls, and which of them go to a worker together.

A row is held to the limits of a single call, and to far less time. So whatever passes in a row would pass
alone. A row that prints, writes or stops is dropped, as it cannot be told which of its calls did that.
"""

import os
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from grader.rubric.model import Function
from grader.runners.interface import memory_bytes
from grader.sandbox.job import MEGABYTE, SCRATCH_ENTRIES
from grader.sandbox.process import Process
from grader.sandbox.watching.watch import Allowance
from grader.values.kinds import calls_of
from grader.values.model import Call, Case
from grader.values.wire import Garbled, frame, receive_message

_FIRST_LENGTH, _MOST_CALLS = 64, 512
_MOST_BYTES, _MOST_BYTES_OF_A_CALL = 512 * 1024, 64 * 1024
_SECONDS = 0.05


class Asked(Struct, frozen=True):
    function: Function
    case: Case
    request: bytes = b""


class _Made(Struct, frozen=True):
    count: Annotated[int, Meta(ge=1)]


_MADE = msgspec.json.Decoder(_Made)


def request_for(function: Function, case: Case, memory: int) -> Sequence[bytes | memoryview]:
    common = {"type": "call", "kind": case.kind, "function": function.id, "memory": memory}
    return calls_of(case.kind).request(common, function, case)


def ask_for(row: Sequence[Asked], worker: Process, overhead: int) -> int:
    """Gives how many of the calls were made. Their replies follow."""
    limits = {each.function.id: each.function.limits for each in row}.values()
    memory = min(each.megabytes for each in limits) * MEGABYTE
    seconds = min(_SECONDS, *(each.seconds for each in limits))
    requests = b"".join(each.request for each in row)
    worker.allow(Allowance(seconds, seconds, memory + overhead))
    worker.send(frame({"type": "row", "size": len(requests), "memory": memory, "seconds": seconds}), requests)
    if (count := receive_message(worker, _MADE).count) > len(row):
        raise Garbled
    return count


def state_of(folder: Path) -> object:
    """It changes with whatever is written there."""
    try:
        places = (f"{parent}{os.sep}{name}" for parent, _, names in os.walk(folder) for name in (".", *names))
        found = ((place, os.lstat(place)) for place in islice(places, SCRATCH_ENTRIES))
        return [(place, status.st_size, status.st_mtime_ns) for place, status in found]
    except (OSError, RecursionError):
        return object()


class Rows:
    """The first is short, as it may be made in vain."""

    def __init__(self) -> None:
        self._length = _FIRST_LENGTH

    @property
    def are_made(self) -> bool:
        return self._length > 0

    def next_of(self, calls: Iterable[tuple[Function, Call]]) -> list[Asked]:
        """Empty if the first had better go alone."""
        row, room = [], _MOST_BYTES
        for function, call in islice(calls, self._length):
            request = _small_request(function, call.case)
            if not request or (room := room - len(request)) < 0:
                break
            row.append(Asked(function, call.case, request))
        if len(row) < 2:
            return []
        self._length = _MOST_CALLS
        return row

    def give_up(self) -> None:
        self._length = 0


def _small_request(function: Function, case: Case) -> bytes:
    """Empty if it is too large for a row."""
    if (request := case.memo.get(key := ("row", function.id))) is None:
        parts = request_for(function, case, memory_bytes(function, case))
        request = case.memo[key] = b"".join(parts) if sum(map(len, parts)) <= _MOST_BYTES_OF_A_CALL else b""
    return request
