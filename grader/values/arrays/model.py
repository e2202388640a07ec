"""A case of arrays, with what each output may hold."""

import math
from functools import cached_property
from typing import ClassVar

from msgspec import Struct, field

from grader.values.array_type import Array
from grader.values.model import Case

_MAX_PASTED_VALUES, _MAX_BUFFER_VALUES = 600, 100_000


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


class StageGold(Struct, frozen=True):
    """What a whole program should hold at one step on the way to its output."""

    forms: tuple[Expected, ...]
    uses: tuple[str, ...]
    """The earlier stages that it is made from."""


class ArrayCase(Case, frozen=True, eq=False, kw_only=True):
    """Its arrays are shared between calls, so nothing may change them."""

    kind: ClassVar[str] = "arrays"

    arguments: dict[str, Array]
    """The inputs and the sizes, by parameter name."""
    buffers: dict[str, tuple[int, ...]]
    """The shape of each output and scratch buffer."""
    answers: tuple[dict[str, Expected], ...]
    """Each is one right answer, by output name."""
    stages: dict[str, StageGold] = field(default_factory=dict)

    @cached_property
    def size(self) -> int:
        """How many values its largest array holds."""
        shapes = [*self.buffers.values(), *(array.shape for array in self.arguments.values())]
        return max(map(math.prod, shapes))

    @property
    def input_size(self) -> int:
        return sum(array.size for array in self.arguments.values())

    @property
    def can_be_pasted(self) -> bool:
        return self.input_size <= _MAX_PASTED_VALUES and self.size <= _MAX_BUFFER_VALUES

    @property
    def answer(self) -> dict[str, Array]:
        return {name: each.value for name, each in self.answers[0].items()}

    @property
    def answer_size(self) -> int:
        return sum(each.size for each in self.answer.values())

    @property
    def is_open(self) -> bool:
        return any(each.is_example for each in self.answers[0].values())

    @property
    def is_random(self) -> bool:
        return any(each.odds for each in self.answers[0].values())

    def is_picture(self, array: Array) -> bool:
        """Whether one of its inputs or outputs has pixels, unlike a matrix or a table of weights."""
        if array.ndim == 3:
            return array.shape[2] in (3, 4)
        is_given_one = any(each.ndim >= 2 and each.itemsize <= 2 for each in self.arguments.values())
        return array.ndim == 2 and array.dtype.kind != "f" and is_given_one


def of_arrays(case: Case) -> ArrayCase:
    """For a runner whose language takes no other kind."""
    assert isinstance(case, ArrayCase), "a rubric with such a language is not loaded without `parameters`"
    return case
