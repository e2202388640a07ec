"""This kind's `Insight`."""

from collections.abc import Iterator

from msgspec.structs import replace

from grader.result import Failure, Figure, Miss, Panel
from grader.rubric.model import Function
from grader.values.model import Outputs
from grader.values.outcome import Outcome
from grader.values.plain.show import brief
from grader.values.scripts.compare import StepMismatch, decoded
from grader.values.scripts.explaining.describe import (
    contrast_of_fault,
    expected_text,
    failure_of,
    short,
    up_to,
)
from grader.values.scripts.explaining.features import features
from grader.values.scripts.explaining.marks import (
    is_blank,
    is_near,
    mark_of,
    mistake_mark,
    parts,
    progress,
    resembles,
    stands_out,
    steady_outputs,
    wrong_outputs,
)
from grader.values.scripts.explaining.paste import python_lines
from grader.values.scripts.explaining.patterns import advice
from grader.values.scripts.model import ScriptCase, seen_in
from grader.values.scripts.seen import Seen

__all__ = [
    "advice",
    "contents",
    "describe",
    "features",
    "is_blank",
    "is_near",
    "listing",
    "mark_of",
    "miss",
    "mistake_mark",
    "parts",
    "progress",
    "python_lines",
    "resembles",
    "result_figures",
    "secret_samples",
    "stands_out",
    "steady_outputs",
    "with_figures",
    "wrong_outputs",
]

# A line this long does not turn up by chance.
_TELLING_LENGTH = 40


def describe(function: Function, case: ScriptCase, outcome: Outcome, mismatch: StepMismatch) -> Failure:
    return failure_of(case, seen_in(outcome.outputs), mismatch)


def with_figures(
    failure: Failure, function: Function, case: ScriptCase, outcome: Outcome, mismatch: StepMismatch | None
) -> Failure:
    if outcome.fault is None:
        return failure
    return replace(failure, contrast=contrast_of_fault(case, seen_in(outcome.outputs)))


def result_figures(function: Function, case: ScriptCase, outputs: Outputs) -> tuple[Figure, ...]:
    pairs = zip(case.steps, seen_in(outputs), strict=False)
    panels = (Panel(short(step.code), caption=_given(seen, 1000)) for step, seen in pairs if seen.value)
    return (Figure("Yours", tuple(panels)),)


def miss(case: ScriptCase, outcome: Outcome, mismatch: StepMismatch | None) -> Miss | None:
    seen = seen_in(outcome.outputs)
    if not seen or (mismatch and mismatch.step >= len(seen)):
        return (
            Miss(case.label, "", outcome.fault.message)
            if outcome.fault and outcome.fault.kind != "missing"
            else None
        )
    at = mismatch.step if mismatch else len(seen) - 1
    yours = (
        brief(mismatch.yours, 120)
        if mismatch and mismatch.part in ("argument", "printed")
        else _given(seen[at], 120)
    )
    return Miss(short(up_to(case, at).replace("\n", "; ")), short(expected_text(case, at)), yours)


def listing(case: ScriptCase) -> list[str]:
    answers = (short(expected_text(case, at)) for at in range(len(case.steps)))
    is_alone = len(case.steps) == 1
    return [
        f"{step.code} -> {answer}" if answer and (answer != "None" or is_alone) else step.code
        for step, answer in zip(case.steps, answers, strict=True)
    ]


def contents(case: ScriptCase) -> Iterator[bytes]:
    yield case.script.encode()


def secret_samples(case: ScriptCase) -> Iterator[bytes]:
    return (each for each in contents(case) if len(each) >= _TELLING_LENGTH)


def _given(seen: Seen, limit: int) -> str:
    if seen.error or seen.problem:
        return f"raises {seen.error.type}" if seen.error else f"a value that {seen.problem}"
    value = brief(decoded(seen.value), limit) if seen.value else ""
    return f"prints {brief(seen.printed, limit)}" if seen.printed and value == "None" else value
