"""A generated value, which knows its domain, so that it can be made smaller without leaving that."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from msgspec import Struct

from grader.rubric.model.domains import Built, Domain, Many


class Drawn(Struct, frozen=True, eq=False):
    domain: Domain
    atom: Any = None
    """A number or a text."""
    parts: tuple["Drawn", ...] = ()


def source_of(drawn: Drawn, names: Mapping[Drawn, str] | None = None) -> str:
    """As Python. A part that is among `names` is written as its name."""
    parts = [names[each] if names and each in names else source_of(each, names) for each in drawn.parts]
    match drawn.domain:
        case Built(pieces):
            # A template may bind more tightly than a minus sign does.
            is_formula = drawn.domain.role == "formula"
            parts = [f"({each})" if is_formula and each[0] == "-" else each for each in parts]
            return "".join(piece + part for piece, part in zip(pieces, [*parts, ""], strict=True))
        case Many("list"):
            return f"[{', '.join(parts)}]"
        case Many("tuple"):
            return f"({', '.join(parts)}{',' * (len(parts) == 1)})"
        case Many(kind):
            return f"{{{', '.join(parts)}}}" if parts or kind == "dict" else "set()"
    return repr(drawn.atom)


def within(drawn: Drawn) -> Iterator[Drawn]:
    """Its parts before itself."""
    for part in drawn.parts:
        yield from within(part)
    yield drawn


def shared_objects(values: Iterable[Drawn]) -> list[Drawn]:
    """Those that stand in more than one place, each after any that it holds."""
    seen: Counter[Drawn] = Counter()
    order: list[Drawn] = []

    def visit(drawn: Drawn) -> None:
        seen[drawn] += 1
        if seen[drawn] == 1:
            for part in drawn.parts:
                visit(part)
            order.append(drawn)

    for value in values:
        visit(value)
    return [each for each in order if seen[each] > 1 and is_object(each)]


def is_object(drawn: Drawn) -> bool:
    return isinstance(drawn.domain, Built) and drawn.domain.role == "object"


def sort_key(drawn: Drawn) -> tuple[Any, ...]:
    if drawn.atom is not None:
        return isinstance(drawn.atom, str), drawn.atom
    return (2, tuple(map(sort_key, drawn.parts))) if drawn.parts else (3, source_of(drawn))


def distinct(kind: str, parts: Iterable[Drawn]) -> tuple[Drawn, ...]:
    """The parts that a set or a dict would keep."""
    if kind not in ("set", "dict"):
        return tuple(parts)
    return tuple({source_of(each.parts[0] if kind == "dict" else each): each for each in parts}.values())
