"""What the runtime reports of a run, and the advice that goes with it. See runtime/events.h."""

import re

from msgspec import Struct

_EVENT = re.compile(r"\n\x01cuda\t(\w+)\t([^\t\n]{1,600})((?:\t[^\t\n]*){0,3})\n")
_MAX_EVENTS = 40
_CHECK_INDEX = (
    "A GPU may let this pass. The last block usually has spare threads, so guard each access: `if (i < n)`. "
    "Check the size that you allocate, too."
)
_SAME_BARRIER = (
    "Every thread of a block must reach the same __syncthreads(), unless it has returned. "
    "Move the barrier out of the `if`, or out of a loop whose count differs between threads."
)
ADVICE = {
    **dict.fromkeys(("bounds", "stray_read", "stray_write"), _CHECK_INDEX),
    "wild_pointer": "Check the index, and that cudaMalloc has set the pointer.",
    "host_pointer": "Allocate with cudaMalloc, copy the data there with cudaMemcpy, and pass that pointer.",
    "device_pointer": "Copy the data to the host first, with cudaMemcpy or cudaMemcpyFromSymbol.",
    "freed": "Free it only after its last use.",
    "constant": "Only the host can set constant memory, with cudaMemcpyToSymbol.",
    "split_barrier": _SAME_BARRIER,
    "skipped_barrier": _SAME_BARRIER,
    "launch": "A GPU refuses this too, and says so only if you call cudaGetLastError(). Check the sizes.",
    "allocation": "Check the size in bytes, and pass the pointer's address: cudaMalloc(&pointer, bytes).",
    "copy": "The order is (destination, source, bytes, direction). Check each, and the result of the call.",
    "direction": "Give the direction that fits the two pointers.",
    "free": "Free each allocation once: with cudaFree after cudaMalloc, and with free after malloc.",
    "import": "Read the inputs as the starter does.",
    "answer": "Check the sizes that you pass to wbSolution.",
    "no_kernel": "The work is meant to be done on the device.",
    "unwritten": "New memory is not always zero on a GPU. Clear it, with cudaMemset or in the kernel.",
    "thread_race": "Put __syncthreads() between the two, or use an atomic if both update the same place.",
    "block_race": "Blocks run in any order, and __syncthreads() does not order them. "
    "Use an atomic, or do the second step in another kernel.",
    "write_race": "Let one thread write each place, or put __syncthreads() between the two writes.",
}
REFUSED_CALLS = ("launch", "allocation", "copy")
"""The program goes on after these, as on a device, but they are the likely cause of whatever goes wrong."""
WARNINGS = (*REFUSED_CALLS, "direction", "free", "skipped_barrier", "no_kernel")
STRAYS = ("stray_write", "stray_read")
"""Accesses out of bounds that were let pass."""
RACES = ("thread_race", "block_race", "write_race")


class Event(Struct, frozen=True):
    code: str
    message: str
    """Follows the word "program"."""
    places: tuple[str, ...]
    """Each is `label@file:line`, or `label@` and the addresses of a backtrace."""

    @property
    def advice(self) -> str:
        return ADVICE.get(self.code, "")


def split_events(printed: str) -> tuple[str, tuple[Event, ...]]:
    """The student's own output, and the events. Any of it may be forged, which earns nothing."""
    found = _EVENT.findall(printed)
    strays = {each[0]: each for each in found if each[0] in STRAYS}
    found = [*strays.values(), *[each for each in found if each[0] not in STRAYS][-_MAX_EVENTS:]]
    events = (Event(code, message, tuple(places.split("\t")[1:])) for code, message, places in found)
    return _EVENT.sub("", printed), tuple(events)
