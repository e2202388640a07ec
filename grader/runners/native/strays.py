"""Makes a call again in a build where an access out of bounds goes ahead. See strays.c."""

from collections.abc import Callable
from pathlib import Path

from msgspec.structs import replace

from grader.runners.interface import STRAY_FILLS
from grader.values.outcome import Fault, Outcome, Stray

SOURCE = "grader_strays.c"
_READ = 1
_SIZES = ("1", "2", "4", "8", "16", "_n")
_WRAPPED = (
    *(f"__asan_report_{access}{size}_noabort" for access in ("load", "store") for size in _SIZES),
    *("malloc", "calloc", "realloc", "free", "memcpy", "memmove", "memset"),
    *("__asan_memcpy", "__asan_memmove", "__asan_memset"),
    *("_Znwm", "_Znam", "_ZdlPv", "_ZdaPv", "_ZdlPvm", "_ZdaPvm"),
)
SANITISED_FLAGS = ("-fsanitize-recover=address", f"-Wl,{','.join(f'--wrap={name}' for name in _WRAPPED)}")
_UNPLACED = Fault(
    "crash",
    "went out of bounds of one of its arguments",
    "Check the index, and any loop's bounds: the last element of an array of n is n - 1.",
)


def source() -> bytes:
    return Path(__file__).with_name("strays.c").read_bytes()


def as_stray(fault: Fault, *, sanitised: bool) -> Fault | None:
    """What to tell the student, if this crash may be an access out of bounds."""
    if fault.kind != "crash":
        return None
    if sanitised:
        return fault if "out of bounds" in fault.message else None
    return _UNPLACED if "SIGSEGV" in fault.message or "SIGBUS" in fault.message else None


def forgiven(fault: Fault, call_with: Callable[[int], tuple[Outcome, int]]) -> Outcome | None:
    """`call_with` takes the byte that stray reads yield, and also gives the kinds of access that strayed.

    None if the call does not get to its end.
    """
    first, kinds = call_with(STRAY_FILLS[0])
    if first.fault or not kinds:
        return None if first.fault else first
    outputs = [first.outputs]
    for fill in STRAY_FILLS[1:] if kinds & _READ else ():
        outcome = call_with(fill)[0]
        if outcome.fault:
            return None
        outputs.append(outcome.outputs)
    return replace(first, stray=Stray(fault, tuple(outputs)))
