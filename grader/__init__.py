"""An autograder that makes its tests from a reference solution and a YAML rubric.

These three names, and the exceptions in `grader.errors`, are the whole library; the rest is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.grading import grade
    from grader.result import Result
    from grader.rubric.load import load_rubric

__all__ = ["Result", "grade", "load_rubric"]

_HOMES = {"Result": "grader.result", "grade": "grader.grading", "load_rubric": "grader.rubric.load"}


def __getattr__(name: str) -> object:
    # Imported on first use: every command and every worker starts by importing this package.
    if name not in _HOMES:
        raise AttributeError(f"module 'grader' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)
