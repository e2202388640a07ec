"""Ways in which numbers and sequences are wrong, in words that follow their subject.

Each pair is what came and what was expected, in one call. The words must hold of every pair.
"""

from collections.abc import Callable, Sequence
from math import floor, isclose, trunc
from typing import Any

# With fewer different answers than this, almost any pattern can fit by chance.
VARIETY = 3
TOO_EARLY = "Look for a `return` or `break` that comes too early."


def of_numbers(pairs: Sequence[tuple[Any, Any]], whole: str) -> str:
    """`whole` names what drops a fraction in the student's language."""
    if not all(type(side) in (int, float) and abs(side) < 1e15 for pair in pairs for side in pair):
        return ""
    if all(isclose(yours, -expected) for yours, expected in pairs):
        return "has the wrong sign. Check each subtraction, and what you do with negative numbers."
    if all(expected % 1 and yours in (floor(expected), trunc(expected)) for yours, expected in pairs):
        return f"loses its fraction. Look for {whole} where the fraction is needed."
    own, right = pairs[0]
    gap = own - right
    if all(isclose(yours - expected, gap) for yours, expected in pairs):
        return f"is {abs(gap):.10g} too {'high' if gap > 0 else 'low'} whenever it is wrong."
    factor = right and own / right
    if factor and all(isclose(yours, factor * expected) for yours, expected in pairs):
        return f"is {factor:.6g} times the right one whenever it is wrong."
    return ""


def of_items(texts: Sequence[tuple[list[str], list[str]]], unit: str) -> str:
    tests: dict[str, Callable[[list[str], list[str]], bool]] = {
        f"lacks its last {unit}. Check where your loop stops.": lambda own, right: own == right[:-1],
        f"lacks its first {unit}. Check where your loop starts.": lambda own, right: own == right[1:],
        f"has one {unit} too many at its end.": lambda own, right: own[:-1] == right,
        f"has one {unit} too many at its start.": lambda own, right: own[1:] == right,
        "is in reverse order.": lambda own, right: own == right[::-1],
        f"has the right {unit}s, in the wrong order.": lambda own, right: sorted(own) == sorted(right),
        f"drops {unit}s that occur more than once.": lambda own, right: sorted(own) == sorted(set(right)),
        f"repeats {unit}s that should occur once.": lambda own, right: sorted(set(own)) == sorted(right),
        f"has only its first {unit}. {TOO_EARLY}": (lambda own, right: own == right[:1]),
        "starts right, but ends too early.": lambda own, right: own == right[: len(own)],
        "starts right, but goes on too long.": lambda own, right: own[: len(right)] == right,
    }
    # Short sequences fit several of these at once.
    is_telling = sum(min(map(len, pair)) > 0 and max(map(len, pair)) > 2 for pair in texts) >= VARIETY - 1
    return next(
        (words for words, test in tests.items() if is_telling and all(test(*pair) for pair in texts)), ""
    )
