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


def options_of(domain: Domain) -> tuple[Domain, ...]:
    return domain.options if isinstance(domain, OneOf) else (domain,)


def is_fixed(domain: Domain) -> bool:
    return isinstance(domain, Built) and not domain.parts
