"""Cases with their gold: all that grading needs from the reference."""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct

from grader.arrays import Array


class Band(Struct, frozen=True):
    """Random values of one channel, with chances near to each other."""

    label: int
    channel: int
    size: int
    share: float
    """The mean chance of the higher outcome."""
    least: int
    most: int
    """How many may take the higher outcome."""


class Odds(Struct, frozen=True):
    high: Array
    labels: Array
    """The band of each value, or -1 where there is only one outcome."""
    bands: tuple[Band, ...]


class Blurred(Struct, frozen=True):
    like: Array
    sigma: float
    within: float


class Expected(Struct, frozen=True, omit_defaults=True):
    """What one output may hold."""

    value: Array
    tolerance: float = 0.0
    low: Array | None = None
    high: Array | None = None
    either: tuple[Array, ...] = ()
    border: int = 0
    ignore: Array | None = None
    levels: Array | None = None
    odds: Odds | None = None
    blurred: Blurred | None = None
    changes: Array | None = None
    any_value: bool = False
    """A right output need not be near `value`, which is only an example of one."""
    free_axes: tuple[int, ...] = ()
    """Those on which it may have any length."""

    @property
    def is_example(self) -> bool:
        """Whether a right output may look nothing like `value`, value by value."""
        return self.any_value or self.odds is not None


def compared_values(expected: Expected) -> Array | None:
    """A mask of the values that count, or None if all do."""
    if not expected.border and expected.ignore is None:
        return None
    value, border = expected.value, expected.border
    compared = np.zeros(value.shape, bool)
    compared[tuple(slice(border, max(length - border, 0)) for length in value.shape[:2])] = True
    return compared if expected.ignore is None else compared & ~expected.ignore


class StageGold(Struct, frozen=True):
    """What a whole program should hold at one step on the way to its output."""

    forms: tuple[Expected, ...]
    uses: tuple[str, ...]
    """The earlier stages that it is made from."""


class Case(Struct, frozen=True, eq=False, dict=True):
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
    stages: dict[str, StageGold] = {}

    @property
    def key(self) -> str:
        """Tells it from its function's other cases."""
        return f"{self.group}/{self.number}"

    @cached_property
    def size(self) -> int:
        """How many values its largest array holds."""
        shapes = [*self.buffers.values(), *(array.shape for array in self.arguments.values())]
        return max(map(math.prod, shapes))


class Mark(Struct, frozen=True, omit_defaults=True):
    """What a call gave, in a form that is the same in every language and gives no code away."""

    digest: str = ""
    """Of the outputs; empty if there were none."""
    fault: str = ""
    """Why there were none. With a digest too: numpy only warned, where other code would stop."""
    sketch: bytes = b""
    """A few numbers to go by where a tolerance lets the same mistake round in different ways."""
    blank: bool = False
    """Its wrong outputs are empty, zeros or a copy of an input."""
    outputs: dict[str, Array] = {}
    """For a mistake with `credit`, where rounding may differ: all that it gave."""


class Mistake(Struct, frozen=True, omit_defaults=True):
    """A known mistake, without its code."""

    id: str
    function: str
    hint: str
    marks: dict[str, Mark]
    """By the case's key, for each case on which it departs from the reference. Hidden ones need `credit`."""
    vague: bool = False
    """Too many other faults give the same, as with outputs that are all zero."""
    credit: float = 0.0
    """The share of the function's points that work with this mistake, and no other, keeps."""


class Gold(Struct, frozen=True, omit_defaults=True):
    seed: int
    cases: tuple[Case, ...]
    mistakes: tuple[Mistake, ...] = ()
    twins: tuple[Case, ...] = ()
    """Secret near copies of some public cases, with the same keys. They earn nothing."""
