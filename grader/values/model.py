"""Cases with their gold, as far as every kind of value has them in common."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar, TypeAlias

from msgspec import Struct

from grader.values.array_type import Array

LARGE = 1_000_000
PAIRED_SIZE = 20_000
"""The largest case on which two known mistakes are tried together."""
REPEATS = 2
DIVISION, BOUNDS = "division by zero", "out of bounds"

Outputs: TypeAlias = Mapping[str, Any]
"""What a call gave, in named parts. Each has `nbytes`, and only its kind knows more of it."""


class Case(Struct, frozen=True, eq=False, dict=True, kw_only=True):
    """One set of inputs for one function. Each kind adds the inputs and the right answers."""

    kind: ClassVar[str]

    function: str
    group: str
    label: str
    hidden: bool
    number: int = 0
    """Its place among its group's cases."""

    @cached_property
    def memo(self) -> dict[object, Any]:
        """What is worked out from it once for a whole class."""
        return {}

    @property
    def key(self) -> str:
        """Tells it from its function's other cases."""
        return f"{self.group}/{self.number}"

    @property
    def size(self) -> int:
        """About how many values a call handles. Its limits grow with this."""
        raise NotImplementedError

    @property
    def input_size(self) -> int:
        return self.size

    @property
    def can_be_pasted(self) -> bool:
        """Its inputs are few enough to be written out."""
        raise NotImplementedError

    @property
    def answer(self) -> Outputs:
        """What the reference gave."""
        raise NotImplementedError

    @property
    def answer_size(self) -> int:
        raise NotImplementedError

    @property
    def is_open(self) -> bool:
        """A right output may look nothing like the answer."""
        return False

    @property
    def is_random(self) -> bool:
        """Right code may fail one call and pass the next, by chance."""
        return False

    @property
    def makes_objects(self) -> bool:
        """Its function is a class."""
        return False

    @property
    def repeats(self) -> int:
        """How often it is called. A second call shows what a first one left behind."""
        return REPEATS

    def for_control(self) -> "Case":
        """A case as large as this one, which does no more than call its function."""
        return self


class Call(Struct, frozen=True, eq=False):
    case: Case
    repeat: int = 0


class Mismatch(Struct, frozen=True):
    """How outputs differ from the right ones. Each kind has its own."""

    @property
    def signs(self) -> set[object]:
        """Two mismatches that share one are the same sort of failure."""
        raise NotImplementedError


class Variation(Struct, frozen=True):
    """How to make a case again with other, secret values."""

    name: object
    """Each name gives other values."""
    share: float
    """How much of the input is replaced: from one entry at 0, to all at 1."""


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
    likeness: bytes = b""
    """A few more, by which to know the mistake under another way of treating the border."""
    passes: bool = False
    """It departs from the reference, and is right all the same."""
    parts: "dict[str, Mark]" = {}
    """Where outputs are judged apart: the mark of each that is wrong."""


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

    def mark_on(self, case: Case) -> Mark | None:
        return self.marks.get(case.key)


class Gold(Struct, frozen=True, omit_defaults=True):
    seed: int
    cases: tuple[Case, ...]
    mistakes: tuple[Mistake, ...] = ()
    twins: tuple[Case, ...] = ()
    """Secret near copies of some public cases, with the same keys. They earn nothing."""
    pairs: dict[str, dict[str, Mark]] = {}
    """In a release, which has no reference: the marks of two mistakes made together, by `pair_name`."""


def pair_name(one: Mistake, other: Mistake) -> str:
    return f"{one.id} + {other.id}"
