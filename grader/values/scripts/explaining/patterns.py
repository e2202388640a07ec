"""General ways in which a script's results are wrong. Each must hold in every call that failed."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from grader.rubric.model import Function
from grader.values.kind import Outcomes
from grader.values.model import Case
from grader.values.outcome import Outcome
from grader.values.patterns import TOO_EARLY, VARIETY, of_items, of_numbers
from grader.values.plain.equal import Equality
from grader.values.plain.model import Yielded
from grader.values.plain.show import brief, show
from grader.values.scripts.compare import compare, decoded
from grader.values.scripts.explaining.features import arguments_of, member_of, wrong_step
from grader.values.scripts.model import ScriptCase
from grader.words import listed

_FEWEST_CALLS = 5
_WHOLE = "`//` or `int`"


class _Pair(NamedTuple):
    yours: Any
    expected: Any


_Pairs = Sequence[_Pair]


def advice(
    function: Function, case: ScriptCase, outcome: Outcome, outcomes: Outcomes, shown: Case
) -> tuple[str, str]:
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
    if len({show(each.expected) for each in pairs}) < VARIETY:
        return "", ""
    subject = {"value": "result", "argument": f"`{mismatches[0].words}`", "printed": "printed text"}
    return _right_parts(pairs), _pattern(pairs, subject[mismatches[0].part])


def _pattern(pairs: _Pairs, subject: str) -> str:
    if words := of_numbers(pairs, _WHOLE) or _of_text(pairs) or _of_sequences(pairs):
        return f"Your {subject} {words}"
    inner = [each for pair in pairs for each in _differences(*pair)]
    if len({show(each.expected) for each in inner}) >= VARIETY and (words := of_numbers(inner, _WHOLE)):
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
    if len(pairs) <= VARIETY or pairs[0].yours is None:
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
        if all(same) and len({show(each.yours) for each in pairs}) > VARIETY:
            return f"Whenever it is wrong, it returns `{name}` unchanged."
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
        is_shown = sum(len(each.expected) > 1 for each in pairs) >= VARIETY
        return f"has only its first key. {TOO_EARLY}" if is_first and is_shown else ""
    if not all(type(yours) is type(expected) in (list, tuple, str) for yours, expected in pairs):
        return ""
    unit = "character" if isinstance(pairs[0].expected, str) else "item"
    texts = [(list(map(show, yours)), list(map(show, expected))) for yours, expected in pairs]
    return of_items(texts, unit)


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
