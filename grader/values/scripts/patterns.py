"""General ways in which a script's results are wrong. Each must hold in every call that failed."""

from collections.abc import Callable, Iterator, Sequence
from math import floor, isclose, trunc
from typing import Any, NamedTuple

from grader.rubric.model import Function
from grader.values.kind import Outcomes
from grader.values.outcome import Outcome
from grader.values.plain.equal import Equality
from grader.values.plain.model import Yielded
from grader.values.plain.show import brief, show
from grader.values.scripts.compare import compare, decoded
from grader.values.scripts.features import arguments_of, member_of, wrong_step
from grader.values.scripts.model import ScriptCase
from grader.words import listed

# With fewer different answers than this, almost any pattern can fit by chance.
_VARIETY = 3
_FEWEST_CALLS = 5
_TOO_EARLY = "Look for a `return` or `break` that comes too early."


class _Pair(NamedTuple):
    yours: Any
    expected: Any


_Pairs = Sequence[_Pair]


def advice(function: Function, case: ScriptCase, outcome: Outcome, outcomes: Outcomes) -> tuple[str, str]:
    failed = {each: wrong for each, calls in outcomes.items() if (wrong := next(filter(None, calls), None))}
    if case not in failed:
        return "", ""
    if case.makes_objects:
        return _one_member(function, failed), ""
    found = [
        None if wrong.fault else compare(each, wrong.outputs, function) for each, wrong in failed.items()
    ]
    mismatches = [each for each in found if each and each.part in ("value", "argument", "printed")]
    if len(mismatches) < len(failed) or len({each.part for each in mismatches}) > 1:
        return "", ""
    pairs = [_Pair(_plain(each.yours), _plain(each.expected)) for each in mismatches]
    if mismatches[0].part == "value":
        right = [each for each in outcomes if each not in failed]
        given = [
            arguments_of(each, each.steps[own.step]) for each, own in zip(failed, mismatches, strict=True)
        ]
        if words := _regardless(pairs, right, given):
            return "", words
        if isinstance(pairs[0].expected, bool):
            return _one_sided(pairs, right), ""
    if len({show(each.expected) for each in pairs}) < _VARIETY:
        return "", ""
    subject = {"value": "result", "argument": f"`{mismatches[0].words}`", "printed": "printed text"}
    return _right_parts(pairs), _pattern(pairs, subject[mismatches[0].part])


def _pattern(pairs: _Pairs, subject: str) -> str:
    if words := _of_numbers(pairs) or _of_text(pairs) or _of_sequences(pairs):
        return f"Your {subject} {words}"
    inner = [each for pair in pairs for each in _differences(*pair)]
    if len({show(each.expected) for each in inner}) >= _VARIETY and (words := _of_numbers(inner)):
        return f"A number in your {subject} {words}"
    return ""


def _differences(yours: Any, expected: Any) -> Iterator[_Pair]:
    """The innermost parts that differ, as far as both have one form."""
    if isinstance(yours, dict) and isinstance(expected, dict) and yours.keys() == expected.keys():
        yours, expected = [yours[key] for key in expected], list(expected.values())
    if isinstance(yours, list | tuple) and type(yours) is type(expected) and len(yours) == len(expected):
        for pair in zip(yours, expected, strict=True):
            yield from _differences(*pair)
    elif not _equal(yours, expected):
        yield _Pair(yours, expected)


def _one_sided(pairs: _Pairs, right: Sequence[ScriptCase]) -> str:
    other = not pairs[0].expected
    passed = sum(_answer(each) is other for each in right)
    if min(len(pairs), passed) < _FEWEST_CALLS or not all(each.yours is other for each in pairs):
        return ""
    return f"It returns `{other}` too often, and is right whenever that is the answer."


def _answer(case: ScriptCase) -> Any:
    return _plain(decoded(case.steps[-1].value)) if case.steps[-1].value else None


def _plain(value: Any) -> Any:
    return value.items if isinstance(value, Yielded) and not value.has_more else value


def _equal(yours: Any, expected: Any) -> bool:
    return Equality().gap(yours, expected) is None


def _one_member(function: Function, failed: dict[ScriptCase, Outcome]) -> str:
    if len(failed) < _FEWEST_CALLS or not all(each.outputs for each in failed.values()):
        return ""
    members = {member_of(case.steps[wrong_step(function, case, each)]) for case, each in failed.items()}
    return (
        f"The first wrong result always comes from `{members.pop()}`."
        if len(members) == 1 and all(members)
        else ""
    )


def _regardless(pairs: _Pairs, right: Sequence[ScriptCase], given: Sequence[dict[str, Any] | None]) -> str:
    """For a result that takes no account of what is asked."""
    if len(pairs) <= _VARIETY or pairs[0].yours is None:
        return ""
    if len({show(each) for each in (*map(_answer, right), *(pair.yours for pair in pairs))}) == 1:
        return f"It returns `{brief(pairs[0].yours, 40)}` for every input."
    if not right and all(
        isinstance(each.expected, bool) and each.yours is (not each.expected) for each in pairs
    ):
        return "It returns `True` where `False` is right, and the other way round."
    for name in given[0] or ():
        same = (
            own and name in own and _equal(pair.yours, own[name])
            for pair, own in zip(pairs, given, strict=True)
        )
        if all(same) and len({show(each.yours) for each in pairs}) > _VARIETY:
            return f"Whenever it is wrong, it returns `{name}` unchanged."
    return ""


def _of_numbers(pairs: _Pairs) -> str:
    if not all(type(side) in (int, float) and abs(side) < 1e15 for pair in pairs for side in pair):
        return ""
    if all(isclose(yours, -expected) for yours, expected in pairs):
        return "has the wrong sign. Check the order of each subtraction."
    if all(expected % 1 and yours in (floor(expected), trunc(expected)) for yours, expected in pairs):
        return "loses its fraction. Look for `//` or `int` where the fraction is needed."
    gap = pairs[0].yours - pairs[0].expected
    if all(isclose(yours - expected, gap) for yours, expected in pairs):
        return f"is {abs(gap):.10g} too {'high' if gap > 0 else 'low'} whenever it is wrong."
    factor = pairs[0].expected and pairs[0].yours / pairs[0].expected
    if factor and all(isclose(yours, factor * expected) for yours, expected in pairs):
        return f"is {factor:.6g} times the right one whenever it is wrong."
    return ""


def _of_text(pairs: _Pairs) -> str:
    if not all(isinstance(side, str) for pair in pairs for side in pair):
        return ""
    if all(yours.casefold() == expected.casefold() for yours, expected in pairs):
        return "is right but for upper and lower case."
    if all("".join(yours.split()) == "".join(expected.split()) for yours, expected in pairs):
        return "is right but for its spaces or line breaks."
    return ""


def _of_sequences(pairs: _Pairs) -> str:
    if all(isinstance(side, dict) for pair in pairs for side in pair):
        is_first = all(list(yours) == list(expected)[:1] for yours, expected in pairs if len(expected) > 1)
        is_shown = sum(len(each.expected) > 1 for each in pairs) >= _VARIETY
        return f"has only its first key. {_TOO_EARLY}" if is_first and is_shown else ""
    if not all(type(yours) is type(expected) in (list, tuple, str) for yours, expected in pairs):
        return ""
    unit = "character" if isinstance(pairs[0].expected, str) else "item"
    texts = [[list(map(show, side)) for side in pair] for pair in pairs]
    tests: dict[str, Callable[[list[str], list[str]], bool]] = {
        f"lacks its last {unit}. Check where your loop stops.": lambda own, right: own == right[:-1],
        f"lacks its first {unit}. Check where your loop starts.": lambda own, right: own == right[1:],
        f"has one {unit} too many at its end.": lambda own, right: own[:-1] == right,
        f"has one {unit} too many at its start.": lambda own, right: own[1:] == right,
        "is in reverse order.": lambda own, right: own == right[::-1],
        f"has the right {unit}s, in the wrong order.": lambda own, right: sorted(own) == sorted(right),
        f"drops {unit}s that occur more than once.": lambda own, right: sorted(own) == sorted(set(right)),
        f"repeats {unit}s that should occur once.": lambda own, right: sorted(set(own)) == sorted(right),
        f"has only its first {unit}. {_TOO_EARLY}": (lambda own, right: own == right[:1]),
        "starts right, but ends too early.": lambda own, right: own == right[: len(own)],
        "starts right, but goes on too long.": lambda own, right: own[: len(right)] == right,
    }
    # Short sequences fit several of these at once.
    is_telling = sum(min(map(len, pair)) > 0 and max(map(len, pair)) > 2 for pair in texts) >= _VARIETY - 1
    return next(
        (words for words, test in tests.items() if is_telling and all(test(*pair) for pair in texts)), ""
    )


def _right_parts(pairs: _Pairs) -> str:
    if all(isinstance(side, dict) for pair in pairs for side in pair):
        same = all(yours.keys() == expected.keys() for yours, expected in pairs)
        return "The keys are right: only their values are wrong." if same else ""
    if not all(isinstance(side, tuple) for pair in pairs for side in pair):
        return ""
    if len({len(side) for pair in pairs for side in pair}) > 1:
        return ""
    places = range(len(pairs[0].expected))
    right = [at for at in places if all(_equal(yours[at], expected[at]) for yours, expected in pairs)]
    wrong = [f"`[{at}]`" for at in places if at not in right]
    if not right or not wrong:
        return ""
    return f"In the tuple, only {listed(wrong)} {'are' if len(wrong) > 1 else 'is'} wrong: the rest is right."
