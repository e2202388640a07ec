"""Whether two texts are the same, by the rubric's rules."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import TypeAlias

from grader.rubric.expression import Expression
from grader.values.programs.model import Rules

# A dash between two numbers, as in 10-20, is no sign.
NUMBER = re.compile(
    r"((?:(?<!\d)[-+])?(?:\d++(?:\.\d++)?|(?<![\w.])\.\d++)(?:[eE][-+]?\d{1,3}(?!\d))?"
    r"|-?\b(?:nan|NaN|inf|Infinity)\b)",
    re.ASCII,
)
_ZERO = re.compile(r"(?<! ) *+(?<![\d.])-?(0\.0++)(?!\d)")
_LAST_DIGITS, _USUAL_PLACES = Decimal("1e-9"), 6

Item: TypeAlias = tuple[str | Decimal, ...]
"""A line, a word or a number. Only where numbers count by value is it in several parts."""


def compared_part(text: str, rules: Rules) -> str | None:
    """None if the marker is missing."""
    if rules.output != "exact":
        text = "\n".join(line.rstrip(" \t\r") for line in text.split("\n")).rstrip("\n")
    if not rules.after:
        return text
    # Blanks at its end would be lost at the end of a line.
    marker = re.search(
        re.escape(rules.after.rstrip() or rules.after), text, re.IGNORECASE * rules.ignore_case
    )
    return marker and text[marker.end() :].lstrip(" \t").removeprefix("\n")


@lru_cache(maxsize=8)
def items_of(text: str, rules: Rules) -> Sequence[Item]:
    if rules.output == "ignored":
        return []
    if rules.output == "numbers":
        items: list[Item] = [(_value(each),) for each in NUMBER.findall(text)]
    else:
        text = text.casefold() if rules.ignore_case else text
        pieces = text.split() if rules.output == "words" else text.split("\n")
        items = [_with_values(each) if rules.tolerance else (each,) for each in pieces]
    return sorted(items, key=_order) if rules.any_order else items


def is_same(yours: str, expected: str, rules: Rules) -> bool:
    """Both are what `compared_part` gave."""
    if yours == expected or first_difference(yours, expected, rules) is None:
        return True
    # Rounding may leave a sign on a zero, which takes the place of a space.
    if rules.output == "exact" or ("-0.0" not in yours and "-0.0" not in expected):
        return False
    return first_difference(_ZERO.sub(r" \1", yours), _ZERO.sub(r" \1", expected), rules) is None


def first_difference(yours: str, expected: str, rules: Rules) -> int | None:
    """The place of the first line, word or number that differs."""
    own, right = items_of(yours, rules), items_of(expected, rules)
    for at, (one, other) in enumerate(zip(own, right, strict=False)):
        if one != other and not _is_near(one, other, rules.tolerance):
            return at
    return None if len(own) == len(right) else min(len(own), len(right))


def _value(number: str) -> str | Decimal:
    value = Decimal(number)
    return value if value.is_finite() and len(number) < 100_000 else str(value).replace("-NaN", "NaN")


def _with_values(piece: str) -> Item:
    return tuple(_value(each) if at % 2 else each for at, each in enumerate(NUMBER.split(piece)))


def _order(item: Item) -> list[tuple[bool, str | Decimal]]:
    return [(isinstance(each, str), each) for each in item]


def _is_near(one: Item, other: Item, tolerance: str) -> bool:
    return len(one) == len(other) and all(
        own == right if isinstance(own, str) or isinstance(right, str) else _is_within(own, right, tolerance)
        for own, right in zip(one, other, strict=True)
    )


def _is_within(own: Decimal, right: Decimal, tolerance: str) -> bool:
    """With no tolerance, a long fraction may differ in its last digits, as 0.1 + 0.2 does from 0.3."""
    if tolerance:
        allowed = _parsed(tolerance).evaluate({"expected": float(right)})
        return abs(own - right) <= Decimal(repr(float(allowed)))
    is_long = any(int(each.as_tuple().exponent) < -_USUAL_PLACES for each in (own, right))
    return abs(own - right) <= abs(right) * _LAST_DIGITS * is_long


_parsed = lru_cache(maxsize=16)(Expression)
