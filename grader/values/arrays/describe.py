"""Puts wrong arrays into words and figures."""

from collections.abc import Mapping

import numpy as np
from msgspec.structs import replace

from grader.arrays import Array
from grader.result import Failure, Figure, WrongSample
from grader.rubric.model import Function
from grader.values.arrays.compare import ArrayMismatch, can_hold
from grader.values.arrays.model import ArrayCase, Expected, compared_values
from grader.values.outcome import Outcome


def describe(function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch) -> Failure:
    if mismatch.misshapen:
        return _of_shape(function, case, outcome, mismatch)
    if objection := mismatch.objection:
        message = f"{function.id}: {objection.message} The input was {case.label}."
        return Failure("wrong_values", case.label, message, objection.advice)
    return _of_values(function, case, outcome, mismatch)


def with_figures(
    failure: Failure, function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch | None
) -> Failure:
    from grader.values.arrays.drawing.figures import failure_figures

    answer = mismatch.answer if mismatch else case.answers[0]
    if any(each.changes is not None for each in answer.values()):  # The reference's effect is not the aim.
        return replace(failure, figures=result_figures(function, case, outcome.outputs))
    expected = {name: each.value for name, each in answer.items()}
    masks = mismatch.wrong if mismatch and not mismatch.objection else {}
    wrong = {name: mask for name, mask in masks.items() if mask.shape == expected[name].shape}
    return replace(
        failure, figures=failure_figures(inputs_of(function, case), expected, outcome.outputs, wrong)
    )


def result_figures(function: Function, case: ArrayCase, outputs: Mapping[str, Array]) -> tuple[Figure, ...]:
    from grader.values.arrays.drawing.figures import result_figure

    return (result_figure(case.label, inputs_of(function, case), outputs),)


def inputs_of(function: Function, case: ArrayCase) -> dict[str, Array]:
    return {each.name: case.arguments[each.name] for each in function.inputs}


def _of_shape(function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch) -> Failure:
    name, label = mismatch.misshapen[0], case.label
    yours, expected = outcome.outputs[name].shape, mismatch.answer[name].value.shape
    message = f"{function.id}: {name} has the shape {yours}; expected {expected}. The input was {label}."
    swapped = len(yours) > 1 and yours == (*expected[1::-1], *expected[2:])
    advice = (
        "Rows come first: a shape is (height, width)."
        if swapped
        else "Check the size of the array that you make."
    )
    return Failure("wrong_shape", label, message, advice)


def _of_values(function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch) -> Failure:
    masks = [(name, mask) for name, mask in mismatch.wrong.items() if mask.any()]
    name, mask = min(masks, key=lambda each: int(each[1].argmax()))
    expected, label = mismatch.answer[name], case.label
    index = tuple(int(each) for each in np.unravel_index(mask.argmax(), mask.shape))
    yours = np.asarray(outcome.outputs[name][index])
    inputs = _inputs_at(inputs_of(function, case), mask.shape, index)
    sample = WrongSample(name, index, _number(yours), _allowed(expected, index), inputs)
    wrong_count, compared_count = _counts(mismatch, name)

    place = f"{name}[{', '.join(map(str, index))}]" if index else f"its {name}"
    message = f"{function.id}: {place} is {sample.yours}{_given(inputs)}; expected {sample.expected}."
    if index and compared_count == 1:
        message += f" The input was {label}."
    elif index:
        unit = "pixels" if len(index) > 1 else "values"
        verb = "is" if wrong_count == 1 else "are"
        message += f" On {label}, {wrong_count:,} of {compared_count:,} {unit} {verb} wrong."
    advice = _advice(name, yours, expected, outcome.poison)
    return Failure("wrong_values", label, message, advice, (), wrong_count, compared_count, sample)


def _counts(mismatch: ArrayMismatch, name: str) -> tuple[int, int]:
    """A pixel is wrong if any channel is, in any output of the same shape."""
    shape = mismatch.wrong[name].shape
    wrong = np.logical_or.reduce([mask for mask in mismatch.wrong.values() if mask.shape == shape])
    compared = compared_values(mismatch.answer[name])
    compared = np.ones(shape, bool) if compared is None or compared.shape != shape else compared
    channels = tuple(range(2, len(shape)))
    return int(np.count_nonzero(wrong.any(axis=channels))), int(np.count_nonzero(compared.any(axis=channels)))


def _inputs_at(
    inputs: Mapping[str, Array], shape: tuple[int, ...], index: tuple[int, ...]
) -> tuple[tuple[str, str], ...]:
    """Each scalar, and the value at the same place in each array that lines up with the output."""
    values = []
    for name, array in inputs.items():
        if not array.shape:
            values.append((name, _number(array)))
        elif shape and array.shape[:2] == shape[:2] and (value := np.asarray(array[index[:2]])).size <= 4:
            values.append(
                (name, f"({', '.join(map(_number, value.flat))})" if value.shape else _number(value))
            )
    return tuple(values)


def _given(inputs: tuple[tuple[str, str], ...]) -> str:
    if not inputs:
        return ""
    names, values = (", ".join(side) for side in zip(*inputs, strict=True))
    return f" where ({names}) = ({values})" if len(inputs) > 1 else f" where the input {names} = {values}"


def _number(value: Array | np.generic) -> str:
    number = value.item()
    return f"{number:.10g}" if isinstance(number, float) else str(number)


def _allowed(expected: Expected, index: tuple[int, ...]) -> str:
    if expected.any_value:
        return _levels(expected) or f"a value that {expected.value.dtype.name} can hold"
    choices = [each[index] for each in (expected.value, *expected.either)]
    ranges = []
    if expected.low is not None and expected.high is not None:
        low, high = expected.low[index], expected.high[index]
        choices = [each for each in choices if not low <= each <= high]
        ranges = [" to ".join(dict.fromkeys(map(_number, (low, high))))]
    allowed = " or ".join(dict.fromkeys([*ranges, *map(_number, sorted(choices))]))
    return f"{allowed}, give or take {expected.tolerance:g}" if expected.tolerance else allowed


def _levels(expected: Expected) -> str:
    if expected.levels is None:
        return ""
    levels = [_number(level) for level in expected.levels]
    return f"one of the levels {', '.join(levels if len(levels) <= 16 else [*levels[:4], '...', levels[-1]])}"


def _advice(name: str, yours: Array, expected: Expected, poison: int | None) -> str:
    if poison is not None and set(yours.tobytes()) == {poison} and yours.itemsize > 1:
        return f"That is the filler which {name} held before the call: your code never wrote this element."
    if not np.isfinite(yours):
        return (
            "That is not a number. Look for a division by zero, the root of a negative number, "
            "or a place that was never filled."
        )
    if not can_hold(expected.value.dtype, yours):
        if yours != np.floor(yours):
            return "A whole number is due here. In Python, `/` gives a fraction and `//` does not."
        return f"That is outside the range of {expected.value.dtype.name}."
    if expected.levels is not None and not np.isin(yours.astype(expected.levels.dtype), expected.levels):
        return f"Every value must be {_levels(expected)}. Check your last step, which maps to them."
    return "Work that value out by hand, and follow it through your code."


def miss(case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch | None) -> None:
    """An array does not fit in a line."""


def listing(case: ArrayCase) -> list[str]:
    shown = (
        f"{name} = {_number(each)}" if not each.shape else f"{name}{list(each.shape)}"
        for name, each in case.answer.items()
    )
    return [f"{case.label} -> {', '.join(shown)}"]
