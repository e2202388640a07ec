"""What a wrong script gave, in a form that is equal for all who went wrong in the same way."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import fsum
from statistics import fmean
from typing import Any

from grader.values.addresses import without_addresses
from grader.values.kind import Outcomes
from grader.values.model import Case, Mark, Outputs
from grader.values.outcome import Outcome
from grader.values.plain.model import Yielded
from grader.values.plain.show import show
from grader.values.scripts.compare import NONE, decoded, lines_of
from grader.values.scripts.model import ScriptCase, Step, callee_of, seen_in
from grader.values.scripts.seen import Seen

_DIGITS = 6


def mark_of(case: ScriptCase, outputs: Outputs) -> Mark:
    told = [_told(case, *pair) for pair in zip(case.steps, seen_in(outputs), strict=False)]
    return Mark(hashlib.sha256(without_addresses(repr(told)).encode(errors="replace")).hexdigest()[:16])


def parts(case: ScriptCase) -> dict[str, Case]:
    """Each line builds on those before it."""
    return {}


def mistake_mark(case: ScriptCase, outputs: Outputs, *, for_credit: bool) -> Mark:
    return mark_of(case, outputs)


def resembles(case: ScriptCase, outputs: Outputs, mark: Mark) -> bool:
    """A mark is rounded already, so it is equal or it is not."""
    return False


def stands_out(case: ScriptCase, mark: Mark) -> bool:
    return False


def is_near(case: ScriptCase, outputs: Outputs, others: Outputs, mismatch: object) -> bool:
    return mark_of(case, outputs) == mark_of(case, others)


def steady_outputs(outcomes: Sequence[Outcome]) -> Outputs | None:
    given = {
        tuple((each.value, each.raised, each.arguments) for each in seen_in(own.outputs)) for own in outcomes
    }
    return outcomes[0].outputs if len(given) == 1 else None


def wrong_outputs(case: ScriptCase, outputs: Outputs) -> list[str]:
    steps = zip(outputs.items(), case.steps, strict=False)
    return [name for (name, seen), step in steps if _told(case, step, seen) != _told(case, step, step.answer)]


def is_blank(case: ScriptCase, name: str, output: Seen) -> bool:
    """It gives None and prints nothing, or hands back what it was given."""
    step = case.steps[int(name)]
    if output.error or (step.printed is not None and output.printed):
        return False
    values = (decoded(each) for each in (output.value, *output.arguments) if each and each != NONE)
    return all(not isinstance(each, int | float) and show(each) in step.code for each in values)


def progress(outcomes: Outcomes) -> Iterator[tuple[Case, list[float]]]:
    """The share of right lines, beyond what one answer for each method, or doing nothing, would get.

    Each different answer counts once, so that a common one cannot outweigh the rest. Blank ones are one.
    """
    verdicts: defaultdict[tuple[str, object], list[bool]] = defaultdict(list)
    blank: set[tuple[str, object]] = set()
    for case, calls in outcomes.items():
        failed = next(filter(None, calls), None)
        own = failed.outputs if failed else case.answer
        wrong = wrong_outputs(case, own)
        for (name, seen), step in zip(case.answer.items(), case.steps, strict=True):
            tells = step.raises or step.printed or step.arguments or step.value not in (b"", NONE)
            if tells or len(case.steps) == 1:
                key = callee_of(step.code), _told(case, step, seen)
                verdicts[key].append(name in own and name not in wrong)
                blank.update([key] * is_blank(case, name, seen))
    for callee, answer in blank:
        verdicts[callee, None] += verdicts.pop((callee, answer))
    right, total = fsum(map(fmean, verdicts.values())), len(verdicts)
    lazy = len({callee for callee, _ in verdicts})
    return ((case, [max(right - lazy, 0) / (total - lazy)] if total > lazy else []) for case in outcomes)


def _told(case: ScriptCase, step: Step, seen: Seen) -> tuple[str, ...]:
    if seen.error:
        return (
            "raises",
            step.raises if step.raises in seen.raised else seen.error.type,
            seen.error.text * (step.message is not None),
        )
    values = (
        _canonical(decoded(each), case.is_unordered)
        for each in (seen.value, *seen.arguments[: len(step.arguments)])
        if each
    )
    return (
        *values,
        seen.problem,
        lines_of(seen.shown),
        "" if step.printed is None else lines_of(seen.printed),
    )


def _canonical(value: Any, is_unordered: bool = False) -> str:
    match value:
        case dict():
            return f"{{{sorted(map(_canonical, value.items()))}}}"
        case list() | tuple() | Yielded():
            items = map(_canonical, value.items if isinstance(value, Yielded) else value)
            start = "(" if isinstance(value, tuple) else "["
            return f"{start}{', '.join(sorted(items) if is_unordered else items)}]"
        case bool() | float() if abs(value) < 1e15 and value == int(value):
            return str(int(value))
    return show(value, digits=_DIGITS)
