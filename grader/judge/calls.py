"""Makes a submission's calls in the planned order, and keeps what judging needs of them."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import tee
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from grader.result import Finding
from grader.rubric.model import Function, Rubric
from grader.runners.interface import RowCaller, Runner
from grader.values.kinds import compare
from grader.values.model import LARGE, Call, Case, Mismatch
from grader.values.outcome import Fault, Inspector, Outcome

if TYPE_CHECKING:
    from grader.values.arrays.stages.match import Verdict

MAX_TIME_OUTS = 2
PRINTED_CHARACTERS = 2000
_KEPT_BYTES = 96 << 20
_MOST_MISSES, _MISS_BYTES = 100, 4096


class Trial(Struct, frozen=True):
    """A call that was made, and how it compares."""

    call: Call
    outcome: Outcome
    mismatch: Mismatch | None
    earlier: tuple[Call, ...] = ()
    """What the same worker had done before."""

    @property
    def passed(self) -> bool:
        return self.outcome.fault is None and self.mismatch is None


def try_call(runner: Runner, function: Function, call: Call, earlier: Iterable[Call] = ()) -> Trial:
    outcome = runner.call(function, call)
    if outcome.stray and any(compare(call.case, each, function) for each in outcome.stray.results):
        outcome = runner.call(replace(function, stray_deduction=None), call)  # The access is the fault.
    return _trial(function, call, outcome, earlier)


def all_pass(runner: Runner, function: Function, calls: Sequence[Call]) -> bool:
    """They must be all hidden, or all public."""
    while calls:
        trials = list(_next_trials(runner, ((function, each) for each in calls), (function, calls[0]), ()))
        if not all(each.passed for each in trials):
            return False
        calls = calls[len(trials) :]
    return True


def _next_trials(
    runner: Runner,
    row: Iterable[tuple[Function, Call]],
    first: tuple[Function, Call],
    earlier: Iterable[Call],
) -> Iterator[Trial]:
    """Of as much of the row as the runner makes together, or else of the first call alone."""
    offered, again = tee(row)
    outcomes = runner.call_in_a_row(offered) if isinstance(runner, RowCaller) else []
    for outcome, (function, call) in list(zip(outcomes, again, strict=False)):
        yield _trial(function, call, outcome, earlier)
    if not outcomes:
        yield try_call(runner, *first, earlier)


def _trial(function: Function, call: Call, outcome: Outcome, earlier: Iterable[Call]) -> Trial:
    mismatch = None if outcome.fault else compare(call.case, outcome.outputs, function)
    return Trial(call, outcome, mismatch, tuple(earlier) if outcome.fault or mismatch else ())


class GroupRecord:
    """What one group's calls have shown so far."""

    def __init__(self) -> None:
        self.planned = self.passed = 0
        self.failure: Trial | None = None
        """One failing call: that of the case which the rubric lists first."""
        self.misses: dict[Case, Trial] = {}
        """A failing call of each small case."""
        self.abandoned = False
        self.stray: tuple[Case, Fault] | None = None
        """An access out of bounds in a call that passed, on the first such case."""
        self.leak: tuple[Case, Fault] | None = None
        """Likewise, memory that was never freed."""
        self.stages: dict[str, Verdict] = {}


class CallLog:
    def __init__(self, rubric: Rubric, plan: list[Call]) -> None:
        self._rubric = rubric
        self._functions = {function.id: function for function in rubric.functions}
        self.groups = {
            (each.id, group.name): GroupRecord() for each in rubric.functions for group in each.groups
        }
        self._plan = [call for call in plan if (call.case.function, call.case.group) in self.groups]
        self.cases = list(dict.fromkeys(call.case for call in self._plan))
        self.count, self.seconds, self.printed = 0, 0.0, ""
        self.notes: list[Finding] = []
        self.outcomes: dict[Case, list[Outcome | None]] = {}
        """Those of the public calls, with None for a call that passed. There is room for `_KEPT_BYTES`."""
        self._room = _KEPT_BYTES
        self.quickest: dict[Case, float] = {}
        """For each public case that passed, the seconds of its quickest right call."""
        self.to_plot: dict[str, Trial] = {}
        """For each function with a `plot`, a call of its first case."""
        self._time_outs: Counter[str] = Counter()
        self._given_up: set[str] = set()
        for call in self._plan:
            self._record_of(call).planned += 1

    @property
    def has_public_failure(self) -> bool:
        return any(each.failure and not each.failure.call.case.hidden for each in self.groups.values())

    def run(self, runner: Runner) -> None:
        earlier: list[Call] = []
        pending = deque(self._plan)
        while pending:
            if not self._is_worth_making(pending[0]):
                pending.popleft()
                continue
            first = self._functions[pending[0].case.function], pending[0]
            for trial in _next_trials(runner, self._row(pending), first, earlier):
                self._note(trial, worker_lost=not runner.has_worker)
                earlier.append(pending.popleft())
            if not runner.has_worker:
                earlier.clear()
        for function in self._functions.values():
            if function.stages and isinstance(runner, Inspector):
                self._judge_stages(function, runner)

    def _row(self, pending: deque[Call]) -> Iterator[tuple[Function, Call]]:
        """The next calls, as far as none depends on how another ends. No hidden one joins a public one."""
        is_hidden = pending[0].case.hidden
        for call in pending:
            if call.case.hidden != is_hidden or call.case.size > LARGE or not self._is_worth_making(call):
                return
            yield self._functions[call.case.function], call

    def _judge_stages(self, function: Function, runner: Inspector) -> None:
        records = {group.name: self.groups[function.id, group.name] for group in function.groups}
        passed = [name for name, record in records.items() if record.passed == record.planned]
        if len(passed) < len(records):
            from grader.values.arrays.stages.groups import (
                stage_verdicts,  # A right program does not pay for it.
            )

            cases = [case for case in self.cases if case.function == function.id]
            for name, verdicts in stage_verdicts(self._rubric, function, cases, passed, runner).items():
                records[name].stages = verdicts

    def _record_of(self, call: Call) -> GroupRecord:
        return self.groups[call.case.function, call.case.group]

    def _is_worth_making(self, call: Call) -> bool:
        """A costly call is left out once it can no longer earn anything."""
        function = self._functions[call.case.function]
        if function.id in self._given_up or self._record_of(call).abandoned:
            return False
        first_group = self.groups[function.id, function.groups[0].name]
        return call.case.size <= LARGE or not (first_group.failure or self._record_of(call).failure)

    def _note(self, trial: Trial, *, worker_lost: bool) -> None:
        case, outcome, record = trial.call.case, trial.outcome, self._record_of(trial.call)
        self.count += 1
        self.seconds += outcome.seconds
        if not case.hidden and len(self.printed) <= PRINTED_CHARACTERS:
            self.printed += outcome.printed
        if not case.hidden:
            self.notes += outcome.notes
            self._keep(case, None if trial.passed else outcome)
            self._keep_for_display(trial)
        if trial.passed:
            record.passed += 1
            if outcome.stray and (record.stray is None or case.number < record.stray[0].number):
                record.stray = case, outcome.stray.fault
            if outcome.leak and (record.leak is None or case.number < record.leak[0].number):
                record.leak = case, outcome.leak
            return
        if record.failure is None or case.number < record.failure.call.case.number:
            record.failure = trial
        if (
            len(record.misses) < _MOST_MISSES
            and sum(each.nbytes for each in outcome.outputs.values()) < _MISS_BYTES
        ):
            record.misses.setdefault(case, trial)
        record.abandoned = worker_lost
        self._time_outs[case.function] += bool(outcome.fault and outcome.fault.is_costly)
        if self._time_outs[case.function] >= MAX_TIME_OUTS:
            self._given_up.add(case.function)

    def _keep_for_display(self, trial: Trial) -> None:
        case, seconds = trial.call.case, trial.outcome.seconds
        function = self._functions[case.function]
        if trial.passed:
            self.quickest[case] = min(seconds, self.quickest.get(case, seconds))
        if function.plot and (case.group, case.number) == (function.groups[0].name, 0):
            self.to_plot.setdefault(function.id, trial)

    def _keep(self, case: Case, outcome: Outcome | None) -> None:
        size = sum(each.nbytes for each in outcome.outputs.values()) if outcome else 0
        if size <= self._room:
            self._room -= size
            self.outcomes.setdefault(case, []).append(outcome)
