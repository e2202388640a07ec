"""Compares a call's outputs with its gold, by value."""

from collections.abc import Mapping

import numpy as np
from msgspec import Struct

from grader.arrays import Array
from grader.cases.model import Case, Expected, compared_values


class Mismatch(Struct, frozen=True):
    """How outputs differ from the nearest of a case's right answers."""

    answer: dict[str, Expected]
    wrong: dict[str, Array]
    """A mask for each output whose shape is right."""
    misshapen: tuple[str, ...]


def compare(case: Case, outputs: Mapping[str, Array]) -> Mismatch | None:
    """None if the outputs, taken together, are one of the right answers."""
    mismatches = []
    for answer in case.answers:
        if all(np.array_equal(outputs[name], expected.value) for name, expected in answer.items()):
            return None
        mismatch = _against(answer, outputs)
        if not mismatch.misshapen and not any(mask.any() for mask in mismatch.wrong.values()):
            return None
        mismatches.append(mismatch)
    return min(
        mismatches, key=lambda each: (len(each.misshapen), sum(map(np.count_nonzero, each.wrong.values())))
    )


def _against(answer: dict[str, Expected], outputs: Mapping[str, Array]) -> Mismatch:
    wrong, misshapen = {}, []
    for name, expected in answer.items():
        if outputs[name].shape == expected.value.shape:
            wrong[name] = wrong_values(expected, outputs[name])
        elif outputs[name].size or expected.value.size:  # One empty result is as good as another.
            misshapen.append(name)
    return Mismatch(answer, wrong, tuple(misshapen))


def wrong_values(expected: Expected, yours: Array) -> Array:
    """A mask of the values that are compared and are not right."""
    if expected.tolerance or expected.either or expected.low is not None:
        right = _is_near(expected, yours) & can_hold(expected.value.dtype, yours)
    else:
        right = yours == expected.value
    compared = compared_values(expected)
    return np.asarray(~right if compared is None else ~right & compared)


def can_hold(dtype: np.dtype[np.generic], values: Array) -> Array:
    """No tolerance admits NaN, a fraction where a whole number is due, or 256 in a byte."""
    if dtype.kind == "f":
        return np.asarray(np.isfinite(values))
    limits = np.iinfo(dtype.name)
    in_range = (values >= limits.min) & (values <= limits.max)
    return np.asarray(in_range & (values == np.floor(values)) if values.dtype.kind == "f" else in_range)


def _is_near(expected: Expected, yours: Array) -> Array:
    values, tolerance = yours.astype(np.float64), expected.tolerance
    with np.errstate(invalid="ignore", over="ignore"):
        near = np.asarray(abs(values - expected.value) <= tolerance)
        for other in expected.either:
            near |= abs(values - other) <= tolerance
        if expected.low is not None and expected.high is not None:
            near |= (values + tolerance >= expected.low) & (values - tolerance <= expected.high)
    return near
