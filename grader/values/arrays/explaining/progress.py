"""How far a function's public outputs have come, from 0 for doing nothing to 1 for being right.

Doing nothing often looks close: a picture is much like its blur, and most pixels are no edge. So each
output is measured against the best answer that takes no work.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.compare import compare, compared_values, wrong_values
from grader.values.arrays.model import ArrayCase, Expected
from grader.values.kind import Outcomes
from grader.values.outcome import Outcome

# Two results that both follow the right values this closely differ only in how they round.
_ROUNDING_NOISE = 0.1
_MOST_CHANNELS = 4
_CASES_REMEMBERED = 1024


def progress(outcomes: Outcomes) -> Iterator[tuple[ArrayCase, list[float]]]:
    return ((case, _of_case(case, calls)) for case, calls in outcomes.items())


def _of_case(case: ArrayCase, outcomes: Sequence[Outcome | None]) -> list[float]:
    """The mean over its outputs' channels, by the kindest measure of each. Empty if none takes any work."""
    failed = next(filter(None, outcomes), None)
    if failed and failed.fault:
        return [0.0]
    mismatch = failed and compare(case, failed.outputs)
    place = next(n for n, each in enumerate(case.answers) if not mismatch or each is mismatch.answer)
    progress: list[float] = []
    for name, lazy in _lazy_faults(case, place).items():
        expected = case.answers[place][name]
        own = _faults(expected, _in_shape(failed.outputs[name], expected.value.shape)) if failed else 0 * lazy
        takes_work = lazy[:, 0] > 0
        progress += list(np.max(1 - own[takes_work] / lazy[takes_work], axis=1).clip(0))
    return [float(np.mean(progress))] if progress else []


@lru_cache(maxsize=_CASES_REMEMBERED)
def _lazy_faults(case: ArrayCase, place: int) -> dict[str, Array]:
    """For each output of one right answer: the least of each fault that can be had without work."""
    return {
        name: np.min([_faults(each, lazy) for lazy in _lazy_answers(each, case.arguments.values())], axis=0)
        for name, each in case.answers[place].items()
        if each.value.size and not each.is_example
    }


def _lazy_answers(expected: Expected, inputs: Iterable[Array]) -> Iterator[Array]:
    """An input or one of its channels, one value for each channel, or a straight line in place of a table."""
    value, compared = expected.value, compared_values(expected)
    for each in inputs:
        if each.shape == value.shape:
            yield each
        elif each.ndim == 3 and each.shape[:2] == value.shape and each.shape[2] <= _MOST_CHANNELS:
            yield from np.moveaxis(each, 2, 0)
    channels = _by_channel(value, compared)
    for pick in (np.median, _commonest):
        levels = np.array([pick(each) if each.size else 0 for each in channels]).astype(value.dtype)
        yield np.broadcast_to(levels if len(levels) > 1 else levels[0], value.shape)
    if value.ndim == 1:
        yield np.linspace(value[0], value[-1], len(value)).round().astype(value.dtype)


def _commonest(values: Array) -> Array:
    levels, counts = np.unique(values, return_counts=True)
    return np.asarray(levels[counts.argmax()])


def _faults(expected: Expected, values: Array) -> Array:
    """For each channel: how many values are wrong, by how much, and how little they follow the right ones."""
    compared, both = compared_values(expected), (values.astype(np.float64), expected.value.astype(np.float64))
    arrays = (*both, wrong_values(expected, values))
    with np.errstate(all="ignore"):
        faults = [
            (np.count_nonzero(wrong), abs(yours - right)[wrong].sum(), _unexplained(yours, right))
            for yours, right, wrong in zip(*(_by_channel(each, compared) for each in arrays), strict=True)
        ]
    return np.where(np.isnan(table := np.array(faults)), np.inf, table)


def _unexplained(yours: Array, right: Array) -> float:
    """The share of the right values' spread that is left after the best scale and offset are put on yours."""
    yours, right = (each - each.sum() / max(each.size, 1) for each in (yours, right))
    explained = (yours @ right) ** 2 / ((yours @ yours) * (right @ right))
    return max(math.sqrt(abs(1 - explained)) if np.isfinite(explained) else 1, _ROUNDING_NOISE)


def _by_channel(values: Array, mask: Array | None) -> list[Array]:
    count = values.shape[2] if values.ndim == 3 and values.shape[2] <= _MOST_CHANNELS else 1
    channels = np.reshape(values, (-1, count)).T
    if mask is None:
        return list(channels)
    return [each[kept] for each, kept in zip(channels, mask.reshape(-1, count).T, strict=True)]


def _in_shape(values: Array, shape: tuple[int, ...]) -> Array:
    """A row too many is dropped, and one too few is wrong. In any other shape, every value is wrong."""
    if values.shape == shape:
        return values
    fitted = np.full(shape, np.nan)
    if values.ndim == len(shape) and (abs(np.subtract(values.shape, shape)) <= 1).all():
        common = tuple(map(slice, np.minimum(values.shape, shape)))
        fitted[common] = values[common]
    return fitted
