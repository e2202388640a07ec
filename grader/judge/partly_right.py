"""Wrong outputs that are partly right keep a part of the points, if the rubric says so."""

from collections import defaultdict
from statistics import fmean

from grader.judge.calls import CallLog
from grader.judge.credit import keeping, kept_points
from grader.points import exact
from grader.result import CriterionResult
from grader.rubric.model import Function
from grader.values.kinds import insight_of
from grader.values.model import LARGE

# Unrelated outputs gain a little here and there by chance.
_LEAST_PROGRESS = 0.25
_REASON = "Your results are partly right, so you keep part of the points."


def with_partly_right(result: CriterionResult, function: Function, log: CallLog) -> CriterionResult:
    """Never lowers the score."""
    if function.all_or_nothing or kept_points(function, function.partly_right) <= exact(result.score):
        return result
    return keeping(result, function, round(function.partly_right * _progress(function, log), 6), _REASON)


def _progress(function: Function, log: CallLog) -> float:
    """In tenths. Each group counts by its share."""
    by_group: defaultdict[str, list[float]] = defaultdict(list)
    own = {
        case: calls
        for case, calls in log.outcomes.items()
        if case.function == function.id and case.size <= LARGE
    }
    for case, parts in insight_of(function.kind).progress(own):
        by_group[case.group] += parts
    groups = [group for group in function.groups if by_group[group.name] and group.share]
    if not groups:
        return 0.0
    weights = [float(group.share) for group in groups]
    progress = fmean([fmean(by_group[group.name]) for group in groups], weights)
    return round(progress, 1) if progress >= _LEAST_PROGRESS else 0.0
