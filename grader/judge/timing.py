"""The times of two functions that do one job, side by side."""

import numpy as np

from grader.cases.model import Case
from grader.judge.calls import CallLog
from grader.result import Timing
from grader.rubric.model import Function


def timing(function: Function, log: CallLog) -> Timing | None:
    """Only public cases that both got right count: it is easy to be quick and wrong."""
    own, rival = (
        {(case.group, case.number): case for case in log.quickest if case.function == name}
        for name in (function.id, function.time_against)
    )
    pairs = [
        (log.quickest[case], log.quickest[rival[place]])
        for place, case in own.items()
        if place in rival and _same_inputs(case, rival[place])
    ]
    if not pairs:
        return None
    seconds, rival_seconds = (round(sum(side), 7) for side in zip(*pairs, strict=True))
    return Timing(seconds, function.time_against, rival_seconds, len(pairs))


def _same_inputs(one: Case, other: Case) -> bool:
    """By position, as the two functions may name their parameters differently."""
    return all(map(np.array_equal, one.arguments.values(), other.arguments.values()))
