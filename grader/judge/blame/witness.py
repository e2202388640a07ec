"""Notes each failure that the machine could have caused, while a submission is run and judged."""

from collections.abc import Iterable
from itertools import tee

from msgspec import Struct

from grader.rubric.model import Function
from grader.runners.interface import RowCaller, Runner
from grader.values.model import Call, Case
from grader.values.outcome import Fault, Outcome

# No failure of the machine makes a call compute other values, and time is counted so that load adds none.
_SURELY_THE_CODES = ("wrong_values", "changed_input", "changed_earlier_result", "time")


class Suspect(Struct):
    """A case on which calls failed in one way."""

    function: Function
    call: Call
    fault: Fault
    times: int = 0


class Witness:
    def __init__(self, runner: Runner, cases: Iterable[Case]) -> None:
        """Only `cases` count: others are made up to explain a failure, and earn nothing."""
        self.runner, self._cases, self._call = runner, set(cases), runner.call
        self.suspects: dict[tuple[Case, str], Suspect] = {}
        # In place, as a wrapper would hide whatever else this runner offers.
        runner.call = self._watched  # type: ignore[method-assign]
        if isinstance(runner, RowCaller):
            self._call_in_a_row = runner.call_in_a_row
            runner.call_in_a_row = self._watched_row  # type: ignore[method-assign]

    def _watched(self, function: Function, call: Call) -> Outcome:
        self._note(function, call, outcome := self._call(function, call))
        return outcome

    def _watched_row(self, calls: Iterable[tuple[Function, Call]]) -> list[Outcome]:
        offered, again = tee(calls)
        outcomes = self._call_in_a_row(offered)
        for outcome, (function, call) in zip(outcomes, again, strict=False):
            self._note(function, call, outcome)
        return outcomes

    def _note(self, function: Function, call: Call, outcome: Outcome) -> None:
        if (fault := outcome.fault) and fault.kind not in _SURELY_THE_CODES and call.case in self._cases:
            self.suspects.setdefault((call.case, fault.kind), Suspect(function, call, fault)).times += 1
