"""What can be said of a case. The judge looks among these for the one that failing cases have in common."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise, permutations
from typing import Any, TypeAlias

from msgspec import Struct

from grader.words import listed


class Fact(Struct, frozen=True):
    """Something that is true of a case. It is left out where it is false."""

    words: str
    """They follow "only when"."""
    is_edge: bool = False
    """A classic place to slip, such as an empty list, so that fewer calls are proof enough."""
    is_usual: bool = False
    """True of many inputs by chance, so it counts only alone, and only if every case that has it fails."""


class Amount(Struct, frozen=True):
    """A number of a case, which may be too high or too low for the code."""

    subject: str
    value: float
    unit: str = ""
    """What it counts, as in "`values` has more than 3 items"."""


Feature: TypeAlias = Fact | Amount
_SEVERAL = 3
_COLLECTIONS = (list, tuple, set, frozenset, dict)


def features_of_inputs(inputs: Mapping[str, Any]) -> Iterator[Feature]:
    """Of plain values, alone and in pairs. Each key is a subject, such as "`radius`"."""
    for subject, value in inputs.items():
        yield from features_of(subject, value)
    yield from _of_several({subject: value for subject, value in inputs.items() if _is_number(value)})
    for (one, first), (other, second) in combinations(inputs.items(), 2):
        yield from (
            Fact(each, is_usual=each.endswith(" differ")) for each in _of_equals(one, first, other, second)
        )
    for (one, part), (other, whole) in permutations(inputs.items(), 2):
        yield from map(Fact, _of_part(one, part, other, whole))


def features_of(subject: str, value: Any) -> Iterator[Feature]:
    if value is None or isinstance(value, bool):
        yield Fact(f"{subject} is `{value}`", is_edge=value is None)
    elif _is_number(value):
        yield from _of_number(subject, value)
    elif isinstance(value, (str, *_COLLECTIONS)):
        unit = "character" if isinstance(value, str) else "item"
        yield Amount(subject, len(value), unit)
        if not value:
            yield Fact(f"{subject} is empty", is_edge=True)
        elif len(value) == 1:
            yield Fact(f"{subject} has one {unit}")
        if value:
            yield Fact(f"{subject} has an {'odd' if len(value) % 2 else 'even'} number of {unit}s")
        if isinstance(value, str):
            yield from (Fact(f"{subject} {words}") for words in _of_text(value))
        elif isinstance(value, list | tuple | dict):
            items = list(value.values() if isinstance(value, dict) else value)
            yield from (Fact(f"{subject} {words}") for words in _of_items(items))


def _of_several(numbers: Mapping[str, float]) -> Iterator[Fact]:
    """Code that compares numbers goes wrong at a tie, or in one order of them."""
    if len(numbers) < _SEVERAL:
        return
    values, names = sorted(numbers.values()), listed(list(numbers))
    if len(set(values)) < len(values):
        yield Fact(f"two of {names} are equal", is_edge=True)
    for end, (one, other) in {"smallest": values[:2], "largest": values[-2:]}.items():
        if one == other:
            yield Fact(f"the two {end} of {names} are equal")
    for subject, value in numbers.items():
        is_tied = values.count(value) > 1
        if is_tied:
            yield Fact(f"{subject} equals one of the other numbers")
        elif value in (values[0], values[-1]):
            yield Fact(f"{subject} is the {'smallest' if value == values[0] else 'largest'} number")


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e15


def _of_number(subject: str, value: float) -> Iterator[Feature]:
    yield Amount(subject, value)
    if value in (0, 1):
        yield Fact(f"{subject} is {value:.0f}", is_edge=value == 0)
    if value < 0:
        yield Fact(f"{subject} is negative")
    if value <= 0:
        yield Fact(f"{subject} is 0 or negative")
    if value % 1:
        yield Fact(f"{subject} is not a whole number")
    elif isinstance(value, int):
        yield Fact(f"{subject} is {'odd' if value % 2 else 'even'}", is_usual=True)


def _of_text(text: str) -> Iterator[str]:
    words = text.split()
    facts = {
        "has a capital letter": text != text.lower(),
        "has a digit": any(map(str.isdigit, text)),
        "has punctuation": any(not each.isalnum() and not each.isspace() for each in text),
        "has a space": " " in text,
        "has two spaces in a row": "  " in text,
        "starts or ends with a space": text != text.strip(" "),
        "has a tab or a line break": "\t" in text or "\n" in text,
        "has a word more than once": len(set(words)) < len(words),
        "has a word more than once, in upper or lower case": len(set(text.lower().split())) < len(words),
        "has a character twice in a row": any(one == other for one, other in pairwise(text)),
        "has a character more than once": len(set(text)) < len(text),
    }
    return (words for words, holds in facts.items() if holds)


def _of_items(items: list[Any]) -> Iterator[str]:
    different = len(set(map(repr, items)))
    if different < len(items):
        yield "has a value more than once"
    if len(items) > 1 and different == 1:
        yield "has only equal items"
    if any(one == other for one, other in pairwise(items)):
        yield "has a value twice in a row"
    if any(isinstance(each, (str, *_COLLECTIONS)) and not each for each in items):
        yield "has an empty item"
    yield from _of_like_items(items, different)


def _of_like_items(items: list[Any], different: int) -> Iterator[str]:
    if items and all(map(_is_number, items)):
        yield from _of_numbers(items)
    elif items and all(isinstance(each, str) for each in items):
        if any(each != each.lower() for each in items):
            yield "has a capital letter"
        if len(set(map(len, items))) < different:
            yield "has different items of the same length"
    elif items and all(isinstance(each, list) for each in items):
        if len(set(map(len, items))) > 1:
            yield "has rows of different lengths"
        elif len(items) != len(items[0]):
            yield "is not square"


def _of_numbers(numbers: list[float]) -> Iterator[str]:
    facts = {
        "has a negative number": min(numbers) < 0,
        "has only negative numbers": max(numbers) < 0,
        "has a 0": 0 in numbers,
        "is not sorted": numbers != sorted(numbers),
        "has its largest value more than once": numbers.count(max(numbers)) > 1,
        "has its smallest value more than once": numbers.count(min(numbers)) > 1,
        "starts with its largest value": numbers[0] == max(numbers),
        "ends with its largest value": numbers[-1] == max(numbers),
        "starts with its smallest value": numbers[0] == min(numbers),
        "ends with its smallest value": numbers[-1] == min(numbers),
    }
    return (words for words, holds in facts.items() if holds)


def _of_equals(one: str, first: Any, other: str, second: Any) -> Iterator[str]:
    if _is_number(first) and _is_number(second):
        yield f"{one} {'equals' if first == second else 'is above' if first > second else 'is below'} {other}"
        if first != second:
            yield f"{one} and {other} differ"
    elif type(first) is type(second) and isinstance(first, (str, *_COLLECTIONS)):
        if first == second:
            yield f"{one} equals {other}"
        if len(first) != len(second):
            yield f"{one} is {'longer' if len(first) > len(second) else 'shorter'} than {other}"
            yield f"{one} and {other} differ in length"


def _of_part(one: str, part: Any, other: str, whole: Any) -> Iterator[str]:
    if isinstance(whole, str) and isinstance(part, str):
        yield f"{one} is {'in' if part in whole else 'not in'} {other}"
    if type(part) is int and isinstance(whole, (str, *_COLLECTIONS)) and part >= len(whole):
        yield f"{one} is {'above' if part > len(whole) else 'equal to'} the length of {other}"
    if isinstance(whole, _COLLECTIONS) and any(type(each) is type(part) for each in whole):
        yield f"{one} is {'in' if part in list(whole) else 'not in'} {other}"
        if isinstance(whole, list | tuple):
            yield from _of_member(one, part, other, whole)


def _of_member(one: str, part: Any, other: str, whole: Sequence[Any]) -> Iterator[str]:
    facts = {
        f"{one} is the first item of {other}": part == whole[0],
        f"{one} is the last item of {other}": part == whole[-1],
        f"{one} is in {other} more than once": whole.count(part) > 1,
    }
    if all(map(_is_number, whole)):
        facts[f"{one} is above every item of {other}"] = part > max(whole)
        facts[f"{one} is below every item of {other}"] = part < min(whole)
    return (words for words, holds in facts.items() if holds)
