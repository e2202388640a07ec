"""The lines of a score. Work of every kind is a `Function`, whose cases are in groups."""

from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal

from msgspec import Struct

from grader.rubric.model.arrays import Binding, Parameter, PictureSpec
from grader.rubric.model.programs import Program, Runs
from grader.rubric.model.scripts import Drawing, Example, Interface
from grader.rubric.rules import Rules
from grader.rubric.schema import Comparison, Limits, Stage


class Group(Struct, frozen=True):
    """Cases that earn a share of a function's points together."""

    name: str
    line: int
    share: Decimal = Decimal(1)
    hidden: bool = False
    hint: str = ""
    only: tuple[str, ...] = ()
    """The languages that it applies to, if not all."""
    comparison: Comparison | None = None
    """Stands in for the function's, but for its `check` and `review`."""

    # What its cases are made from, which only its kind of value reads. A release has gold instead.
    pictures: tuple[PictureSpec, ...] = ()
    bindings: tuple[Binding, ...] = ()
    """Arrays: each picture with each combination of these choices."""
    examples: tuple[Example, ...] = ()
    drawing: Drawing | None = None
    """Scripts: either examples or this."""
    runs: Runs | None = None
    """Programs."""


class Criterion(Struct, frozen=True, kw_only=True):
    id: str
    section: str
    title: str
    points: Decimal
    extra_credit: bool
    needs: tuple[str, ...]
    line: int


class Function(Criterion, frozen=True, kw_only=True, dict=True):
    """A criterion that is judged by running the function, class, variable or program named by its id."""

    groups: tuple[Group, ...]
    comparison: Comparison
    limits: Limits
    all_or_nothing: bool
    partly_right: float = 0.0
    checks: Path | None = None
    """The file that defines its comparison's `check`, if it has one."""
    stray_deduction: Decimal | None = None
    """The share that right output loses for an access out of bounds. With None, such a call fails."""
    leak_deduction: Decimal | None = None
    """The share that it loses for memory that is never freed. With None, leaks are not looked for."""
    path: Path = Path()
    """The rubric's, for an error that shows only in a call."""

    # Of arrays
    parameters: tuple[Parameter, ...] = ()
    """In C order. A C return value comes last, with the role `return`."""
    plot: Literal["values", "histogram"] | None = None
    time_against: str = ""
    command: str | None = None
    stages: dict[str, Stage] = {}
    """Those of the lab that stands for it, in order."""

    # Of scripts
    interface: Interface | None = None
    """What the reference says of it. A student's repository has none."""
    raises: tuple[str, ...] = ()

    # Of programs
    program: Program | None = None

    def comparison_in(self, group: str) -> Comparison:
        """Its own `comparison` has the `check` and `review` of every group."""
        own = (each.comparison for each in self.groups if each.name == group)
        return next(own, None) or self.comparison

    @property
    def kind(self) -> str:
        """That of its values."""
        return "programs" if self.program else "arrays" if self.parameters else "scripts"

    @property
    def signature(self) -> str:
        """As a student is told it, in Python."""
        inputs, outputs = (", ".join(each.name for each in side) for side in (self.inputs, self.outputs))
        return f"{self.id}({inputs}) -> {outputs}" if self.parameters else self.id

    @property
    def c_parameters(self) -> tuple[Parameter, ...]:
        """Those in its C prototype."""
        return tuple(each for each in self.parameters if each.role != "return")

    @cached_property
    def inputs(self) -> tuple[Parameter, ...]:
        return tuple(each for each in self.parameters if each.is_input)

    @cached_property
    def outputs(self) -> tuple[Parameter, ...]:
        return tuple(each for each in self.parameters if each.is_output)


class StyleCriterion(Criterion, frozen=True, kw_only=True):
    """A criterion that is judged by reading the code: by its rules, or by a person if it has none."""

    rules: Rules | None
