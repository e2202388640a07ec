"""The times of two functions that do one job, side by side."""

from grader.judge.calls import CallLog
from grader.result import Timing
from grader.rubric.model import Function
from grader.values.arrays.compare import same_inputs


def timing(function: Function, log: CallLog) -> Timing | None:
    """Only public cases that both got right count: it is easy to be quick and wrong."""
    own, rival = (
        {(case.group, case.number): case for case in log.quickest if case.function == name}
        for name in (function.id, function.time_against)
    )
    pairs = [
        (log.quickest[case], log.quickest[rival[place]])
        for place, case in own.items()
        if place in rival and same_inputs(case, rival[place])
    ]
    if not pairs:
        return None
    seconds, rival_seconds = (round(sum(side), 7) for side in zip(*pairs, strict=True))
    return Timing(seconds, function.time_against, rival_seconds, len(pairs))
