"""Reads the buffers that a running program sends. See runtime/snapshots.h."""

import signal
import struct
from collections import defaultdict

from msgspec import Struct

from grader.sandbox.job import MEGABYTE
from grader.sandbox.process import Process, Stopped
from grader.values.model import Case
from grader.values.outcome import Snapshot

_HEADER = struct.Struct("=3Q64s")
# Of a buffer that changes in every turn of a loop, the first and the last states are kept.
_FIRST_STATES, _LAST_STATES = 6, 10
_MOST_BUFFERS, _MOST_RECORDS, _MOST_BYTES = 64, 200_000, 256 * MEGABYTE


class Recording(Struct, frozen=True):
    snapshots: tuple[Snapshot, ...]
    """In the order in which they were taken."""
    launches: int
    """How many kernels ran to their end."""
    was_stopped: bool
    """The program used up its allowance, or was killed."""


def snapshot_limit(case: Case) -> int:
    """The bytes to take of one buffer: room for all of a program's arrays, should they share it."""
    return min(32 * case.size + MEGABYTE // 8, _MOST_BYTES // 4)


def record(process: Process, limit: int) -> Recording:
    """Whatever came before a crash, a time-out or a garbled record stands."""
    buffers: defaultdict[int, list[tuple[int, Snapshot]]] = defaultdict(list)
    launches, room, was_stopped = 0, _MOST_BYTES, False
    try:
        for number in range(_MOST_RECORDS):
            buffer, launches, size, name = _HEADER.unpack(process.receive(_HEADER.size))
            if size > min(limit, room):
                break
            data = bytes(process.receive(size))
            if data and (buffer in buffers or len(buffers) < _MOST_BUFFERS):
                states = buffers[buffer]
                states.append((number, Snapshot(data, name.partition(b"\0")[0].decode("ascii", "replace"))))
                room -= size
                if len(states) > _FIRST_STATES + _LAST_STATES:
                    room += len(states.pop(_FIRST_STATES)[1].data)
    except Stopped as stop:
        was_stopped = stop.excess is not None or stop.status == -signal.SIGKILL
    process.end()
    distinct: dict[bytes, Snapshot] = {}
    for _, snapshot in sorted(state for states in buffers.values() for state in states):
        distinct.setdefault(snapshot.data, snapshot)
    return Recording(tuple(distinct.values()), launches, was_stopped)
