"""Advice that holds for any assignment, drawn from how and when a function is wrong."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.diagnosis.patterns import patterns_of
from grader.values.arrays.diagnosis.places import what_is_right, where_wrong
from grader.values.arrays.diagnosis.samples import Samples, samples_by_output
from grader.values.arrays.model import ArrayCase
from grader.values.kind import Outcomes
from grader.values.model import LARGE, Case
from grader.values.outcome import Outcome
from grader.words import listed

_THIN = 2


def advice(
    function: Function, case: ArrayCase, outcome: Outcome, outcomes: Outcomes, shown: Case
) -> tuple[str, str]:
    own = {case: outcomes.get(case) or [outcome]}
    failing = own | {each: calls for each, calls in outcomes.items() if any(calls)}
    samples = samples_by_output(failing)
    pattern = _filler(own[case]) or _patterns(case, samples)
    right = where = ""
    # A call that crashed, or that is judged as a whole, has no part that is known to be right.
    if case in outcomes and {each.case for own in samples.values() for each in own} == failing.keys():
        right = what_is_right(list(outcomes), samples)
        where = "" if pattern else where_wrong(list(outcomes), samples)
    condition = f"{right} It is wrong only where {where}.".strip() if where else right
    return condition, pattern or ("" if where else _square(function, outcomes))


def _patterns(case: ArrayCase, samples: Mapping[str, Samples]) -> str:
    """A sentence for each pattern among the outputs that are wrong in this call."""
    names = defaultdict(list)
    for name, own in samples.items():
        affordable = [each for each in own if each.case is case or each.case.size <= LARGE]
        if own[0].case is case and (words := patterns_of(affordable)):
            names[words].append(name)
    sentences = (f"{_subject(each)} {words}" for words, each in names.items())
    # Two outputs may call for the same remedy, which then follows the last of them.
    parts = [part for each in sentences for part in each.replace(". ", ".\n").split("\n")]
    return " ".join(reversed(dict.fromkeys(reversed(parts))))


def _square(function: Function, outcomes: Outcomes) -> str:
    """Only if shape alone can be the cause: with the same numbers, a square passes and an oblong fails."""
    failed = [case for case, calls in outcomes.items() if any(calls)]
    passed = [case for case, calls in outcomes.items() if not any(calls)]
    wrong = [_picture(function, case) for case in failed]
    if any(picture is None or _is_square(picture) for picture in wrong):
        return ""
    right, failing = (_witnesses(function, cases) for cases in (passed, failed))
    if not all(_is_square(picture) for picture, _ in right):
        return ""
    if not {numbers for _, numbers in right} & {numbers for _, numbers in failing}:
        return ""
    subject = "picture" if failed[0].is_picture(failing[0][0]) else "input"
    return f"It is right only when the {subject} is square, so width and height are mixed up somewhere."


def _filler(outcomes: Iterable[Outcome | None]) -> str:
    """For an output that moves by just as much as its filler does, as `+=` makes it."""
    calls = [each for each in outcomes if each and each.outputs]
    if len(calls) < 2 or len({each.poison for each in calls[:2]} - {None}) < 2:
        return ""
    names = [name for name in calls[0].outputs if _adds_to_filler(calls[0], calls[1], name)]
    if not names:
        return ""
    return f"{_subject(names)} is added to, but does not start at 0. Set each value before you add to it."


def _adds_to_filler(first: Outcome, second: Outcome, name: str) -> bool:
    one, other = first.outputs[name], second.outputs[name]
    if one.dtype.kind == "f" or one.shape != other.shape:
        return False
    added, added_again = (
        array - np.full(array.itemsize, poison, np.uint8).view(array.dtype)
        for array, poison in ((one, first.poison), (other, second.poison))
    )
    return bool(added.any() and np.array_equal(added, added_again))


def _subject(names: list[str]) -> str:
    return "Each of " * (len(names) > 1) + listed([f"`{name}`" for name in names])


def _picture(function: Function, case: ArrayCase) -> Array | None:
    inputs = (case.arguments[each.name] for each in function.inputs)
    return next((array for array in inputs if array.ndim >= 2), None)


def _is_square(picture: Array) -> bool:
    return bool(picture.shape[0] == picture.shape[1])


def _witnesses(function: Function, cases: Iterable[ArrayCase]) -> list[tuple[Array, tuple[float, ...]]]:
    """Each case's picture and scalar inputs. A thin or flat one passes or fails for reasons of its own."""
    return [
        (picture, tuple(case.arguments[each.name].item() for each in function.inputs if not each.shape))
        for case in cases
        if (picture := _picture(function, case)) is not None
        if min(picture.shape[:2]) > _THIN and (picture != picture[0, 0]).any()
    ]
