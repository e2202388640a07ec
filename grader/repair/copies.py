"""A copy of the submission in which edits can be switched on, and what running it costs.

Cost is counted and never timed, so every machine makes the same tries. One unit is a call of a small Python
function. The other prices are about in proportion.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from typing import Protocol, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from grader.edits.syntax import Edit
from grader.judge.calls import Trial
from grader.rubric.model import Function
from grader.values.model import Case

Edits: TypeAlias = tuple[Edit, ...]
Place: TypeAlias = tuple[str, int]

PROCESS, TIME_OUT = 25, 1000
VALUES_PER_UNIT = 3000
# Steps stop a loop long before the clock does. That is for one costly step, such as `10 ** 10 ** 10`.
_SECONDS, _SECONDS_PER_UNIT = 0.5, 0.005


class Run(Struct, frozen=True):
    passed: bool
    steps: int
    cost: int
    is_cut_short: bool = False
    lines: frozenset[Place] = frozenset()
    """In a survey, those that ran."""
    idle: frozenset[Edit] = frozenset()
    """In a survey, edits that are known to make no difference to this call."""
    has_crashed: bool = False

    @property
    def is_dear(self) -> bool:
        """Another try like it may take a new process, or all of its steps."""
        return self.has_crashed or self.is_cut_short


class Copy(Protocol):
    steps_per_unit: int
    build_cost: int
    """Of loading or building the real submission."""

    @property
    def call_cost(self) -> int: ...

    def stock(self, edits: Sequence[Edit], spare: Sequence[Edit]) -> bool:
        """Get ready for these, in order, and for `spare` ones too. Whether that took a new build."""

    def complete(self) -> None:
        """Get ready for any edits that `stock` put off, as they lie in less likely files."""

    def holds(self, edits: Edits) -> bool:
        """Whether they can be switched on together."""

    def run(self, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        """With no edits, it is a survey."""


def limited(function: Function, steps: int, copy: Copy) -> Function:
    limits = replace(function.limits, seconds=_SECONDS + _SECONDS_PER_UNIT * steps / copy.steps_per_unit)
    return replace(function, limits=limits, stray_deduction=None, leak_deduction=None)


def cost_of(trial: Trial, steps: int, copy: Copy) -> int:
    return copy.call_cost + work_of(trial.call.case, steps, copy) + TIME_OUT * is_costly(trial)


def work_of(case: Case, steps: int, copy: Copy) -> int:
    return steps // copy.steps_per_unit + case.size // VALUES_PER_UNIT


def is_costly(trial: Trial) -> bool:
    return bool(trial.outcome.fault and trial.outcome.fault.is_costly)


def overlap(edits: Iterable[Edit]) -> bool:
    ordered = sorted(edits, key=lambda each: (each.file, each.start))
    return any(a.file == b.file and a.end >= b.start for a, b in pairwise(ordered))


def runs_any(lines: Collection[Place], file: str) -> Callable[[int, int], bool]:
    return lambda first, last: any((file, line) in lines for line in range(first, last + 1))
