"""Lies beside an instrumented reference, in its worker. It notes the branches taken, and counts the work.

The count, and no clock, says when a call has gone on too long, so every machine chooses the same cases.
"""

import sys
from collections.abc import Iterable, Iterator
from typing import Any

module: dict[str, Any] = {}
_counts: dict[str, int] = {}
_fuel = [1 << 60, 1 << 60]


class OutOfFuel(BaseException):
    """No Exception, so that the code which it stops does not catch it."""


def refuel(amount: int) -> dict[str, Any]:
    """Gives the reference's names."""
    sys.setrecursionlimit(1000)  # Python's own, so that every case can be run outside the grader.
    _counts.clear()
    _fuel[:] = amount, amount
    return {name: value for name, value in module.items() if not name.startswith("__")}


def reached() -> tuple[int, list[str]]:
    return _fuel[1] - _fuel[0], [name + "+" * (count > 1) for name, count in _counts.items()]


def redefine(source: str) -> None:
    exec(source, module)


def hit(name: str) -> bool:
    _counts[name] = _counts.get(name, 0) + 1
    _fuel[0] -= 1
    if _fuel[0] < 0:
        raise OutOfFuel
    return True


def branch(name: str, condition: Any) -> Any:
    hit(name + ("y" if condition else "n"))
    return condition


def each(name: str, items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        hit(name)
        yield item
