"""Runs and judges a submission's functions, again if need be, until each failure has an owner."""

from collections.abc import Callable

from msgspec import Struct

from grader.errors import MachineError
from grader.judge.calls import CallLog
from grader.result import CriterionResult
from grader.runners.interface import Preparation

ATTEMPTS = 4


class Attempt(Struct, frozen=True):
    prepared: Preparation
    log: CallLog
    functions: list[CriterionResult]
    is_confirmed: bool
    """All that it holds against the student is known to be their doing."""
    search_error: str = ""

    @property
    def score(self) -> float:
        return sum(each.score for each in self.functions)


def settled(make_attempt: Callable[[], Attempt]) -> Attempt:
    """The first attempt that is confirmed. Raises MachineError if the machine may be why none is."""
    best: Attempt | None = None
    trouble: MachineError | None = None
    failing: list[set[str]] = []
    for _ in range(ATTEMPTS):
        try:
            attempt = make_attempt()
        except MachineError as error:
            trouble = error
            continue
        if attempt.is_confirmed:
            return attempt
        failing.append({each.id for each in attempt.functions if each.status in ("failed", "partial")})
        best = attempt if best is None or attempt.score > best.score else best
    # One function failed every time, though in other calls, and every control worked: it goes by chance.
    if best and not trouble and set.intersection(*failing):
        return best
    raise trouble or MachineError(
        f"The code failed in another way in each of {ATTEMPTS} attempts, so the machine may be to blame."
    )
