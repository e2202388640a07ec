"""A call of arrays as a student would write it, with one expected value above their own."""

import re
from collections.abc import Mapping

import numpy as np

from grader.result import Contrast, WrongSample
from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase

NEVER_WRITTEN = "never written"
_MOST_VALUES, _LONGEST_CALL = 12, 150


def contrast_of(function: Function, case: ArrayCase, sample: WrongSample, summary: str) -> Contrast:
    call, facts = call_of(function, case)
    unsaid = [
        f"{name} = {value}"
        for name, value in sample.inputs
        if case.arguments[name].shape and not re.search(rf"\b{name}=\[", call)
    ]
    if unsaid:
        facts += (("where", ", ".join(unsaid)),)
    is_lone = all(each.size == 1 for each in case.answer.values())
    place = sample.output if is_lone else sample.place
    verb = "is" if sample.yours == NEVER_WRITTEN else "="
    expected = ((f"{place} = ", False), (sample.expected, True))
    return Contrast(call, expected, ((f"{place} {verb} ", False), (sample.yours, True)), "", summary, facts)


def bare_contrast(function: Function, case: ArrayCase, expected: str, yours: str, summary: str) -> Contrast:
    call, facts = call_of(function, case)
    sides = [((each, False),) if each else () for each in (expected, yours)]
    return Contrast(call, sides[0], sides[1], "", summary, facts)


def call_of(function: Function, case: ArrayCase) -> tuple[str, tuple[tuple[str, str], ...]]:
    """The smallest inputs are written out while they fit. The case's label stands for the others."""
    inputs = inputs_of(function, case)
    parts, is_whole = {name: name for name in inputs}, True
    for size in sorted({array.size for array in inputs.values()}):
        alike = {name: array for name, array in inputs.items() if array.size == size}
        more = {name: f"{name}={_literal(array)}" for name, array in alike.items() if size <= _MOST_VALUES}
        if not more or len(", ".join((parts | more).values())) > _LONGEST_CALL:
            is_whole = False
            break
        parts |= more
    if any("=" in each for each in parts.values()):
        parts = {name: each if "=" in each else f"{name}=..." for name, each in parts.items()}
    return f"{function.id}({', '.join(parts.values())})", () if is_whole else (("input", case.label),)


def inputs_of(function: Function, case: ArrayCase) -> Mapping[str, Array]:
    return {each.name: case.arguments[each.name] for each in function.inputs}


def number_of(value: Array | np.generic) -> str:
    number = value.item()
    return f"{number:.10g}" if isinstance(number, float) else str(number)


def _literal(array: Array) -> str:
    return f"[{', '.join(map(_literal, array))}]" if array.shape else number_of(array)
