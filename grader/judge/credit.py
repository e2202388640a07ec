"""Work whose only fault is a known mistake keeps that mistake's `credit`."""

from collections.abc import Sequence
from decimal import ROUND_DOWN, Decimal

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.points import exact
from grader.result import CriterionResult, GroupResult
from grader.rubric.model import Function

_CENT = Decimal("0.01")


def with_credit(result: CriterionResult, function: Function, bench: Bench) -> CriterionResult:
    named = {group.failure.mistake for group in result.groups if group.failure}
    for mistake in bench.mistakes:
        kept = kept_points(function, mistake.credit)
        if mistake.id in named and kept > exact(result.score):
            why = f"This is a known small mistake, so {function.id} keeps {mistake.credit:.0%} of its points."
            groups = _topped_up(result.groups, kept - exact(result.score))
            message = f"{result.message} {why}"
            return replace(result, score=float(kept), status="partial", groups=groups, message=message)
    return result


def kept_points(function: Function, credit: float) -> Decimal:
    """In hundredths, and always less than a right function gets."""
    return min((function.points * exact(credit)).quantize(_CENT, ROUND_DOWN), function.points - _CENT)


def _topped_up(groups: Sequence[GroupResult], points: Decimal) -> tuple[GroupResult, ...]:
    """Each group gets back the same share of what it lost, and the parts add up exactly."""
    lost = sum((exact(group.max_score) - exact(group.score) for group in groups), Decimal(0))
    topped = []
    for group in groups:
        own = exact(group.max_score) - exact(group.score)
        part = points if own == lost else min(own, (points * own / lost).quantize(_CENT))
        points, lost = points - part, lost - own
        topped.append(replace(group, score=float(exact(group.score) + part)))
    return tuple(topped)
