"""Where generated inputs come from. A type hint and an entry of `inputs` both become a domain."""

from typing import Literal, TypeAlias

from msgspec import Struct


class Whole(Struct, frozen=True):
    bounds: tuple[int, int] | None = None


class Real(Struct, frozen=True):
    bounds: tuple[float, float] | None = None


class Words(Struct, frozen=True):
    """Text. With no bounds, it is like the examples', or else like a teacher's."""

    bounds: tuple[int, int] | None = None
    """On how many letters it has, or how many words if there is no alphabet."""
    alphabet: str = ""


class Many(Struct, frozen=True):
    kind: Literal["list", "tuple", "set", "dict"]
    item: "Domain"
    """Of a dict, a key and its value."""
    bounds: tuple[int, int] | None = None


class Built(Struct, frozen=True):
    """Python source with a value in each of its gaps. With no gaps, it is a constant."""

    pieces: tuple[str, ...]
    parts: tuple["Domain", ...] = ()
    role: Literal["data", "object", "formula"] = "data"
    """An object may be shared between places. A formula is worked out by the reference."""


class OneOf(Struct, frozen=True):
    options: tuple["Domain", ...]


class Named(Struct, frozen=True):
    """An alias or a class, which may hold itself."""

    name: str


Domain: TypeAlias = Whole | Real | Words | Many | Built | OneOf | Named


def constant(source: str) -> Built:
    return Built((source,))


def joined(start: str, parts: list[tuple[str, Domain]], end: str) -> Built:
    """`start`, then each part after its label with commas between, then `end`."""
    labels = [f"{', ' if at else start}{label}" for at, (label, _) in enumerate(parts)]
    return Built((*labels, end) if parts else (start + end,), tuple(part for _, part in parts))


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
