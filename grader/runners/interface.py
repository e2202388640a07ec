"""The one small interface that every language's runner has."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Protocol, TypeAlias, runtime_checkable

from msgspec import Struct

from grader.arrays import Array
from grader.cases.model import Case
from grader.cases.plan import Call
from grader.result import FailureKind, Finding, Reproduction, WrongSample
from grader.rubric.model import Function
from grader.sandbox.job import MEGABYTE
from grader.sandbox.watch import Allowance

COSTLY_FAULTS = ("time", "memory", "disk")
STRAY_FILLS = (0x00, 0xFF, 0x7F, 0xFE, 0x80, 0x01)
"""The bytes that a stray read yields in turn: zero, NaN or -1, huge numbers of both signs, and small ones."""

IsRight: TypeAlias = Callable[[Case, Mapping[str, Array], Function], bool]
"""Whether outputs are right, for a runner that runs one call in several ways."""


class Fault(Struct, frozen=True):
    """What went wrong in a call, other than its values."""

    kind: FailureKind
    message: str
    """Follows the function's name: "raised ValueError ..."."""
    advice: str = ""
    findings: tuple[Finding, ...] = ()
    needs_review: bool = False
    """The cause is something that the machine lacks, such as a library, and no fault of the student's."""

    @property
    def is_costly(self) -> bool:
        """Making the call again would use up its allowance again."""
        return self.kind in COSTLY_FAULTS

    def sentence(self, function: str, label: str) -> str:
        """What happened, where, and on which case."""
        line = f" at line {self.findings[0].line} of {self.findings[0].file}" if self.findings else ""
        case = "" if self.kind == "missing" else f" The input was {label}."
        return f"{function} {self.message}{',' if line and ':' in self.message else ''}{line}.{case}"


class Stray(Struct, frozen=True):
    """An access out of bounds that the runner let pass, as the function has a `stray_deduction`."""

    fault: Fault
    results: tuple[dict[str, Array], ...] = ()
    """The outputs for each value that a stray read yielded, if the runner has not judged them itself."""


class Outcome(Struct, frozen=True):
    outputs: dict[str, Array]
    """Of any numeric type and any shape. Complete unless there is a fault."""
    fault: Fault | None = None
    printed: str = ""
    seconds: float = 0.0
    poison: int | None = None
    """The byte that filled the output buffers before the call, in languages that have them."""
    notes: tuple[Finding, ...] = ()
    """Warnings that cost no points."""
    stray: Stray | None = None


class Preparation(Struct, frozen=True):
    """What compiling or importing the submission showed."""

    problem: str = ""
    """If set, no call can be made."""
    compiler_output: str = ""
    warnings: tuple[Finding, ...] = ()
    notes: tuple[Finding, ...] = ()
    printed: str = ""
    needs_review: bool = False
    """The problem is something that the runner lacks, and no fault of the student's."""


class Runner(Protocol):
    def prepare(self) -> Preparation:
        """Compile or import. Comes first, once."""

    def call(self, function: Function, call: Call) -> Outcome:
        """Make one call in the current worker, starting one if there is none."""

    def retire_worker(self) -> None:
        """End the current worker, so that the next call meets no state and no files of earlier ones."""

    @property
    def has_worker(self) -> bool:
        """False after a crash or a time-out."""


class Probe(Struct, frozen=True):
    """A failing call, and what to look at to see that it fails."""

    function: Function
    case: Case
    kind: FailureKind
    sample: WrongSample | None = None
    misshapen: str = ""
    """The output whose shape is wrong."""
    calls: int = 1
    """How many times to make the call: kept state shows from the second on."""


@runtime_checkable
class Reproducer(Protocol):
    """What a runner may offer besides."""

    def reproduction(self, probe: Probe) -> Reproduction | None:
        """Lines that show the failure without the grader, if it is of a kind that they can show."""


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


def memory_bytes(function: Function, case: Case) -> int:
    return int(function.limits.megabytes_for(case.size) * MEGABYTE)


def allowance_for(function: Function, case: Case, overhead: int = 0) -> Allowance:
    """`overhead` is the memory, in bytes, that the worker takes besides the student's."""
    limits = function.limits
    return Allowance(limits.seconds_for(case.size), limits.seconds, memory_bytes(function, case) + overhead)


def most_returned(expected_values: int) -> int:
    """How many values are taken from a call: enough to show an output whose shape is a little wrong."""
    return 4 * expected_values + 65536


def raw_bytes(array: Array) -> memoryview:
    """The bytes of a row-major array of any shape, with no copy."""
    return array.reshape(-1).view("u1").data
