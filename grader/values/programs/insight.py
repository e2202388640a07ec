"""This kind's `Insight`."""

import hashlib
import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from msgspec.structs import replace

from grader.result import Failure, Figure, Miss, Panel, Reproduction
from grader.rubric.model import Function
from grader.values.addresses import without_addresses
from grader.values.kind import Outcomes
from grader.values.model import Case, Mark, Outputs
from grader.values.outcome import Outcome, Probe
from grader.values.programs.compare import RunMismatch, compare, compared_files, shown_output
from grader.values.programs.explaining.describe import call_of, contrast_of_fault, failure_of
from grader.values.programs.explaining.features import features as features
from grader.values.programs.explaining.patterns import advice as advice
from grader.values.programs.model import RUN, ProgramCase, Ran
from grader.values.programs.shell import brief, spelled
from grader.values.programs.text import compared_part, items_of

# Input this long does not turn up by chance.
_TELLING_LENGTH = 40


def describe(function: Function, case: ProgramCase, outcome: Outcome, mismatch: RunMismatch) -> Failure:
    return failure_of(case, outcome.outputs[RUN], mismatch)


def with_figures(
    failure: Failure, function: Function, case: ProgramCase, outcome: Outcome, mismatch: RunMismatch | None
) -> Failure:
    return replace(failure, contrast=contrast_of_fault(case)) if outcome.fault else failure


def result_figures(function: Function, case: ProgramCase, outputs: Outputs) -> tuple[Figure, ...]:
    printed = spelled(shown_output(outputs[RUN], case.rules)[:1000])
    return (Figure("Yours", (Panel(case.label, caption=printed),)),)


def parts(case: ProgramCase) -> dict[str, Case]:
    return {}


def miss(case: ProgramCase, outcome: Outcome, mismatch: RunMismatch | None) -> Miss | None:
    if outcome.fault and outcome.fault.kind == "missing":
        return None
    yours = outcome.fault.message if outcome.fault else _told(case, outcome.outputs[RUN])
    return Miss(case.label, _told(case, case.right), without_addresses(yours))


def listing(case: ProgramCase) -> list[str]:
    *before, command = call_of(case).split("\n")
    return [*before, f"{command} -> {_told(case, case.right)}"]


def python_lines(probe: Probe, file: str) -> Reproduction | None:
    """The runner gives a shell's lines instead."""
    return None


def progress(outcomes: Outcomes) -> Iterator[tuple[Case, list[float]]]:
    """The share of right runs, beyond what the same answer to every input would get."""
    lazy = max(Counter(mark_of(case, case.answer).digest for case in outcomes).values(), default=0)
    right, total = sum(not any(calls) for calls in outcomes.values()), len(outcomes)
    return ((case, [max(right - lazy, 0) / (total - lazy)] if total > lazy else []) for case in outcomes)


def steady_outputs(outcomes: Sequence[Outcome]) -> Outputs | None:
    first = outcomes[0].outputs
    return first if all(each.outputs == first for each in outcomes) else None


def wrong_outputs(case: ProgramCase, outputs: Outputs) -> list[str]:
    return [RUN] if compare(case, outputs) else []


def is_blank(case: ProgramCase, name: str, output: Ran) -> bool:
    return not (_compared(case, output).strip() or compared_files(output, case) or output.status)


def mark_of(case: ProgramCase, outputs: Outputs) -> Mark:
    """Equal for runs that the comparison cannot tell apart, but for a tolerance."""
    ran: Ran = outputs[RUN]
    items = [
        [each.normalize() + 0 if isinstance(each, Decimal) else each for each in item]
        for item in items_of(without_addresses(_compared(case, ran)), case.rules)
    ]
    digest = hashlib.sha256(repr((items, ran.status * case.rules.status)).encode())
    for name, content in sorted(compared_files(ran, case).items()):
        digest.update(repr(name).encode() + content)
    return Mark(digest.hexdigest()[:16])


def mistake_mark(case: ProgramCase, outputs: Outputs, *, for_credit: bool) -> Mark:
    return mark_of(case, outputs)


def resembles(case: ProgramCase, outputs: Outputs, mark: Mark) -> bool:
    """Printed numbers are rounded already, so a mark is equal or it is not."""
    return False


def stands_out(case: ProgramCase, mark: Mark) -> bool:
    return False


def is_near(case: ProgramCase, outputs: Outputs, others: Outputs, mismatch: object) -> bool:
    return compare(replace(case, expected=others[RUN]), outputs) is None


def contents(case: ProgramCase) -> Iterator[bytes]:
    """Without the files, which may be datasets that students have too."""
    yield shlex.join(case.given.args).encode(errors="replace")
    yield case.given.stdin


def secret_samples(case: ProgramCase) -> Iterator[bytes]:
    return (each[:4000] for each in contents(case) if len(each) >= _TELLING_LENGTH)


def _compared(case: ProgramCase, ran: Ran) -> str:
    text = shown_output(ran, case.rules)
    part = compared_part(text, case.rules)
    return (compared_part(text, replace(case.rules, after="")) or "") if part is None else part


def _told(case: ProgramCase, ran: Ran) -> str:
    files = [brief(name)[1:-1] for name in compared_files(ran, case)]
    parts = [brief(_compared(case, ran), 120)] * (case.rules.output != "ignored")
    parts += [f"writes {', '.join(files[:3])}{' and more' * (len(files) > 3)}"] * bool(files)
    return ", ".join(parts + [f"exit status {ran.status}"] * bool(ran.status and case.rules.status))
