"""A solution that takes arrays, run in the grader's own process if it is Python."""

import io
import signal
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

import numpy as np

from grader.errors import RubricError
from grader.rubric.model import Function, Rubric
from grader.values.array_type import Array
from grader.values.arrays.compare import ArrayMismatch
from grader.values.arrays.diagnosis.shrink import Shrinker
from grader.values.arrays.making.build import CaseBuilder
from grader.values.arrays.making.compiled import Faulted
from grader.values.arrays.making.reference import ArrayReference
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.shapes import by_output
from grader.values.kind import Fails, Launch, OutOfTime
from grader.values.model import BOUNDS, DIVISION


class ArraySolution:
    def __init__(self, rubric: Rubric, source: str | None, launch: Launch) -> None:
        self._reference = ArrayReference(rubric, launch, source=source)

    def builder(self, seed: int) -> CaseBuilder:
        return CaseBuilder(self._reference, seed)

    def run(self, function: Function, case: ArrayCase) -> tuple[dict[str, Array], str]:
        with _cpu_limit(function.limits.seconds_for(case.size)):
            return _run(self._reference, function, case)

    def shrunk(
        self, function: Function, case: ArrayCase, mismatch: ArrayMismatch | None, fails: Fails, calls: int
    ) -> ArrayCase:
        return Shrinker(function, case, mismatch, fails, self._reference, calls).shrink()


def _run(solution: ArrayReference, function: Function, case: ArrayCase) -> tuple[dict[str, Array], str]:
    """The outputs, and the fault: what stopped the call, or else what numpy only warned of."""
    try:
        with (
            warnings.catch_warnings(record=True, action="always") as caught,
            np.errstate(divide="warn", invalid="warn"),
            redirect_stdout(io.StringIO()),
        ):
            result = solution.call(function, case.arguments, case.label)
        outputs = {name: np.asarray(value) for name, value in by_output(function, result).items()}
    except Faulted as error:
        if error.fault.kind == "time":
            raise OutOfTime from error
        causes = {DIVISION: "by zero", BOUNDS: "out of bounds"}
        return {}, next(
            (name for name, words in causes.items() if words in error.fault.message), error.fault.kind
        )
    except RubricError as error:
        return {}, _fault_of(error.__cause__)
    except (ValueError, TypeError):
        return {}, "wrong_type"
    if any(array.dtype.kind not in "biuf" for array in outputs.values()):
        return {}, "wrong_type"
    divided = any("divide" in str(each.message) for each in caught or ())
    return outputs, DIVISION if divided else ""


@contextmanager
def _cpu_limit(seconds: float) -> Iterator[None]:
    """A mistake may well be an endless loop. Only the main thread can have a timer, and not on Windows."""

    def stop(*_: object) -> None:
        raise OutOfTime

    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    earlier = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


def _fault_of(error: BaseException | None) -> str:
    if isinstance(error, ZeroDivisionError | FloatingPointError):
        return DIVISION
    return BOUNDS if isinstance(error, IndexError) else type(error).__name__
