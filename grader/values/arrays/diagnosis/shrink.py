"""Finds a smaller input that fails in the same way. The budget counts calls, so the answer is repeatable."""

import io
import math
import warnings
from contextlib import redirect_stdout

import numpy as np

from grader.errors import RubricError
from grader.rubric.model import Function
from grader.values.arrays.compare import ArrayMismatch
from grader.values.arrays.diagnosis.crops import Window, around, cropped, extents_of, trimmed, whole
from grader.values.arrays.making.reference import ArrayReference
from grader.values.arrays.model import ArrayCase
from grader.values.kind import Fails

MAX_CALLS = 40
VALUES_PER_CALL = 10_000
"""A larger input counts as several calls."""


class Shrinker:
    def __init__(
        self,
        function: Function,
        case: ArrayCase,
        mismatch: ArrayMismatch | None,
        fails: Fails,
        reference: ArrayReference,
        calls: int,
    ) -> None:
        """`calls` is 2 for kept state, where a case fails only when it is repeated."""
        self._function, self._mismatch, self._fails, self._reference = function, mismatch, fails, reference
        self._case, self._calls = case, calls
        self._group = next(group for group in function.groups if group.name == self._case.group)
        self._extents = extents_of(function, self._case)
        self._window, self._smallest = whole(self._extents), self._case
        self._tried = {self._window}
        self._budget = MAX_CALLS

    def shrink(self) -> ArrayCase:
        """The failing case itself, if no part of it was found to fail."""
        if not self._extents or not self._reference_made_the_gold():
            return self._case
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
        fails = self._fails(case)
        if fails is None:
            self._budget = 0
        if fails:
            self._window, self._smallest = window, case
        return bool(fails)

    def _part(self, window: Window) -> ArrayCase | None:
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
        masks = self._mismatch.wrong.values() if self._mismatch else ()
        mask = min(filter(np.any, masks), key=lambda each: int(each.argmax()), default=np.ones((), bool))
        index = np.unravel_index(mask.argmax(), mask.shape)
        axes = ((extent.axes[0][1], extent.length) for extent in self._extents)
        return [int(index[axis]) if mask.shape[axis : axis + 1] == (length,) else 0 for axis, length in axes]


def _is_empty(case: ArrayCase) -> bool:
    return not any(expected.value.size for expected in case.answers[0].values())
