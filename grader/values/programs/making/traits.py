"""What sets one input apart from others. A group's cases should have each trait between them."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from grader.rubric.model.domains import Domain, Words, is_fixed
from grader.values.generate.boundaries import boundaries_of
from grader.values.generate.constants import Constants
from grader.values.generate.drawn import source_of
from grader.values.programs.making.dealer import Hand

# Four numbers can stand in 75 orders, if ties count, and five in 541.
_MOST_ORDERED = 4


def named_traits(hand: Hand) -> set[str]:
    """What the rubric lists is always tried."""
    forms = {f"form {at} of part {part}" for part, at in enumerate(hand.forms)}
    return forms | {
        f"{name} is {source_of(each)}" for name, each in hand.drawn.items() if is_fixed(each.domain)
    }


def relation_traits(hand: Hand) -> set[str]:
    """Code that compares numbers goes wrong in one order of them, or at one tie."""
    numbers = numbers_of(hand)
    traits = {
        f"{one} is {max(-2, min(2, x - y)) if abs(x - y) == 1 else 2 * ((x > y) - (x < y))} from {other}"
        for (one, x), (other, y) in combinations(list(numbers.items())[:8], 2)
        if "[" not in one + other
    }
    if 1 < len(numbers) <= _MOST_ORDERED:
        ranks = sorted(set(numbers.values()))
        is_few_or_fixed = len(numbers) < _MOST_ORDERED or not any("[" in each for each in numbers)
        traits |= {f"order {[ranks.index(each) for each in numbers.values()]}"} if is_few_or_fixed else set()
    return traits


def own_traits(hand: Hand, constants: Constants) -> set[str]:
    traits = boundaries_of(hand.drawn)
    for name, value in hand.values.items():
        if _is_number(value):
            traits |= {
                f"{name} {each}" for each in _of_number(value, constants, is_alone=len(hand.values) == 1)
            }
        elif isinstance(value, str):
            traits |= {f"{name} {each}" for each in _of_text(value, hand.drawn[name].domain, constants)}
    if numbers := numbers_of(hand).values():
        traits.add(f"signs {sorted({(each > 0) - (each < 0) for each in numbers})}")
    return traits


def numbers_of(hand: Hand) -> dict[str, float]:
    numbers: dict[str, float] = {}
    for name, value in hand.values.items():
        items = (
            {f"{name}[{at}]": each for at, each in enumerate(value)}
            if isinstance(value, list)
            else {name: value}
        )
        numbers |= {key: each for key, each in items.items() if _is_number(each)}
    return numbers


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)


def _of_number(value: float, constants: Constants, *, is_alone: bool) -> Iterator[str]:
    for each in constants.numbers:
        if abs(value - each) in (0, 1):
            yield f"is {value - each} from {each}"
    if type(value) is int and is_alone:
        digits, sign = str(abs(value)), "-" * (value < 0)
        yield f"has {sign}{len(digits)} digits"
        tests = {
            "ends in 0": len(digits) > 1 and digits[-1] == "0",
            "holds a 0": "0" in digits.rstrip("0"),
            "starts with 10": digits[:2] == "10",
            "is a power of ten": len(digits) > 1 and digits.rstrip("0") == "1",
            "is 10": digits == "10",
            "has one digit only": len(digits) > 1 and len(set(digits)) == 1,
        }
        yield from (f"{sign}{name}" for name, holds in tests.items() if holds)


def _of_text(text: str, domain: Domain, constants: Constants) -> Iterator[str]:
    yield f"has about {len(text).bit_length()} bits of length"
    letters = {letter for each in constants.texts if len(each) <= 12 for letter in each}
    for letter in letters.intersection(text):
        yield f"holds {letter}"
        yield f"holds {letter} {min(text.count(letter), 2)} times"
    yield from (f"holds {each}" for each in "azAZ09 " if each in text)
    yield from (f"holds {each} in the other case" for each in letters if each.swapcase() in text)
    is_longest = (
        isinstance(domain, Words) and bool(domain.alphabet) and len(text) == (domain.bounds or (0, 0))[1]
    )
    for end, letter in (("starts", text[:1]), ("ends", text[-1:])):
        sort = "a named one" if letter in letters else (letter.isalpha(), letter.isdigit(), letter.isspace())
        yield f"{end} with {sort}"
        if is_longest:  # A buffer that is too short loses just that end.
            yield f"is longest, and {end} with {sort}"
