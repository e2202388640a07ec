"""One-dimensional arrays, such as histograms and tables, drawn as bar plots."""

import math

import numpy as np

from grader.result import Panel
from grader.values.array_type import Array
from grader.values.arrays.drawing.png import indexed_png
from grader.values.arrays.drawing.scales import Scale, as_floats, number_text

_HEIGHT = 120
# No more than a panel has pixels on screen, so that a browser drops no bar.
_MOST_BARS = 192
_CLEAR, _BAR, _WRONG_BAR, _OFF_SCALE = range(4)
# These stand out on both a light and a dark page.
_PALETTE = np.array([(255, 255, 255), (74, 134, 212), (224, 100, 20), (196, 92, 196)])


def plot_panel(label: str, values: Array, scale: Scale, wrong: Array | None = None) -> Panel:
    """A bar that stands for several values reaches the highest and the lowest of them."""
    starts = np.arange(0, len(values), math.ceil(len(values) / _MOST_BARS))
    tops = scale.fractions(np.maximum.reduceat(values, starts))
    bottoms = scale.fractions(np.minimum.reduceat(values, starts))
    colours = np.full(len(starts), _BAR)
    captions = []
    if wrong is not None and wrong.any():
        colours[np.logical_or.reduceat(wrong, starts)] = _WRONG_BAR
        captions.append("Orange bars are wrong.")
    if (off_scale := np.isnan(tops) | np.isnan(bottoms)).any():
        colours[off_scale], tops[off_scale], bottoms[off_scale] = _OFF_SCALE, 1, 0
        captions.append("Magenta is off the scale, or no number.")
    bars = _bars(tops, bottoms, colours, zero=-scale.low / (scale.high - scale.low))
    return Panel(
        label,
        indexed_png(bars, _PALETTE, clear_first=True),
        width=len(values),
        height=1,
        axes=(number_text(scale.low), number_text(scale.high)),
        caption=" ".join(captions),
    )


def errors_at(wrong: Array, expected: Array, yours: Array) -> Array:
    """Yours less expected where it is wrong, and zero elsewhere."""
    errors = np.zeros(wrong.shape)
    errors[wrong] = as_floats(yours[wrong]) - as_floats(expected[wrong])
    return errors


def _bars(tops: Array, bottoms: Array, colours: Array, zero: float) -> Array:
    # Rounding away from the axis keeps the smallest value in sight.
    axis = round(zero * (_HEIGHT - 1))
    highest = axis + np.ceil(np.maximum(tops - zero, 0) * (_HEIGHT - 1))
    lowest = axis + np.floor(np.minimum(bottoms - zero, 0) * (_HEIGHT - 1))
    levels = np.arange(_HEIGHT)[::-1, None]
    bars = np.where((levels >= lowest) & (levels <= highest), colours, _CLEAR).astype(np.uint8)
    if (thickness := _MOST_BARS // len(colours)) >= 4:
        bars = bars.repeat(thickness, axis=1)
        bars[:, thickness - 1 :: thickness] = _CLEAR
    return bars
