"""Seeded choices."""

import hashlib
import random
from collections.abc import Mapping, Sequence
from typing import TypeVar

T = TypeVar("T")


def seed_from(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


class Chance:
    def __init__(self, seed: str) -> None:
        self._next = random.Random(int.from_bytes(hashlib.sha256(seed.encode()).digest())).random

    def happens(self, probability: float) -> bool:
        return self._next() < probability

    def between(self, low: int, high: int) -> int:
        span, drawn, scale = high - low + 1, 0, 1
        while scale < span << 16:
            drawn, scale = drawn << 32 | int(self._next() * (1 << 32)), scale << 32
        return low + drawn * span // scale

    def real(self, low: float, high: float) -> float:
        return low + (high - low) * self._next()

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._next() * len(options))]

    def weighted(self, weights: Mapping[T, int]) -> T:
        return self.pick([option for option, weight in weights.items() for _ in range(weight)])

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return sorted(items, key=lambda _: self._next())
