"""Work whose only fault is a known mistake keeps that mistake's `credit`."""

from collections.abc import Sequence
from decimal import ROUND_DOWN, Decimal

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.only_fault import Conduct
from grader.points import exact
from grader.result import CriterionResult, GroupResult
from grader.rubric.model import Function
from grader.values.model import Mistake

_CENT = Decimal("0.01")
_ANOTHER_FAULT = "This mistake alone would keep part of the points, but a hidden case shows another fault."


def with_credit(result: CriterionResult, function: Function, bench: Bench) -> CriterionResult:
    """Never lowers the score. Of several mistakes that fit, the one with the most credit counts."""
    own = (each for each in bench.gold.mistakes if each.function == function.id)
    earned = sum(map(_earned, result.groups))
    paying = [each for each in own if kept_points(function, each.credit) > earned]
    conduct = Conduct(function, bench.log, bench.runner)
    in_public = [each for each in paying if conduct.fits_in_public(each)]
    for mistake in sorted(in_public, key=lambda each: -each.credit):
        if conduct.fits_in_hidden(mistake):
            return keeping(result, function, mistake.credit, _reason(result, mistake, bench))
    if any(
        group.failure and group.failure.mistake == each.id for each in in_public for group in result.groups
    ):
        return replace(result, message=f"{result.message} {_ANOTHER_FAULT}")
    return result


def keeping(result: CriterionResult, function: Function, share: float, reason: str) -> CriterionResult:
    """Raises the score to that share of the points, and says why. A deduction comes off it all the same."""
    more = kept_points(function, share) - sum(map(_earned, result.groups))
    if more <= 0:
        return result
    groups = _topped_up(result.groups, more)
    return _saying(
        replace(result, score=float(exact(result.score) + more), status="partial", groups=groups), reason
    )


def kept_points(function: Function, credit: float) -> Decimal:
    """In hundredths, and less than a right function gets."""
    share = (function.points * exact(credit)).quantize(_CENT, ROUND_DOWN)
    return max(min(share, function.points - _CENT), Decimal(0))


def _earned(group: GroupResult) -> Decimal:
    return exact(group.score) + exact(group.deduction.points if group.deduction else 0.0)


def _topped_up(groups: Sequence[GroupResult], points: Decimal) -> tuple[GroupResult, ...]:
    """Each group gets back the same share of what it lost, and the parts add up exactly."""
    lost = sum((exact(group.max_score) - _earned(group) for group in groups), Decimal(0))
    topped = []
    for group in groups:
        own = exact(group.max_score) - _earned(group)
        part = points if own == lost else min(own, (points * own / lost).quantize(_CENT))
        points, lost = points - part, lost - own
        topped.append(replace(group, score=float(exact(group.score) + part)))
    return tuple(topped)


def _reason(result: CriterionResult, mistake: Mistake, bench: Bench) -> str:
    untried = any(
        each.hidden and not bench.log.groups[result.id, each.name].planned for each in result.groups
    )
    condition = " if the hidden cases show no other fault" if untried else ""
    reason = f"This is a known mistake, which keeps part of the function's points{condition}."
    shown = [group.failure for group in result.groups if group.failure and not group.hidden]
    return reason if shown and mistake.hint in shown[0].advice else f"{mistake.hint} {reason}"


def _saying(result: CriterionResult, reason: str) -> CriterionResult:
    """The first public failure carries it too, as some reports show that in place of the message."""
    for place, group in enumerate(result.groups):
        if group.failure and not group.hidden:
            failure = replace(group.failure, advice=f"{group.failure.advice} {reason}".strip())
            groups = (*result.groups[:place], replace(group, failure=failure), *result.groups[place + 1 :])
            result = replace(result, groups=groups)
            break
    return replace(result, message=f"{result.message} {reason}")
