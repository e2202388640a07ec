"""Words for a worker that ended, or that had to be ended."""

import signal

from grader.result import Finding
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES, SCRATCH_ENTRIES
from grader.sandbox.process import Stopped
from grader.sandbox.watching.watch import MAX_THREADS, Allowance
from grader.values.outcome import Fault

_SIGNALS = {
    "SIGSEGV": "a segmentation fault",
    "SIGBUS": "a bus error",
    "SIGFPE": "a division by zero",
    "SIGABRT": "an abort",
    "SIGILL": "an illegal instruction",
    "SIGTRAP": "a trap",
    "SIGSYS": "an attempt to kill itself, or another forbidden system call",
}
# On Windows a crash is an exit status.
_WINDOWS_CRASHES = {
    0xC0000005: "an access violation",
    0xC000001D: "an illegal instruction",
    0xC0000094: "a division by zero",
    0xC00000FD: "a stack overflow",
    0xC0000374: "a damaged heap",
    0xC0000409: "an abort",
}
RETURN_INSTEAD = "Return from the function instead."


def out_of_memory(findings: tuple[Finding, ...] = ()) -> Fault:
    advice = "Out of memory usually means a loop that adds to a list, or allocates, without end."
    return Fault("memory", "ran out of memory", advice, findings)


def garbled_reply() -> Fault:
    advice = "Do not write to, or close, file descriptors that your code did not open."
    return Fault("crash", "broke the channel that carries its results", advice)


def fault_of_stop(stop: Stopped, allowance: Allowance, findings: tuple[Finding, ...]) -> Fault:
    name = next((each.name for each in signal.Signals if each == -stop.status), f"signal {-stop.status}")
    if stop.excess == "time":
        message = f"did not finish within its {allowance.cpu_seconds:.3g} seconds of CPU time"
        return Fault("time", message, "Look for a loop whose condition never becomes false.", findings)
    if stop.excess == "waiting":
        advice = "Remove whatever sleeps, or waits for a key or a window."
        return Fault("time", "ran out of time while it waited", advice, findings)
    if stop.excess == "memory":
        return out_of_memory(findings)
    if stop.excess == "threads":
        return Fault("memory", f"started more than {MAX_THREADS} threads", "One is enough.", findings)
    if stop.excess == "disk" or name == "SIGXFSZ":
        message = f"wrote more than the limit of {SCRATCH_BYTES // MEGABYTE} MB or {SCRATCH_ENTRIES:,} files"
        return Fault("disk", message, "The function does not need to write any file.", findings)
    if stop.status >= 0 and stop.status not in _WINDOWS_CRASHES:
        return Fault("exit", f"ended the program with exit status {stop.status}", RETURN_INSTEAD, findings)
    cause = f"{_SIGNALS[name]} ({name})" if name in _SIGNALS else _WINDOWS_CRASHES.get(stop.status, name)
    return Fault("crash", f"crashed with {cause}", "Check each index, pointer and divisor.", findings)
