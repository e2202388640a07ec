"""Puts wrong arrays into words and figures."""

from collections.abc import Mapping

import numpy as np
from msgspec.structs import replace

from grader.result import Failure, Figure, Panel, WrongSample
from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.compare import ArrayMismatch, can_hold, compared_values
from grader.values.arrays.diagnosis.samples import unwritten
from grader.values.arrays.explaining.contrast import (
    NEVER_WRITTEN,
    bare_contrast,
    contrast_of,
    inputs_of,
    number_of,
)
from grader.values.arrays.model import ArrayCase, Expected
from grader.values.outcome import Outcome


def describe(function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch) -> Failure:
    if mismatch.misshapen:
        return _of_shape(function, case, outcome, mismatch)
    if objection := mismatch.objection:
        message = f"{objection.message} The input was {case.label}."
        return Failure("wrong_values", case.label, message, objection.advice)
    return _of_values(function, case, outcome, mismatch)


def with_figures(
    failure: Failure, function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch | None
) -> Failure:
    from grader.values.arrays.drawing.figures import failure_figures

    if outcome.fault:
        failure = replace(failure, contrast=bare_contrast(function, case, "", "", ""))
    answer = mismatch.answer if mismatch else case.answers[0]
    if any(each.changes is not None for each in answer.values()):  # The reference's effect is not the aim.
        return replace(failure, figures=result_figures(function, case, outcome.outputs))
    expected = {name: each.value for name, each in answer.items()}
    masks = mismatch.wrong if mismatch and not mismatch.objection else {}
    wrong = {name: mask for name, mask in masks.items() if mask.shape == expected[name].shape}
    gaps = {name: mask for name in wrong if (mask := _unwritten(outcome, name)).any()}
    yours = {
        **outcome.outputs,
        **{name: np.where(gaps[name], np.nan, outcome.outputs[name]) for name in gaps},
    }
    figures = failure_figures(inputs_of(function, case), expected, yours, wrong)
    if gaps and not any(np.isnan(each).any() for each in outcome.outputs.values()):
        figures = tuple(replace(each, panels=tuple(map(_with_gaps, each.panels))) for each in figures)
    return replace(failure, figures=figures)


def result_figures(function: Function, case: ArrayCase, outputs: Mapping[str, Array]) -> tuple[Figure, ...]:
    from grader.values.arrays.drawing.figures import result_figure

    return (result_figure(case.label, inputs_of(function, case), outputs),)


def _unwritten(outcome: Outcome, name: str) -> Array:
    """One filler is proof only in a type too wide to hold it by chance."""
    if (mask := unwritten([outcome, outcome.again], name)) is not None:
        return mask
    array = outcome.outputs[name]
    if outcome.poison is None or array.itemsize == 1:
        return np.zeros(array.shape, bool)
    return np.asarray(array == np.full(array.itemsize, outcome.poison, np.uint8).view(array.dtype)[0])


def _with_gaps(panel: Panel) -> Panel:
    numbers = tuple(tuple(cell.replace("NaN", "?") for cell in row) for row in panel.numbers)
    if panel.label == "Yours" and numbers != panel.numbers:
        panel = replace(panel, caption=f"A ?, or magenta, was {NEVER_WRITTEN}.")
    return replace(panel, numbers=numbers)


def _of_shape(function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch) -> Failure:
    name, label = mismatch.misshapen[0], case.label
    yours, expected = outcome.outputs[name].shape, mismatch.answer[name].value.shape
    message = f"`{name}` has the shape {yours}; expected {expected}. The input was {label}."
    sides = (f"{name} has the shape {each}" for each in (expected, yours))
    contrast = bare_contrast(function, case, next(sides), next(sides), f"`{name}` has the wrong shape.")
    swapped = len(yours) > 1 and yours == (*expected[1::-1], *expected[2:])
    advice = (
        "Rows come first: a shape is (height, width)."
        if swapped
        else "Check the size of the array that you make."
    )
    return Failure("wrong_shape", label, message, advice, contrast=contrast)


def _of_values(function: Function, case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch) -> Failure:
    masks = [(name, mask) for name, mask in mismatch.wrong.items() if mask.any()]
    name, mask = min(masks, key=lambda each: int(each[1].argmax()))
    expected, label = mismatch.answer[name], case.label
    index = tuple(int(each) for each in np.unravel_index(mask.argmax(), mask.shape))
    yours, is_unwritten = np.asarray(outcome.outputs[name][index]), _unwritten(outcome, name)[index]
    inputs = _inputs_at(inputs_of(function, case), mask.shape, index)
    shown = NEVER_WRITTEN if is_unwritten else number_of(yours)
    sample = WrongSample(name, index, shown, _allowed(expected, index), inputs)
    unit = "pixel" if case.is_picture(expected.value) else "value"
    wrong_count, compared_count = _counts(mismatch, name, by_pixel=unit == "pixel")

    message = f"`{sample.place}` is {sample.yours}{_given(inputs)}; expected {sample.expected}."
    contrast = contrast_of(function, case, sample, f"`{name}` is wrong.")
    if compared_count > 1:
        count = f"{wrong_count:,} of {compared_count:,} {unit}s"
        message += f" On {label}, {count} {'is' if wrong_count == 1 else 'are'} wrong."
        contrast = replace(contrast, facts=(*contrast.facts, ("wrong", count)))
    elif index:
        message += f" The input was {label}."
    cause = (
        f"Part of `{name}` is {NEVER_WRITTEN}. Check that every loop and branch stores a value."
        if is_unwritten
        else _cause(name, yours, expected)
    )
    failure = Failure("wrong_values", label, message, cause, (), wrong_count, compared_count, sample)
    return replace(failure, cause=cause, contrast=contrast, unit=unit)


def _counts(mismatch: ArrayMismatch, name: str, *, by_pixel: bool) -> tuple[int, int]:
    """A pixel is wrong if any channel is, in any output of the same shape."""
    shape = mismatch.wrong[name].shape
    wrong = np.logical_or.reduce([mask for mask in mismatch.wrong.values() if mask.shape == shape])
    compared = compared_values(mismatch.answer[name])
    compared = np.ones(shape, bool) if compared is None or compared.shape != shape else compared
    channels = tuple(range(2, len(shape))) if by_pixel else ()
    return int(np.count_nonzero(wrong.any(axis=channels))), int(np.count_nonzero(compared.any(axis=channels)))


def _cause(name: str, yours: Array, expected: Expected) -> str:
    """What one value shows beyond doubt."""
    if not np.isfinite(yours):
        return (
            f"`{name}` holds a value that is not a number. Look for a division by zero, "
            "the root of a negative number, or a place that was never filled."
        )
    if not can_hold(expected.value.dtype, yours):
        if yours != np.floor(yours):
            return (
                f"`{name}` holds a fraction where a whole number is due. "
                f"`/` gives a fraction and `//` does not."
            )
        return f"`{name}` holds a value outside the range of {expected.value.dtype.name}."
    if expected.levels is not None and not np.isin(yours.astype(expected.levels.dtype), expected.levels):
        return (
            f"Every value must be {_levels(expected)}. Check that your code maps each value to one of them."
        )
    return ""


def _inputs_at(
    inputs: Mapping[str, Array], shape: tuple[int, ...], index: tuple[int, ...]
) -> tuple[tuple[str, str], ...]:
    """Each scalar, and the value at the same place in each array that lines up with the output."""
    values = []
    for name, array in inputs.items():
        if not array.shape:
            values.append((name, number_of(array)))
        elif shape and array.shape[:2] == shape[:2] and (value := np.asarray(array[index[:2]])).size <= 4:
            values.append(
                (name, f"({', '.join(map(number_of, value.flat))})" if value.shape else number_of(value))
            )
    return tuple(values)


def _given(inputs: tuple[tuple[str, str], ...]) -> str:
    if not inputs:
        return ""
    names, values = (", ".join(side) for side in zip(*inputs, strict=True))
    return f" where ({names}) = ({values})" if len(inputs) > 1 else f" where the input {names} = {values}"


def _allowed(expected: Expected, index: tuple[int, ...]) -> str:
    if expected.any_value:
        return _levels(expected) or f"a value that {expected.value.dtype.name} can hold"
    choices = [each[index] for each in (expected.value, *expected.either)]
    ranges = []
    if expected.low is not None and expected.high is not None:
        low, high = expected.low[index], expected.high[index]
        choices = [each for each in choices if not low <= each <= high]
        ranges = [" to ".join(dict.fromkeys(map(number_of, (low, high))))]
    allowed = " or ".join(dict.fromkeys([*ranges, *map(number_of, sorted(choices))]))
    return f"{allowed}, give or take {expected.tolerance:g}" if expected.tolerance else allowed


def _levels(expected: Expected) -> str:
    if expected.levels is None:
        return ""
    levels = [number_of(level) for level in expected.levels]
    return f"one of the levels {', '.join(levels if len(levels) <= 16 else [*levels[:4], '...', levels[-1]])}"


def miss(case: ArrayCase, outcome: Outcome, mismatch: ArrayMismatch | None) -> None:
    """An array does not fit in a line."""


def listing(case: ArrayCase) -> list[str]:
    shown = (
        f"{name} = {number_of(each)}" if not each.shape else f"{name}{list(each.shape)}"
        for name, each in case.answer.items()
    )
    return [f"{case.label} -> {', '.join(shown)}"]
