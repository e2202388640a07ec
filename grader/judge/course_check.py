"""A course's own comparison: `check(yours, expected, inputs)` in the rubric's `checks` file."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from grader.arrays import Array
from grader.cases.model import Case
from grader.cases.shapes import plain
from grader.errors import RubricError, did_you_mean
from grader.judge.properties import Objection
from grader.rubric.course_code import blaming, load_module, read_course_text
from grader.rubric.model import Function


def load_check(function: Function) -> Callable[..., Any] | None:
    """None if the function has no check. Raises RubricError if it has one that cannot be loaded."""
    name, path = function.comparison.check, function.checks
    if name is None or path is None:
        return None
    checks = _functions_in(path, read_course_text(path))
    if name not in checks:
        problem = f"there is no function '{name}', which {function.id} names as its `check`."
        raise RubricError(path, None, f"{problem} {did_you_mean(name, checks)}")
    return checks[name]


@lru_cache(maxsize=4)
def _functions_in(path: Path, source: str) -> dict[str, Callable[..., Any]]:
    names = vars(load_module(path, source=source))
    return {name: value for name, value in names.items() if callable(value)}


def course_objection(function: Function, case: Case, outputs: Mapping[str, Array]) -> Objection | None:
    """The outputs must fit their declared types and shapes, so that no student can break the check."""
    check = load_check(function)
    if check is None or function.checks is None:
        return None
    answer = case.answers[0]
    yours = [_like(outputs[name], each.value) for name, each in answer.items()]
    expected = [plain(each.value) for each in answer.values()]
    inputs = {each.name: plain(case.arguments[each.name]) for each in function.inputs}
    activity = f"the check '{function.comparison.check}' on {case.label}"
    with blaming(function.checks, None, activity):
        verdict = check(_as_returned(yours), _as_returned(expected), inputs)
    if verdict is None:
        return None
    if not isinstance(verdict, str) or not verdict.strip():
        problem = f"{activity} returned {verdict!r:.60}; it must return None, or a message for the student"
        raise RubricError(function.checks, None, problem)
    return Objection(verdict.strip())


def _like(yours: Array, expected: Array) -> Any:
    """In the declared type. Where an empty result is due, one of any shape is as good."""
    with np.errstate(invalid="ignore", over="ignore"):  # An ignored value may be anything.
        return plain(yours.astype(expected.dtype) if yours.size or expected.size else expected)


def _as_returned(values: list[Any]) -> Any:
    return values[0] if len(values) == 1 else tuple(values)
