"""What one function gave on the public cases. Hidden cases have no part in it."""

import re
from collections.abc import Sequence
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from grader.judge.calls import CallLog, Trial, try_call
from grader.rubric.model import Function
from grader.runners.interface import Runner
from grader.values.kinds import insight_of, is_refusal
from grader.values.model import BOUNDS, DIVISION, LARGE, Call, Case, Mark, Outputs
from grader.values.outcome import COSTLY_FAULTS, Fault, Outcome

MAX_EXTRA_CALLS = 60
VARIES = Mark(fault="differs between calls")
_UNFINISHED = ("raised NotImplementedError", "returned None")
_CAUSES = {
    DIVISION: re.compile(r"^raised (ZeroDivision|FloatingPoint)Error|divi(ded|sion) by zero"),
    BOUNDS: re.compile(r"^raised IndexError|out of bounds"),
}


class Wrong(Struct, frozen=True):
    """What the calls of one case gave, when it was not right."""

    mark: Mark
    outputs: Outputs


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

    @cached_property
    def is_blank(self) -> bool:
        """It does no work on any case, as a starter does none."""
        failed = ((case, each) for case, calls in self.outcomes.items() for each in calls if each)
        return (
            bool(self.wrong)
            and all(_is_blank(case, outcome, self.wrong[case]) for case, outcome in failed)
            and all(is_refusal(case, case.answer) for case in self.right)
        )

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

    def told_apart(self, trial: Trial) -> Trial:
        """With a second call under another filler, where the language has one and the case is public."""
        case, outcome = trial.call.case, trial.outcome
        if outcome.poison is None or outcome.fault:
            return trial
        others = (each for each in self.outcomes.get(case, ()) if each and each.poison != outcome.poison)
        again = next(others, None)
        if again is None and not case.hidden and case.size <= LARGE:
            self._runner.retire_worker()  # It may have seen a hidden input.
            again = self._runner.call(self.function, Call(case, trial.call.repeat + 1))
        return replace(trial, outcome=replace(outcome, again=again))

    def call(self, case: Case) -> Trial | None:
        """None once the budget is spent."""
        if case not in self._trials and self._calls_left:
            if not self._trials:
                self._runner.retire_worker()  # It may have seen a hidden input.
            trial = self._trials[case] = try_call(self._runner, self.function, Call(case))
            costly = trial.outcome.fault and trial.outcome.fault.is_costly
            self._calls_left = 0 if costly else self._calls_left - 1
        return self._trials.get(case)


def _is_blank(case: Case, outcome: Outcome, wrong: Wrong) -> bool:
    if fault := outcome.fault:
        return fault.kind == "missing" or fault.message.startswith(_UNFINISHED)
    return bool(wrong.outputs) and is_refusal(case, wrong.outputs)


def cause_of(fault: Fault) -> str:
    """A name for a fault that is the same in every language."""
    for cause, words in _CAUSES.items():
        if fault.kind in ("exception", "crash") and words.search(fault.message):
            return cause
    raised = re.match(r"raised (\w+)", fault.message)
    return raised[1] if raised else fault.kind


def wrong_of(case: Case, outcomes: Sequence[Outcome | None]) -> Wrong:
    failed = [outcome for outcome in outcomes if outcome]
    if len(failed) < len(outcomes):
        return Wrong(VARIES, {})
    if fault := next((each.fault for each in failed if each.fault), None):
        return Wrong(Mark(fault=cause_of(fault)), {})
    insight = insight_of(case.kind)
    outputs = insight.steady_outputs(failed)
    return Wrong(VARIES, {}) if outputs is None else Wrong(insight.mark_of(case, outputs), outputs)
