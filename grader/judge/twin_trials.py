"""Tries a function on many twins of the public cases that it passed. One right twin clears a case."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from math import comb

from grader.cases.twins import SMALL, spread, twin_of
from grader.judge.bench import Bench
from grader.judge.calls import Trial, try_call
from grader.rubric.model import Function
from grader.values.kind import Builder
from grader.values.kinds import is_right
from grader.values.model import LARGE, Call, Case, Variation

_MOST_CASES = 40
_MOST_LARGE_CASES = 2
# Honest code that passed by luck stays lucky when one value changes. One that fails there for some reason
# of its own still passes under another seed. A table does neither.
_NEAR, _FAR = 8, 12
_MOST_COSTLY_FAULTS = 3
_BEYOND_LUCK = 16
_FEWEST_TO_COUNT, _TOO_UNLIKELY = 30, 1 / 1000


def recited_call(function: Function, passed: Sequence[Case], bench: Bench) -> Trial | None:
    """A failing call of a twin, if the function knows answers of these cases that it cannot work out."""
    if (reference := bench.reference()) is None:
        return None
    trials = _TwinTrials(function, bench, reference.solution(function).builder(bench.gold.seed))
    groups = {case.group: bench.log.groups[function.id, case.group] for case in passed}
    right = {name for name, record in groups.items() if record.passed == record.planned}
    recited: list[Trial] = []
    for case in _candidates(passed):
        if trial := trials.recited(case):
            recited.append(trial)
        weight = sum(
            _weight(each.call.case, is_group_right=each.call.case.group in right) for each in recited
        )
        if weight >= 1:
            return recited[0]
        if not trials.can_go_on:
            break
    # A rubric may have only one case that can tell.
    all_right = all(group.hidden or group.name in right for group in function.groups)
    if recited and not trials.any_cleared and all_right:
        return recited[0]
    return trials.often_wrong(_candidates(passed)) if all_right and trials.can_go_on else None


def _weight(case: Case, *, is_group_right: bool) -> float:
    """Luck may hit one short answer, and has more tries where the cases around it fail."""
    is_long = case.answer_size >= _BEYOND_LUCK
    return (1 if is_long else 0.5) * (1 if is_group_right else 0.25)


def _candidates(cases: Sequence[Case]) -> list[Case]:
    small = [case for case in cases if case.size <= SMALL]
    larger = sorted((case for case in cases if case.size > SMALL), key=lambda case: case.size)
    affordable = [case for case in larger if case.size <= LARGE or not small]
    return [*spread(small, _MOST_CASES), *affordable[:_MOST_LARGE_CASES]]


class _TwinTrials:
    def __init__(self, function: Function, bench: Bench, builder: Builder) -> None:
        self._function, self._runner, self._builder = function, bench.runner, builder
        self._quickest = bench.log.quickest
        self._costly_left = 2 * _MOST_COSTLY_FAULTS
        self.any_cleared = False

    @property
    def can_go_on(self) -> bool:
        return self._costly_left > 0

    def recited(self, case: Case) -> Trial | None:
        """The first of its twins' calls, if every one fails while the case itself still passes."""
        failed: list[Trial] = []
        costly = 0
        for twin in self._twins(case):
            if twin is None:
                return None
            if len(failed) == 1:
                self._runner.retire_worker()  # State that earlier calls left is another fault.
            trial = try_call(self._runner, self._function, Call(twin))
            if trial.passed:
                # A case with nothing random in it is its own twin, and passing that shows nothing.
                self.any_cleared |= not self._same_answer(case, twin)
                return None
            failed.append(trial)
            if trial.outcome.fault and trial.outcome.fault.is_costly:
                costly, self._costly_left = costly + 1, self._costly_left - 1
                if not self._was_quick(case):
                    self._costly_left = 0
                    return None
                if costly == _MOST_COSTLY_FAULTS:
                    break
        self._runner.retire_worker()
        return failed[0] if try_call(self._runner, self._function, Call(case)).passed else None

    def often_wrong(self, cases: Sequence[Case]) -> Trial | None:
        """Where answers are yes or no, a table passes many twins. But honest code that fails so many of
        them would hardly have passed every one of the cases."""
        tries = ((case, Variation(f"again {n}", 1.0)) for n in range(6) for case in cases)
        known = {case.label for case in cases}  # Where inputs are few, a twin may be a public case.
        twins = (
            twin for each in tries if (twin := twin_of(self._builder, *each)) and twin.label not in known
        )
        failed, made = [], 0
        for twin in islice(twins, 3 * len(cases) if len(cases) >= _FEWEST_TO_COUNT else 0):
            trial, made = try_call(self._runner, self._function, Call(twin)), made + 1
            if trial.outcome.fault and trial.outcome.fault.is_costly:
                return None
            failed += [] if trial.passed else [trial]
        # Fisher's exact test: the chance that so many failures all fall on the twins, and none on a case.
        chance = comb(made, len(failed)) / comb(made + len(cases), len(failed))
        return failed[0] if chance < _TOO_UNLIKELY else None

    def _twins(self, case: Case) -> Iterator[Case | None]:
        """None if too few can be made for the case to show anything.

        Far ones are not picked by their answers, so each is as likely to pass as the case was.
        """
        far = (twin_of(self._builder, case, Variation(attempt, 1.0)) for attempt in range(3 * _FAR))
        yield from islice(chain(filter(None, far), [None]), _FAR)
        for attempt in range(_NEAR):
            twin = twin_of(self._builder, case, Variation(attempt, 0.0))
            if twin and not self._same_answer(case, twin):
                yield twin

    def _same_answer(self, case: Case, twin: Case) -> bool:
        return is_right(twin, case.answer, self._function)

    def _was_quick(self, case: Case) -> bool:
        """Work that is near its time limit may pass one call and not the next."""
        limit = self._function.limits.seconds_for(case.size)
        return self._quickest.get(case, limit) < limit / 10
