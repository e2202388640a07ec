"""The one small interface that every language's runner has."""

from collections.abc import Callable, Iterable
from typing import Protocol, TypeAlias, runtime_checkable

from msgspec import Struct

from grader.result import Finding, Reproduction
from grader.rubric.model import Function
from grader.sandbox.job import MEGABYTE
from grader.sandbox.watching.watch import Allowance
from grader.values.model import Call, Case, Outputs
from grader.values.outcome import Outcome, Probe

STRAY_FILLS = (0x00, 0xFF, 0x7F, 0xFE, 0x80, 0x01)
"""The bytes that a stray read yields in turn: zero, NaN or -1, huge numbers of both signs, and small ones."""

IsRight: TypeAlias = Callable[[Case, Outputs, Function], bool]
"""Whether outputs are right, for a runner that runs one call in several ways."""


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


@runtime_checkable
class RowCaller(Protocol):
    """A runner whose worker can go from call to call without waiting for the grader, which is far quicker."""

    def call_in_a_row(self, calls: Iterable[tuple[Function, Call]]) -> list[Outcome]:
        """Makes the first few, as `call` would. If it makes none, the first must be made with `call`.

        None has printed anything, or cost the worker.
        """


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
