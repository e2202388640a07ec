"""A course's own comparison: `check(yours, expected, inputs)` in the rubric's `checks` file."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from grader.errors import RubricError, did_you_mean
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


def objection_of_check(function: Function, label: str, yours: Any, expected: Any, inputs: Any) -> str | None:
    """Raises RubricError if the check fails, or gives something other than None or a message."""
    check = load_check(function)
    if check is None or function.checks is None:
        return None
    activity = f"the check '{function.comparison.check}' on {label}"
    with blaming(function.checks, None, activity):
        verdict = check(yours, expected, inputs)
    if verdict is None:
        return None
    if not isinstance(verdict, str) or not verdict.strip():
        problem = f"{activity} returned {verdict!r:.60}; it must return None, or a message for the student"
        raise RubricError(function.checks, None, problem)
    return verdict.strip()
