"""Finds a smaller input that fails in the same way. The budget counts calls, so the answer is repeatable."""

import io
import math
import warnings
from contextlib import redirect_stdout

import numpy as np

from grader.cases.model import Case
from grader.cases.plan import Call
from grader.cases.reference import Reference
from grader.errors import RubricError
from grader.judge.calls import Trial, try_call
from grader.judge.diagnosis.crops import Window, around, cropped, extents_of, trimmed, whole
from grader.judge.diagnosis.evidence import cause_of
from grader.rubric.model import Function
from grader.runners.interface import Runner

MAX_CALLS = 40
VALUES_PER_CALL = 10_000
"""A larger input counts as several calls."""


def same_failure(first: Trial, second: Trial) -> bool:
    """The same fault on the same line, or the same kind of mismatch in one of the same outputs."""
    return bool(_signs(first) & _signs(second))


def _signs(trial: Trial) -> set[object]:
    if fault := trial.outcome.fault:
        return {(cause_of(fault), *((each.file, each.line) for each in fault.findings[:1]))}
    if not (mismatch := trial.mismatch) or mismatch.objection:
        return set()
    if mismatch.misshapen:
        return {("shape", name) for name in mismatch.misshapen}
    return {("values", name) for name, mask in mismatch.wrong.items() if mask.any()}


def try_alone(runner: Runner, function: Function, case: Case, calls: int) -> Trial:
    """The last of so many equal calls, in a worker that has made no other."""
    runner.retire_worker()
    return [try_call(runner, function, Call(case)) for _ in range(calls)][-1]


class Shrinker:
    def __init__(
        self, function: Function, failed: Trial, runner: Runner, reference: Reference, calls: int
    ) -> None:
        """`calls` is 2 for kept state, where a case fails only when it is repeated."""
        self._function, self._failed, self._runner, self._reference = function, failed, runner, reference
        self._case, self._calls = failed.call.case, calls
        self._group = next(group for group in function.groups if group.name == self._case.group)
        self._extents = extents_of(function, self._case)
        self._window, self._smallest = whole(self._extents), self._case
        self._tried = {self._window}
        self._budget = MAX_CALLS

    def shrink(self) -> Case:
        """The failing case itself, if no part of it was found to fail."""
        if not self._extents or not self._reference_made_the_gold():
            return self._case
        self._runner.retire_worker()  # It may have seen a hidden input.
        any(map(self._adopts, around(self._extents, self._wrong_place())))
        before = None
        while before != self._window:
            before = self._window
            for axis in range(len(self._extents)):
                self._trim(axis)
        return self._smallest

    def _trim(self, axis: int) -> None:
        count = len(self._window[axis]) // 2
        while count:
            if any(map(self._adopts, trimmed(self._window, axis, count))):
                count = min(count, len(self._window[axis]) // 2)
            else:
                count //= 2

    def _adopts(self, window: Window) -> bool:
        """Whether this part still fails. If so, it is now the smallest."""
        share = math.prod(map(len, window)) / math.prod(each.length for each in self._extents)
        cost = self._calls * (1 + int(share * self._case.size) // VALUES_PER_CALL)
        if window in self._tried or cost > self._budget:
            return False
        self._tried.add(window)
        self._budget -= cost
        if (case := self._part(window)) is None or _is_empty(case) != _is_empty(self._case):
            return False
        if self._calls == 1:
            trial = try_call(self._runner, self._function, Call(case))
        else:
            trial = try_alone(self._runner, self._function, case, self._calls)
        if trial.outcome.fault and trial.outcome.fault.is_costly:
            self._budget = 0
        if same := same_failure(self._failed, trial):
            self._window, self._smallest = window, case
        return same

    def _part(self, window: Window) -> Case | None:
        """None if the reference does not take such an input."""
        label = f"a {'x'.join(str(len(kept)) for kept in reversed(window))} part of {self._case.label}"
        values = cropped(self._case, self._extents, window)
        try:
            with warnings.catch_warnings(action="ignore"), redirect_stdout(io.StringIO()):
                return self._reference.case(self._function, self._group, label, values)
        except RubricError:
            return None

    def _reference_made_the_gold(self) -> bool:
        """The gold may have been given to the grader, and then the file at hand may be another's."""
        again = self._part(self._window)
        gold = self._case.answers[0].items()
        return bool(again and all(np.array_equal(again.answers[0][name].value, e.value) for name, e in gold))

    def _wrong_place(self) -> list[int]:
        """Where along each extent an output is first wrong, if it lines up with the inputs."""
        masks = self._failed.mismatch.wrong.values() if self._failed.mismatch else ()
        mask = min(filter(np.any, masks), key=lambda each: int(each.argmax()), default=np.ones((), bool))
        index = np.unravel_index(mask.argmax(), mask.shape)
        axes = ((extent.axes[0][1], extent.length) for extent in self._extents)
        return [int(index[axis]) if mask.shape[axis : axis + 1] == (length,) else 0 for axis, length in axes]


def _is_empty(case: Case) -> bool:
    return not any(expected.value.size for expected in case.answers[0].values())
