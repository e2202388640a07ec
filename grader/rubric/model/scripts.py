"""An entry with no `parameters`: the ways to use it, and how its cases are written or drawn."""

from typing import Literal

from msgspec import Struct

from grader.rubric.model.domains import Domain


class Argument(Struct, frozen=True):
    name: str
    domain: Domain | None
    """None if no value can be generated from its hint."""
    problem: str
    """Why not, and what to write."""
    line: int
    passing: Literal["position", "keyword", "spread"] = "position"
    default: str = ""
    """As Python. Empty if it must be given."""

    @property
    def is_optional(self) -> bool:
        return bool(self.default)


class Member(Struct, frozen=True):
    """A function, or one way to use a class."""

    name: str
    form: str
    """Python source, with `{self}`, `{all}` for the arguments, or `{0}` and `{1}` for single ones."""
    arguments: tuple[Argument, ...] = ()
    makes_object: bool = False
    gives_value: bool = True

    @property
    def needs_object(self) -> bool:
        return "{self}" in self.form


class Interface(Struct, frozen=True):
    kind: Literal["function", "class", "variable"]
    members: tuple[Member, ...] = ()
    """Of a class, its constructor comes first."""
    definitions: dict[str, Domain] = {}


class Example(Struct, frozen=True):
    code: str
    line: int
    is_doctest: bool = False
    """Its line is then one of the reference's, and not of the rubric's."""


class Drawing(Struct, frozen=True):
    """How a group's inputs are generated."""

    aim: Literal["ordinary", "edges"]
    narrowed: dict[str, Domain] = {}
    where: tuple[Example, ...] = ()

    def domain_of(self, member: Member, argument: Argument) -> Domain | None:
        own = self.narrowed.get(f"{member.name}.{argument.name}") or self.narrowed.get(argument.name)
        return own or argument.domain

    def can_call(self, member: Member) -> bool:
        return all(each.is_optional or self.domain_of(member, each) for each in member.arguments)
