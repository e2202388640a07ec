"""The graph that a function is read into: each value, what it was made from, and where."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Literal, NamedTuple, TypeAlias

from grader.dataflow.graph.form import Form

FEW = 9
"""The longest kernel, window or list of channels. A loop over so few items is followed turn by turn."""

Op: TypeAlias = Literal[
    "input",  # a parameter of the graded function
    "constant",
    "text",  # a string, in `name`
    "new",  # an array with nothing in it yet
    "carried",  # a counter, or whatever else an earlier turn of a loop may have changed
    "add", "subtract", "multiply", "divide",
    "math",  # any other arithmetic
    "compare",
    "clip",  # one of its inputs, whichever is within bounds
    "choose",  # one of its inputs, by the test in `keys`
    "same",  # a copy, a cast or a rounding
    "reshape", "transpose",
    "shift",  # padded or rolled: `keys` has the move along each dimension
    "join",  # several values in one container
    "sort",
    "move",  # a C pointer plus a number
    "slice",  # `inputs` are its start, stop and step
    "read",  # of the array `inputs[0]` at `keys`
    "write",  # of `inputs[1]` into the array `inputs[0]` at `keys`; it stands for the array afterwards
    "updated",  # the array `inputs[0]`, after the write `inputs[1]`
    "reduce",  # a sum, a histogram or the like, over the dimensions in `keys`
    "filter",  # a library's convolution, over the dimensions in `keys`
    "range", "zip", "product",
    "spread",  # `*rows`, where the number of rows is not known
    "result",  # what the function `name` returned
    "function",  # or a module, or a class
    "unknown",
]  # fmt: skip
ARITHMETIC = ("add", "subtract", "multiply", "divide", "math")

Shape: TypeAlias = tuple[Form, ...]
Variables: TypeAlias = "dict[str, Value]"
Callee: TypeAlias = "Callable[[list[Value], Variables], Value]"


class Site(NamedTuple):
    path: str
    line: int


@dataclass(eq=False, slots=True)
class Loop:
    extent: Form
    sized: bool
    """The picture decides how many turns it takes."""
    walks_picture: bool = False
    id: int = field(default_factory=count().__next__)

    @property
    def over_pixels(self) -> bool:
        return self.sized and self.walks_picture


@dataclass(eq=False, slots=True)
class Guard:
    """One branch of a test. With no test, the body of a function whose results a library caches."""

    test: "Value | None"


class Place(NamedTuple):
    """What a step is nested in, outermost first, through all the calls that lead to it."""

    loops: tuple[Loop, ...] = ()
    guards: tuple[Guard, ...] = ()
    calls: tuple[Site, ...] = ()

    @property
    def per_pixel(self) -> bool:
        return any(loop.over_pixels for loop in self.loops)


@dataclass(eq=False, slots=True)
class Cell:
    """The memory of an array, a list or a record, which its aliases, views and pointers share."""

    place: Place
    is_list: bool = False
    items: "list[Value] | None" = None
    """Each item, while they are few and known."""
    fields: Variables = field(default_factory=dict)
    last_write: "Value | None" = None
    element: "Value | None" = None
    """A typical item, where the items are pointers or tuples."""
    grown: Shape | None = None
    """The shape of a list that was appended to."""
    owner: "Value | None" = None
    """The list that holds this one as a row."""


@dataclass(eq=False, slots=True)
class Value:
    op: Op
    inputs: "tuple[Value, ...]"
    site: Site
    place: Place
    pixel: bool
    """There is one for each pixel: a picture, or one pixel's value."""
    shape: Shape | None
    form: Form | None = None
    """Set if it follows from sizes and counters alone. For a C pointer, its offset."""
    keys: "tuple[Value, ...]" = ()
    selects: bool = False
    """It says where pixels are, as a mask does, and not what they hold."""
    name: str = ""
    """A string, or the name of a function, a module or an operator."""
    cell: Cell | None = None
    seen: "Value | None" = None
    """The last write to its cell that it takes account of."""
    call: "Callee | None" = None
    variable: tuple[Variables, str] | None = None
    """What it points at, for C's `&variable`."""

    @property
    def number(self) -> float | None:
        return self.form.number if self.form and self.shape == () else None

    @property
    def items(self) -> "list[Value] | None":
        return self.cell.items if self.cell and self.op != "read" else None

    @property
    def is_none(self) -> bool:
        return self.op == "constant" and self.name == "None"

    @property
    def is_level(self) -> bool:
        """Used as a key, it looks something up by what a pixel holds."""
        return self.pixel and not self.selects

    def ancestry(self, limit: int) -> "Iterator[Value]":
        """This value and the nearest of those that it was made from, short of what arrays hold."""
        found = [self]
        for value in found:
            yield value
            if value.op != "read" and len(found) < limit:
                found += (*value.inputs, *value.keys)


class Doubt(NamedTuple):
    """Something that could not be followed."""

    site: Site
    reason: str
    hides_code: bool
    """The student's own statements may lie behind it, and not only a library's."""


def is_few(length: Form) -> bool:
    return length.number is not None and length.number <= FEW


def is_sized(shape: Shape | None) -> bool:
    return any(length.sized for length in shape or ())
