"""What one function gave on the public cases. Hidden cases have no part in it."""

import re
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from grader.arrays import Array
from grader.cases.marks import BOUNDS, DIVISION, mark_of
from grader.cases.model import Case, Mark
from grader.cases.plan import LARGE, REPEATS, Call
from grader.judge.calls import CallLog, Trial, try_call
from grader.rubric.model import Function
from grader.runners.interface import COSTLY_FAULTS, Fault, Outcome, Runner

MAX_EXTRA_CALLS = 60
VARIES = Mark(fault="differs between calls")
_CAUSES = {
    DIVISION: re.compile(r"^raised (ZeroDivision|FloatingPoint)Error|divi(ded|sion) by zero"),
    BOUNDS: re.compile(r"^raised IndexError|out of bounds"),
}


class Wrong(Struct, frozen=True):
    """What the calls of one case gave, when it was not right."""

    mark: Mark
    outputs: dict[str, Array]


class Evidence:
    """Starts from the calls that were graded, and can make a few more."""

    def __init__(self, function: Function, log: CallLog, runner: Runner) -> None:
        self.function, self._runner = function, runner
        self.cases = [case for case in log.cases if case.function == function.id and not case.hidden]
        self.outcomes = {case: log.outcomes[case] for case in self.cases if case in log.outcomes}
        self.wrong = {case: wrong_of(case, each) for case, each in self.outcomes.items() if any(each)}
        self._calls_left = MAX_EXTRA_CALLS
        self._trials: dict[Case, Trial] = {}

    @property
    def right(self) -> list[Case]:
        return [case for case in self.outcomes if case not in self.wrong]

    def affordable(self) -> list[Case]:
        """The failing cases that can be called again without using up a limit."""
        return [case for case, wrong in self.wrong.items() if wrong.mark.fault not in COSTLY_FAULTS]

    def complete(self) -> None:
        """Call the small cases that a crash made grading skip, as it would not have in another language."""
        faults = (outcome.fault for each in self.outcomes.values() for outcome in each if outcome)
        if any(fault and fault.kind in (*COSTLY_FAULTS, "missing") for fault in faults):
            return
        for case in self.cases:
            if case not in self.outcomes and case.size <= LARGE and (trial := self.call(case)):
                self.outcomes[case] = [None if trial.passed else trial.outcome]
                if not trial.passed:
                    self.wrong[case] = wrong_of(case, [trial.outcome])

    def call(self, case: Case) -> Trial | None:
        """None once the budget is spent."""
        if case not in self._trials and self._calls_left:
            if not self._trials:
                self._runner.retire_worker()  # It may have seen a hidden input.
            trial = self._trials[case] = try_call(self._runner, self.function, Call(case))
            costly = trial.outcome.fault and trial.outcome.fault.is_costly
            self._calls_left = 0 if costly else self._calls_left - 1
        return self._trials.get(case)


def cause_of(fault: Fault) -> str:
    """A name for a fault that is the same in every language."""
    for cause, words in _CAUSES.items():
        if fault.kind in ("exception", "crash") and words.search(fault.message):
            return cause
    raised = re.match(r"raised (\w+)", fault.message)
    return raised[1] if raised else fault.kind


def unwritten(outcomes: Sequence[Outcome | None], name: str) -> Array | None:
    """A mask of the values that held the filler after every call. None unless two fillers were tried."""
    filled = [(each.outputs[name], each.poison) for each in outcomes if each and name in each.outputs]
    if len({poison for _, poison in filled} - {None}) < REPEATS:
        return None
    masks = [
        array == np.full(array.itemsize, poison, np.uint8).view(array.dtype)[0] for array, poison in filled
    ]
    return np.asarray(np.logical_and.reduce(masks))


def wrong_of(case: Case, outcomes: Sequence[Outcome | None]) -> Wrong:
    failed = [outcome for outcome in outcomes if outcome]
    if len(failed) < len(outcomes):
        return Wrong(VARIES, {})
    if fault := next((each.fault for each in failed if each.fault), None):
        return Wrong(Mark(fault=cause_of(fault)), {})
    masks = {name: unwritten(failed, name) for name in failed[0].outputs}
    first, *others = (
        {name: _zeroed(array, masks[name]) for name, array in each.outputs.items()} for each in failed
    )
    if not all(np.array_equal(first[name], each[name], equal_nan=True) for each in others for name in first):
        return Wrong(VARIES, {})
    return Wrong(mark_of(case, first), first)


def _zeroed(array: Array, mask: Array | None) -> Array:
    """What C leaves unwritten, Python leaves at the zero that its array began with."""
    return array if mask is None or not mask.any() else np.where(mask, 0, array)
