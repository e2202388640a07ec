"""Requests for calls, and which of them go to a worker together.

A worker answers each call of a row at once, so a crash is still put down to the call that caused it. Printed
text and files cannot be, so code that makes either is called one call at a time.
"""

import os
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path

from msgspec import Struct

from grader.rubric.model import Function
from grader.runners.interface import allowance_for, memory_bytes
from grader.sandbox.job import SCRATCH_ENTRIES
from grader.sandbox.watching.watch import Allowance
from grader.values.kinds import calls_of
from grader.values.model import Call, Case
from grader.values.wire import frame

_FIRST_LENGTH, _MOST_CALLS = 32, 512
_MOST_BYTES, _MOST_BYTES_OF_A_CALL = 512 * 1024, 64 * 1024
_QUICKEST_CALL, _LONGEST_SLEEP = 25e-6, 0.003


class Asked(Struct, frozen=True):
    function: Function
    case: Case
    request: bytes
    allowance: Allowance


def request_for(function: Function, case: Case, memory: int) -> Sequence[bytes | memoryview]:
    common = {"type": "call", "kind": case.kind, "function": function.id, "memory": memory}
    return calls_of(case.kind).request(common, function, case)


def message_for(row: Sequence[Asked]) -> tuple[bytes, bytes]:
    """The worker reads it whole before it answers, so that neither side can wait on the other's full pipe."""
    requests = b"".join(each.request for each in row)
    return frame({"type": "row", "size": len(requests)}), requests


def least_seconds(calls: int) -> float:
    """How long the grader may sleep, and not keep the worker waiting."""
    return min(_QUICKEST_CALL * calls, _LONGEST_SLEEP)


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

    def __init__(self, overhead: int) -> None:
        self._overhead, self._length = overhead, _FIRST_LENGTH

    def next_of(self, calls: Iterable[tuple[Function, Call]]) -> list[Asked]:
        """Empty if the first had better go alone."""
        row, room = [], _MOST_BYTES
        for function, call in islice(calls, self._length):
            request, allowance = self._prepared(function, call.case)
            if not request or (room := room - len(request)) < 0:
                break
            row.append(Asked(function, call.case, request, allowance))
        if len(row) < 2:
            return []
        self._length = _MOST_CALLS
        return row

    @property
    def are_made(self) -> bool:
        return self._length > 0

    def give_up(self) -> None:
        self._length = 0

    def _prepared(self, function: Function, case: Case) -> tuple[bytes, Allowance]:
        """The request is empty if it is too large for a row."""
        key = "row", function.id, function.limits
        if (known := case.memo.get(key)) is None:
            parts = request_for(function, case, memory_bytes(function, case))
            request = b"".join(parts) if sum(map(len, parts)) <= _MOST_BYTES_OF_A_CALL else b""
            known = case.memo[key] = request, allowance_for(function, case, self._overhead)
        return known
