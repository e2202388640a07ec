"""Cases with their gold: all that grading needs from the reference."""

import math

from msgspec import Struct

from grader.arrays import Array


class Expected(Struct, frozen=True, omit_defaults=True):
    """What one output may hold."""

    value: Array
    tolerance: float = 0.0
    low: Array | None = None
    high: Array | None = None
    either: tuple[Array, ...] = ()
    border: int = 0
    ignore: Array | None = None


class Case(Struct, frozen=True, eq=False):
    """One set of inputs for one function. Its arrays are shared between calls, so nothing may change them."""

    function: str
    group: str
    label: str
    hidden: bool
    arguments: dict[str, Array]
    """The inputs and the sizes, by parameter name."""
    buffers: dict[str, tuple[int, ...]]
    """The shape of each output and scratch buffer."""
    answers: tuple[dict[str, Expected], ...]
    """Each is one right answer, by output name."""
    number: int = 0
    """Its place among its group's cases."""

    @property
    def size(self) -> int:
        """How many values its largest array holds."""
        shapes = [*self.buffers.values(), *(array.shape for array in self.arguments.values())]
        return max(map(math.prod, shapes))


class Gold(Struct, frozen=True):
    seed: int
    cases: tuple[Case, ...]
