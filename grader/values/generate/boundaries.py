"""The boundaries that a call's arguments lie on. A set of cases should meet each of them."""

from collections.abc import Iterator, Mapping
from itertools import permutations

from grader.rubric.model.domains import Built, Many, Real, Whole
from grader.values.generate.drawn import Drawn, sort_key, source_of


def boundaries_of(arguments: Mapping[str, Drawn]) -> set[str]:
    found = {f"{name} {each}" for name, drawn in arguments.items() for each in _own(drawn)}
    for (name, one), (other_name, other) in permutations(arguments.items(), 2):
        found |= {f"{name} {each} {other_name}" for each in _between(one, other)}
    return found


def _own(drawn: Drawn) -> Iterator[str]:
    domain, atom = drawn.domain, drawn.atom
    if isinstance(domain, Whole | Real):
        yield from (f"is {each}" for each in (0, 1, 2, *(domain.bounds or ())) if atom == each)
        yield "is negative" if atom < 0 else "is large" if atom > 20 else "is odd" if atom % 2 else "is even"
    elif isinstance(atom, str):
        yield from _of_text(atom)
    elif isinstance(domain, Many):
        yield from _of_items([sort_key(each) for each in drawn.parts])
        yield from (
            f"has one that {each}" for part in drawn.parts[:12] for each in _own(part) if " that " not in each
        )
        if len(drawn.parts) > 1 and all(
            type(each.atom) in (int, float) and each.atom < 0 for each in drawn.parts
        ):
            yield "is all negative"
    elif isinstance(domain, Built) and not domain.parts:
        yield f"is {source_of(drawn)}"


def _of_text(text: str) -> Iterator[str]:
    words = text.split()
    yield f"has length {min(len(text), 3)}"
    tests = {
        "capitals": text != text.lower(),
        "digits": any(map(str.isdigit, text)),
        "signs": not all(each.isalnum() or each == " " for each in text),
        "spare spaces": " ".join(words) != text,
        "several words": len(words) > 1,
        "a word twice": len(set(words)) < len(words),
        "a letter twice running": any(map(str.__eq__, text, text[1:])),
        "symmetry": len(text) > 1 and text == text[::-1],
    }
    yield from (f"has {name}" for name, holds in tests.items() if holds)


def _of_items(keys: list[tuple[object, ...]]) -> Iterator[str]:
    yield f"has length {len(keys) if len(keys) < 4 else 4 + len(keys) % 2}"
    if len(keys) > 1:
        ordered = sorted(keys)
        tests = {
            "repeats": len(set(keys)) < len(keys),
            "repeats running": any(map(tuple.__eq__, keys, keys[1:])),
            "one item thrice": any(map(tuple.__eq__, ordered, ordered[2:])),
            "only one value": len(set(keys)) == 1,
            "rising order": keys == ordered,
            "falling order": keys == ordered[::-1],
            "its largest twice": ordered[-1] == ordered[-2],
            "its least twice": ordered[0] == ordered[1],
        }
        yield from (f"has {name}" for name, holds in tests.items() if holds)


def _between(one: Drawn, other: Drawn) -> Iterator[str]:
    key, keys = sort_key(one), [sort_key(each) for each in other.parts]
    if one.domain == other.domain:
        yield "equals" if key == sort_key(other) else "is below" if key < sort_key(other) else "is above"
    if isinstance(one.atom, str) and isinstance(other.atom, str) and one.atom and one.atom in other.atom:
        yield (
            "starts"
            if other.atom.startswith(one.atom)
            else "ends"
            if other.atom.endswith(one.atom)
            else "is within"
        )
    if isinstance(other.domain, Many) and keys and not isinstance(one.domain, Many):
        yield from (word for word, at in (("is first in", 0), ("is last in", -1)) if key == keys[at])
        yield f"is {min(keys.count(key), 2)} times in"
        yield from ["is below all of"] * (key < min(keys)) + ["is above all of"] * (key > max(keys))
    size = (
        len(other.atom)
        if isinstance(other.atom, str)
        else len(keys)
        if isinstance(other.domain, Many)
        else None
    )
    if size is not None and type(one.atom) is int and abs(one.atom - size) <= 1:
        yield f"is {one.atom - size} from the length of"
