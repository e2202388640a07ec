"""What a call gave."""

from collections.abc import Iterator, Sequence
from typing import Protocol, runtime_checkable

from msgspec import Struct

from grader.result import FailureKind, Finding, WrongSample
from grader.rubric.model import Function
from grader.values.model import Case, Mismatch, Outputs

COSTLY_FAULTS = ("time", "memory", "disk")


class Fault(Struct, frozen=True):
    """What went wrong in a call, other than its values."""

    kind: FailureKind
    message: str
    """Follows "It": "raised ValueError ..."."""
    advice: str = ""
    findings: tuple[Finding, ...] = ()
    needs_review: bool = False
    """The cause is something that the machine lacks, such as a library, and no fault of the student's."""

    @property
    def is_costly(self) -> bool:
        """Making the call again would use up its allowance again."""
        return self.kind in COSTLY_FAULTS

    def sentence(self, label: str, subject: str = "It") -> str:
        """What happened, where, and on which case. A report has the function's name above it."""
        case = "" if self.kind == "missing" else f" The input was {label}."
        return f"{subject} {self.event}.{case}"

    @property
    def event(self) -> str:
        """What happened, and where."""
        line = f" at line {self.findings[0].line} of {self.findings[0].file}" if self.findings else ""
        return f"{self.message}{',' if line and ':' in self.message else ''}{line}"


class Stray(Struct, frozen=True):
    """An access out of bounds that the runner let pass, as the function has a `stray_deduction`."""

    fault: Fault
    results: tuple[Outputs, ...] = ()
    """The outputs for each value that a stray read yielded, if the runner has not judged them itself."""


class Outcome(Struct, frozen=True):
    outputs: Outputs
    """Complete unless there is a fault."""
    fault: Fault | None = None
    printed: str = ""
    seconds: float = 0.0
    poison: int | None = None
    """The byte that filled the output buffers before the call, in languages that have them."""
    notes: tuple[Finding, ...] = ()
    """Warnings that cost no points."""
    stray: Stray | None = None
    leak: Fault | None = None
    """Memory that was never freed, if the function has a `leak_deduction`."""
    again: "Outcome | None" = None
    """The same call under another `poison`, which shows what was never written."""


class Probe(Struct, frozen=True):
    """A failing call, and what to look at to see that it fails."""

    function: Function
    case: Case
    kind: FailureKind
    sample: WrongSample | None = None
    mismatch: Mismatch | None = None
    calls: int = 1
    """How many times to make the call: kept state shows from the second on."""


class Snapshot(Struct, frozen=True):
    """What one of a program's buffers held at some time."""

    data: bytes
    kernel: str
    """The kernel that had just changed it. Empty if the host had."""


@runtime_checkable
class Inspector(Protocol):
    """A runner that can show a program's memory, in which its stages are looked for."""

    def snapshots(self, function: Function, case: Case) -> Iterator[Sequence[Snapshot]]:
        """Those of each run, up to where it ended. A run is made when it is asked for."""
