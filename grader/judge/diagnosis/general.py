"""Advice that holds for any assignment, drawn from how and when a function is wrong."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from grader.arrays import Array
from grader.cases.model import Case
from grader.cases.plan import LARGE
from grader.judge.calls import Trial
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.patterns import patterns_of
from grader.judge.diagnosis.samples import samples_by_output
from grader.judge.kept_state import KeptState
from grader.rubric.model import Function
from grader.runners.interface import Outcome

_THIN = 2


def pattern_advice(failed: Trial, evidence: Evidence) -> str:
    """A sentence for each pattern among the outputs that are wrong in this call."""
    case = failed.call.case
    own = {case: evidence.outcomes.get(case) or [failed.outcome]}
    others = {each: evidence.outcomes[each] for each in evidence.wrong if each.size <= LARGE}
    samples = samples_by_output(own | others)
    names = defaultdict(list)
    for name in samples_by_output(own):
        if words := patterns_of(samples[name]):
            names[words].append(name)
    sentences = (f"{_subject(each)} {words}" for words, each in names.items())
    # Two outputs may call for the same remedy.
    return " ".join(
        dict.fromkeys(part for each in sentences for part in each.replace(". ", ".\n").split("\n"))
    )


def square_advice(evidence: Evidence) -> str:
    """Only if shape alone can be the cause: with the same numbers, a square passes and an oblong fails."""
    function = evidence.function
    wrong = [_picture(function, case) for case in evidence.wrong]
    if any(picture is None or _is_square(picture) for picture in wrong):
        return ""
    right, failing = (_witnesses(function, cases) for cases in (evidence.right, evidence.wrong))
    if not all(_is_square(picture) for picture, _ in right):
        return ""
    if not {numbers for _, numbers in right} & {numbers for _, numbers in failing}:
        return ""
    return "It is right only when the picture is square, so width and height are mixed up somewhere."


def filler_advice(failed: Trial, evidence: Evidence) -> str:
    """For an output that moves by just as much as its filler does, as `+=` makes it."""
    calls = [each for each in evidence.outcomes.get(failed.call.case, ()) if each and each.outputs]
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


def first_call_advice(state: KeptState, evidence: Evidence) -> str:
    own_doing = state.culprit is not None and state.culprit.case.function == evidence.function.id
    calls = [outcome for outcomes in evidence.outcomes.values() for outcome in outcomes]
    return "It is right only on its first call." if own_doing and calls.count(None) <= 1 else ""


def _subject(names: list[str]) -> str:
    return f"Each of {', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else f"The output {names[0]}"


def _picture(function: Function, case: Case) -> Array | None:
    inputs = (case.arguments[each.name] for each in function.inputs)
    return next((array for array in inputs if array.ndim >= 2), None)


def _is_square(picture: Array) -> bool:
    return bool(picture.shape[0] == picture.shape[1])


def _witnesses(function: Function, cases: Iterable[Case]) -> list[tuple[Array, tuple[float, ...]]]:
    """Each case's picture and scalar inputs. A thin or flat one passes or fails for reasons of its own."""
    return [
        (picture, tuple(case.arguments[each.name].item() for each in function.inputs if not each.shape))
        for case in cases
        if (picture := _picture(function, case)) is not None
        if min(picture.shape[:2]) > _THIN and (picture != picture[0, 0]).any()
    ]
