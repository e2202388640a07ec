"""Hands arrays to a course's own check."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.properties import Objection
from grader.values.arrays.shapes import plain
from grader.values.checks import objection_of_check


def course_objection(function: Function, case: ArrayCase, outputs: Mapping[str, Array]) -> Objection | None:
    """The outputs must fit their declared types and shapes, so that no student can break the check."""
    if function.comparison.check is None:
        return None
    answer = case.answers[0]
    yours = [_like(outputs[name], each.value) for name, each in answer.items()]
    expected = [plain(each.value) for each in answer.values()]
    inputs = {each.name: plain(case.arguments[each.name]) for each in function.inputs}
    words = objection_of_check(function, case.label, _as_returned(yours), _as_returned(expected), inputs)
    return Objection(words) if words else None


def _like(yours: Array, expected: Array) -> Any:
    """In the declared type. Where an empty result is due, one of any shape is as good."""
    with np.errstate(invalid="ignore", over="ignore"):  # An ignored value may be anything.
        return plain(yours.astype(expected.dtype) if yours.size or expected.size else expected)


def _as_returned(values: list[Any]) -> Any:
    return values[0] if len(values) == 1 else tuple(values)
