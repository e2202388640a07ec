"""From the grader's result to the final one: criteria first, then the late penalty, then the total."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from msgspec.structs import replace

from grader.classroom.scores.late import Lateness
from grader.classroom.scores.overrides import GENERAL, LATE, TOTAL, Override
from grader.points import exact
from grader.report.text import name_of, points
from grader.result import Adjustment, CriterionResult, Result, Status

LATE_TITLE = "Late penalty"


def adjust(
    result: Result,
    overrides: Sequence[Override],
    lateness: Lateness,
    version: str,
    code: Mapping[str, str] | None = None,
) -> Result:
    """`version` is the submission's. An override for another version still counts, and is marked.

    `code` gives the text at each place that a comment may name.
    """
    by_criterion = _latest(overrides)
    score, criteria, adjustments = exact(result.score), [], []

    def note(title: str, change: Decimal, override: Override | None, reason: str = "") -> None:
        comment = " ".join(filter(None, (reason, override.comment if override else "")))
        adjustments.append(
            Adjustment(title, float(change), comment, bool(override and is_stale(override, version)))
        )

    for criterion in result.criteria:
        if override := by_criterion.get(criterion.id):
            change = Decimal(0) if override.score is None else override.score - exact(criterion.score)
            note(name_of(criterion), change, override)
            score += change
            criterion = _overridden(criterion, override)
        criteria.append(criterion)
    if (override := by_criterion.get(LATE)) or lateness.days:
        penalty, reason = _penalty(result, lateness, override)
        note(LATE_TITLE, -min(penalty, score), override, reason)
        score -= min(penalty, score)
    if override := by_criterion.get(TOTAL):
        total = score if override.score is None else override.score
        note("Total", total - score, override)
        score = total
    remarks = (each for each in overrides if each.criterion == GENERAL)
    for override in sorted(remarks, key=lambda each: re.sub(r"\d+", lambda n: n[0].zfill(9), each.place)):
        stale = is_stale(override, version)
        line = code.get(override.place, "") if code and not stale else ""
        adjustments.append(Adjustment(override.place or "Comment", 0.0, override.comment, stale, line))
    return replace(result, score=float(score), criteria=tuple(criteria), adjustments=tuple(adjustments))


def _latest(overrides: Sequence[Override]) -> dict[str, Override]:
    """A member's line follows the team's. If it is a comment alone, the team's score still counts."""
    latest: dict[str, Override] = {}
    for each in overrides:
        if each.score is None and (team := latest.get(each.criterion)):
            each = replace(team, comment=f"{team.comment} {each.comment}".strip())
        latest[each.criterion] = each
    return latest


def is_stale(override: Override, version: str) -> bool:
    return override.version not in ("", version)


def _overridden(criterion: CriterionResult, override: Override) -> CriterionResult:
    if override.score is None:
        return criterion
    score = float(override.score)
    status: Status = "passed" if score >= criterion.max_score else "partial" if score else "failed"
    message = (
        f"Your instructor gave this {points(score)} of {points(criterion.max_score)}. {override.comment}"
    )
    if criterion.status in ("failed", "partial"):
        message = (
            f"{message.strip()}\nThe automatic check gave {points(criterion.score)}: {criterion.message}"
        )
    return replace(criterion, score=score, status=status, message=message.strip(), waits_on=())


def _penalty(result: Result, lateness: Lateness, override: Override | None) -> tuple[Decimal, str]:
    if override and override.score is not None:
        return override.score, lateness.reason
    if not lateness.days:
        return Decimal(0), ""
    days = "1 day" if lateness.days == 1 else f"{lateness.days} days"
    reason = f"{lateness.reason} Being {days} late costs {points(float(lateness.percent))}% of the maximum."
    return exact(result.max_score) * lateness.percent / 100, reason
