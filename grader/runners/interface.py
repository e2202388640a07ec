"""The one small interface that every language's runner has."""

from collections.abc import Callable, Mapping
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
