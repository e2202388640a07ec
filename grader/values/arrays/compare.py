"""Compares a call's outputs with its gold, by value."""

from collections.abc import Mapping

import numpy as np

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.course_check import course_objection
from grader.values.arrays.model import ArrayCase, Expected, of_arrays
from grader.values.arrays.properties import Objection, objection_to
from grader.values.model import Case, Mismatch

# Up to here, comparing copies as bytes is quicker than calling numpy.
_FEW_BYTES = 1 << 16


class ArrayMismatch(Mismatch, frozen=True):
    """How outputs differ from the nearest of a case's right answers."""

    answer: dict[str, Expected]
    wrong: dict[str, Array]
    """A mask for each output whose shape is right."""
    misshapen: tuple[str, ...]
    objection: Objection | None = None
    """Set when every shape and value could be right, but not all of them together."""

    @property
    def signs(self) -> set[object]:
        if self.objection:
            return set()
        if self.misshapen:
            return {("shape", name) for name in self.misshapen}
        return {("values", name) for name, mask in self.wrong.items() if mask.any()}


def compare(
    case: ArrayCase, outputs: Mapping[str, Array], function: Function | None = None
) -> ArrayMismatch | None:
    """None if the outputs, taken together, are one of the right answers.

    The course's own `check` is applied only if `function` is given.
    """
    mismatches = []
    for answer in case.answers:
        mismatch = _against(answer, outputs)
        is_main = answer is case.answers[0]
        if not mismatch and is_main and function and (objection := course_objection(function, case, outputs)):
            mismatch = ArrayMismatch(answer, _masks(answer, outputs), (), objection)
        if mismatch is None:
            return None
        mismatches.append(mismatch)
    return min(
        mismatches, key=lambda each: (len(each.misshapen), sum(map(np.count_nonzero, each.wrong.values())))
    )


def _against(answer: dict[str, Expected], outputs: Mapping[str, Array]) -> ArrayMismatch | None:
    if all(map(_is_plainly_right, answer.values(), map(outputs.__getitem__, answer))):
        return None
    wrong = _masks(answer, outputs)
    # One empty result is as good as another.
    misshapen = tuple(
        name for name, each in answer.items() if name not in wrong and (outputs[name].size or each.value.size)
    )
    if misshapen or any(mask.any() for mask in wrong.values()):
        return ArrayMismatch(answer, wrong, misshapen)
    for name in wrong:
        if objection := objection_to(name, answer[name], outputs[name], compared_values(answer[name])):
            return ArrayMismatch(answer, wrong, (), objection)
    return None


def _is_plainly_right(expected: Expected, yours: Array) -> bool:
    has_properties = expected.is_example or expected.blurred or expected.changes is not None
    if has_properties or expected.levels is not None or yours.shape != expected.value.shape:
        return False
    if yours.dtype == expected.value.dtype and yours.nbytes <= _FEW_BYTES:
        return yours.tobytes() == expected.value.tobytes()
    return bool((yours == expected.value).all())


def _masks(answer: dict[str, Expected], outputs: Mapping[str, Array]) -> dict[str, Array]:
    return {
        name: wrong_values(expected, outputs[name])
        for name, expected in answer.items()
        if _has_shape(expected, outputs[name])
    }


def _has_shape(expected: Expected, yours: Array) -> bool:
    lengths = enumerate(zip(yours.shape, expected.value.shape, strict=False))
    return yours.ndim == expected.value.ndim and all(
        have == want or axis in expected.free_axes for axis, (have, want) in lengths
    )


def wrong_values(expected: Expected, yours: Array) -> Array:
    """A mask of the values that are compared and are not right."""
    if expected.any_value:
        right = can_hold(expected.value.dtype, yours)
    elif expected.tolerance or expected.either or expected.low is not None:
        right = _is_near(expected, yours) & can_hold(expected.value.dtype, yours)
    else:
        right = _as_stored(expected, yours) == expected.value
    if expected.levels is not None:
        right = right & np.isin(_as_stored(expected, yours), expected.levels)
    compared = compared_values(expected) if yours.shape == expected.value.shape else None
    return np.asarray(~right if compared is None else ~right & compared)


def _as_stored(expected: Expected, yours: Array) -> Array:
    """Gold of the type `float` is rounded to it, so a result in doubles is rounded too."""
    if expected.value.dtype != np.float32:
        return yours
    with np.errstate(over="ignore"):
        return yours.astype(np.float32)


def can_hold(dtype: np.dtype[np.generic], values: Array) -> Array:
    """No tolerance admits NaN, a fraction where a whole number is due, or 256 in a byte."""
    if dtype.kind == "f":
        return np.asarray(np.isfinite(values))
    limits = np.iinfo(dtype.name)
    in_range = (values >= limits.min) & (values <= limits.max)
    return np.asarray(in_range & (values == np.floor(values)) if values.dtype.kind == "f" else in_range)


def _is_near(expected: Expected, yours: Array) -> Array:
    values, tolerance = _as_stored(expected, yours).astype(np.float64), expected.tolerance
    with np.errstate(invalid="ignore", over="ignore"):
        near = np.asarray(abs(values - expected.value) <= tolerance)
        for other in expected.either:
            near |= abs(values - other) <= tolerance
        if expected.low is not None and expected.high is not None:
            near |= (values + tolerance >= expected.low) & (values - tolerance <= expected.high)
    return near


def same_inputs(one: Case, other: Case) -> bool:
    """By position, as the two functions may name their parameters differently."""
    return all(map(np.array_equal, of_arrays(one).arguments.values(), of_arrays(other).arguments.values()))


def compared_values(expected: Expected) -> Array | None:
    """A mask of the values that count, or None if all do."""
    if not expected.border and expected.ignore is None:
        return None
    value, border = expected.value, expected.border
    compared = np.zeros(value.shape, bool)
    compared[tuple(slice(border, max(length - border, 0)) for length in value.shape[:2])] = True
    return compared if expected.ignore is None else compared & ~expected.ignore
