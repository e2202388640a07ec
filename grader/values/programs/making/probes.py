"""Lies beside a Python reference with probes, and does what `grader_probes.h` does for one in C."""

import os
from collections.abc import Iterable, Iterator
from typing import Any

_counts: dict[str, int] = {}
_fuel = [500_000]


def hit(name: str) -> bool:
    count = _counts[name] = _counts.get(name, 0) + 1
    if count <= 2:
        os.write(2, f"\1{name}.{count}\2".encode())
    _fuel[0] -= 1
    if _fuel[0] < 0:
        os.write(2, b"\1spent\2")
        os._exit(0)
    return True


def branch(name: str, condition: Any) -> Any:
    hit(name + ("y" if condition else "n"))
    return condition


def each(name: str, items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        hit(name)
        yield item
