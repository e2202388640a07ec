"""Comparisons of an output as a whole: its share of random outcomes, its look when blurred, any change."""

import math

import numpy as np
from msgspec import Struct

from grader.values.array_type import Array
from grader.values.arrays.model import Blurred, Expected, Odds

_CHANNELS = ("red", "green", "blue", "alpha")


class Objection(Struct, frozen=True):
    """What is wrong with a result in which no one value is to blame."""

    message: str
    advice: str = ""


def objection_to(name: str, expected: Expected, yours: Array, compared: Array | None) -> Objection | None:
    """`yours` has the right shape, and `compared` masks the values that count."""
    if expected.odds and (objection := _to_shares(name, expected.odds, yours)):
        return objection
    if expected.blurred and (objection := _to_blurred(name, expected.blurred, yours, compared)):
        return objection
    return None if expected.changes is None else _to_change(name, expected.changes, yours)


def _to_shares(name: str, odds: Odds, yours: Array) -> Objection | None:
    raised = odds.labels[yours == odds.high]
    counts = [(band, int(np.count_nonzero(raised == band.label))) for band in odds.bands]
    wrong = [(band, count) for band, count in counts if not band.least <= count <= band.most]
    if not wrong:
        return None
    band, count = max(wrong, key=lambda each: abs(each[1] - each[0].size * each[0].share))
    message = (
        f"{name} is not random in the right way. Of {band.size:,} {_values_of(yours, band.channel)} that "
        f"should take the higher of their two possible results about {band.share:.0%} of the time, "
        f"{count:,} did; expected {band.least:,} to {band.most:,}."
    )
    if all(count in (0, band.size) for band, count in counts):
        advice = "Chance plays no part in it. Draw new noise for each pixel, and check that it is not lost."
    else:
        advice = "Check the range of your noise, and the step at which you add it."
    return Objection(message, advice)


def _to_blurred(name: str, blurred: Blurred, yours: Array, compared: Array | None) -> Objection | None:
    errors = blurred_errors(yours, blurred.like, blurred.sigma, compared)
    channel = int(errors.argmax())
    if errors[channel] <= blurred.within:
        return None
    message = (
        f"{name} does not look right from a distance. After a blur of sigma {blurred.sigma:g}, its "
        f"{_values_of(yours, channel)} are off by {errors[channel]:.1f} on average; "
        f"expected {blurred.within:g} at most."
    )
    return Objection(
        message, "Errors must cancel out between neighbours: find where yours are lost or add up."
    )


def blurred_errors(yours: Array, like: Array, sigma: float, compared: Array | None = None) -> Array:
    """Each channel's mean absolute difference after a Gaussian blur. Ignored values weigh nothing."""
    counted = np.ones(yours.shape, bool) if compared is None else compared
    difference = np.where(counted, yours.astype(np.float64) - like, 0)
    weights = np.where(counted, _blur(counted.astype(np.float64), sigma), 1)
    errors = np.where(counted, abs(_blur(difference, sigma)) / weights, 0)
    axes = (0, 1) if yours.ndim == 3 else None
    return np.atleast_1d(errors.sum(axis=axes) / np.maximum(counted.sum(axis=axes), 1))


def _blur(array: Array, sigma: float) -> Array:
    """Along the first two axes, with zeros outside. The weights are not normalised."""
    for axis, length in enumerate(array.shape[:2]):
        lines = np.moveaxis(array, axis, 0)
        total = lines.copy()
        for distance in range(1, min(math.ceil(3 * sigma), length - 1) + 1):
            weight = math.exp(-(distance**2) / (2 * sigma**2))
            total[distance:] += weight * lines[:-distance]
            total[:-distance] += weight * lines[distance:]
        array = np.moveaxis(total, 0, axis)
    return array


def _to_change(name: str, original: Array, yours: Array) -> Objection | None:
    if np.array_equal(yours, original):
        return Objection(f"{name} is the same as the input.", "It must change what it is given.")
    if _is_blank(yours) and not _is_blank(original):
        return Objection(f"{name} is blank: nothing of the input is left in it.", "Build it from the input.")
    return None


def _is_blank(array: Array) -> bool:
    """Empty, or all one colour."""
    return not array.size or bool((array == array[(0,) * min(array.ndim, 2)]).all())


def _values_of(array: Array, channel: int) -> str:
    if array.ndim != 3:
        return "values"
    return f"{_CHANNELS[channel]} values" if array.shape[2] in (3, 4) else f"values in channel {channel}"
