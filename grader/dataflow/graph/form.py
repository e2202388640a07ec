"""Sizes, counters and the arithmetic on them, as polynomials: `(y + 1) * w - w` equals `y * w`."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from msgspec import Struct

_MOST_TERMS = 16
_HIGHEST_DEGREE = 4
_LARGEST = 2.0**70
_serial = count(1)


class Symbol(NamedTuple):
    key: int
    sized: bool
    loops: frozenset[int]


Term = tuple[tuple[Symbol, ...], float]


class Form(Struct, frozen=True):
    terms: frozenset[Term]
    number: float | None
    """Its value, if it is a constant."""
    sized: bool
    """It depends on the size of the picture."""
    loops: frozenset[int]
    """The loops with which it changes."""

    def __add__(self, other: "Form") -> "Form":
        return from_terms((*self.terms, *other.terms))

    def __sub__(self, other: "Form") -> "Form":
        return from_terms((*self.terms, *((symbols, -factor) for symbols, factor in other.terms)))

    def __mul__(self, other: "Form") -> "Form":
        terms = [(tuple(sorted(a + b)), x * y) for a, x in self.terms for b, y in other.terms]
        if any(len(symbols) > _HIGHEST_DEGREE for symbols, _ in terms):
            return opaque("*", self, other)
        return from_terms(terms)


def constant(number: float) -> Form:
    if not abs(number) < _LARGEST:
        return fresh()
    return Form(frozenset([((), number)] if number else []), number, False, frozenset())


def fresh(*, sized: bool = False, loops: frozenset[int] = frozenset()) -> Form:
    """A number that equals no other."""
    return _of(Symbol(next(_serial), sized, loops))


def size(name: str) -> Form:
    return _of(Symbol(hash(name), True, frozenset()))


def opaque(operation: str, *operands: Form) -> Form:
    """The result of an operation that is no polynomial. The same operands give the same result."""
    loops = frozenset[int]().union(*(each.loops for each in operands))
    # The factors are hashed as text, because Python gives -1 and -2 one hash.
    parts = (frozenset((symbols, float(factor).hex()) for symbols, factor in each.terms) for each in operands)
    key = hash((operation, *parts))
    return _of(Symbol(key, any(each.sized for each in operands), loops))


def from_terms(terms: Iterable[Term]) -> Form:
    sums: dict[tuple[Symbol, ...], float] = defaultdict(float)
    for symbols, factor in terms:
        sums[symbols] += factor
    kept = frozenset(term for term in sums.items() if term[1])
    used = [symbol for symbols, _ in kept for symbol in symbols]
    if not used:
        return constant(sums[()])
    sized = any(each.sized for each in used)
    loops = frozenset[int]().union(*(each.loops for each in used))
    return Form(kept, None, sized, loops) if len(kept) <= _MOST_TERMS else fresh(sized=sized, loops=loops)


def _of(symbol: Symbol) -> Form:
    return Form(frozenset([((symbol,), 1.0)]), None, symbol.sized, symbol.loops)


ZERO, ONE = constant(0), constant(1)
