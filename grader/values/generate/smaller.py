"""Simpler values from the same domain, the boldest step first."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from msgspec.structs import replace

from grader.rubric.model.domains import Many, Real, Whole, Words
from grader.values.generate.drawn import Drawn, distinct, within

T = TypeVar("T")


def smaller(drawn: Drawn, *, keeps_form: bool = False) -> Iterator[Drawn]:
    """If it `keeps_form`, text is only cut between words, so that a date stays a date."""
    domain = drawn.domain
    if isinstance(domain, Whole | Real | Words):
        atoms = (
            _texts(drawn.atom, domain, keeps_form)
            if isinstance(domain, Words)
            else _numbers(drawn.atom, domain)
        )
        yield from (Drawn(domain, atom) for atom in dict.fromkeys(atoms) if atom != drawn.atom)
        return
    yield from (each for each in within(drawn) if each is not drawn and each.domain == domain)
    least = (domain.bounds or (0, 0))[0] if isinstance(domain, Many) else len(drawn.parts)
    yield from (replace(drawn, parts=tuple(parts)) for parts in with_fewer(drawn.parts, least))
    is_grid = isinstance(domain, Many) and _is_grid(drawn)
    yield from _without_columns(drawn) if is_grid else ()
    for at, part in enumerate(drawn.parts):
        for simpler in smaller(part, keeps_form=keeps_form):
            parts = (*drawn.parts[:at], simpler, *drawn.parts[at + 1 :])
            keeps_rows = not is_grid or len(simpler.parts) == len(part.parts)
            if keeps_rows and len(distinct(getattr(domain, "kind", ""), parts)) == len(parts):
                yield replace(drawn, parts=parts)


def with_fewer(items: Sequence[T], least: int = 0) -> Iterator[list[T]]:
    """Without all that may go, then without each half of that, and so on down to single items."""
    count = len(items) - least
    while count > 0:
        for start in range(0, len(items) - count + 1, count):
            yield [*items[:start], *items[start + count :]]
        count //= 2


def _is_grid(drawn: Drawn) -> bool:
    rows = [each for each in drawn.parts if isinstance(each.domain, Many) and each.domain.kind == "list"]
    return (
        len(rows) == len(drawn.parts) and len({len(each.parts) for each in rows}) == 1 and bool(rows[0].parts)
    )


def _without_columns(grid: Drawn) -> Iterator[Drawn]:
    first = grid.parts[0]
    least = (getattr(first.domain, "bounds", None) or (1, 1))[0]
    for kept in with_fewer(range(len(first.parts)), max(least, 1)):
        rows = (replace(row, parts=tuple(row.parts[at] for at in kept)) for row in grid.parts)
        yield replace(grid, parts=tuple(rows))


def _numbers(value: Any, domain: Whole | Real) -> Iterator[Any]:
    low, high = domain.bounds or (float("-inf"), float("inf"))
    nearest, sign = min(max(0, low), high), -1 if value < 0 else 1
    whole = int(value)
    steps = [nearest, 1, sign, 2 * sign, abs(value), whole, (whole + int(nearest)) // 2, whole - sign]
    for step in steps:
        is_simpler = (abs(step), step < 0) < (abs(value), value < 0)
        if is_simpler and low <= step <= high:
            yield type(value)(step)


def _texts(text: str, domain: Words, keeps_form: bool) -> Iterator[str]:
    least = domain.bounds[0] if domain.bounds else int(keeps_form)
    if not domain.alphabet:
        separator = "\n" if "\n" in text else " "
        yield from map(separator.join, with_fewer(text.split(separator), least))
    if domain.alphabet or not (domain.bounds or keeps_form):
        yield from map("".join, with_fewer(text, least))
