"""Points are stored as floats and worked out as decimals, so that 0.1 and 0.2 make 0.3."""

from collections.abc import Iterable
from decimal import Decimal


def exact(score: float) -> Decimal:
    return Decimal(repr(score))


def total(scores: Iterable[float]) -> float:
    return float(sum(map(exact, scores)))
