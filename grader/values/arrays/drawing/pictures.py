"""Planes and colour pictures, and the differences between them, drawn as panels of a bounded size."""

import math
from collections.abc import Mapping

import numpy as np

from grader.result import Panel
from grader.values.array_type import Array
from grader.values.arrays.drawing.png import indexed_png, rgb_png
from grader.values.arrays.drawing.scales import Scale, as_floats, number_text, shared_scale

LONGEST_SIDE = 256
PLANE_BYTES = 21_000
COLOUR_BYTES = 53_000
_SHORTEST_SIDE = 16
_FEW_MARKS = 40

# 63 shades look smooth, and compress far better than 256.
_SHADES = 63
_OFF_SCALE = (196, 92, 196)
_BLUE, _PALE, _ORANGE = (20, 80, 190), (240, 240, 240), (214, 84, 0)


def _palette(*stops: tuple[int, int, int]) -> Array:
    places = np.linspace(0, len(stops) - 1, _SHADES)
    channels = [np.interp(places, range(len(stops)), channel) for channel in zip(*stops, strict=True)]
    return np.vstack([np.column_stack(channels).round(), _OFF_SCALE])


_GREYS = _palette((0, 0, 0), (255, 255, 255))
_SIGNED = _palette(_BLUE, _PALE, _ORANGE)


def picture_scale(trusted: Array, other: Array | None = None) -> Scale:
    """Bytes keep their usual look, unless they are only noughts and ones."""
    scale = shared_scale(trusted, other)
    if trusted.dtype == np.uint8 and trusted.max(initial=0) != 1:
        return Scale(0, 255)
    return scale.about_zero() if trusted.ndim == 2 else scale


def picture_panels(pictures: Mapping[str, Array], scale: Scale) -> tuple[list[Panel], int]:
    """Draw pictures of one shape alike, by label, and give the step at which their pixels were sampled.

    The step grows until each PNG is within its bytes, which noise would not be at full size.
    """
    shape = next(iter(pictures.values())).shape
    budget = COLOUR_BYTES if len(shape) == 3 else PLANE_BYTES
    step = math.ceil(max(shape[:2]) / LONGEST_SIDE)
    while True:
        panels = [_picture_panel(label, picture, scale, step) for label, picture in pictures.items()]
        if (size := max(len(panel.png) for panel in panels)) <= budget:
            return panels, step
        step = math.ceil(step * math.sqrt(size / budget))


def _picture_panel(label: str, picture: Array, scale: Scale, step: int) -> Panel:
    fractions = scale.fractions(_sample(picture, step))
    low, high = number_text(scale.low), number_text(scale.high)
    if picture.ndim == 3:
        png, caption = _colour_png(fractions), ""
    elif scale.low < 0:
        # The root lifts weak gradients, which a few strong ones would leave almost white.
        signed = 2 * fractions - 1
        png = _plane_png(np.sign(signed) * np.sqrt(np.abs(signed)) / 2 + 0.5, _SIGNED)
        caption = f"Blue {low}, white 0, orange {high}."
    else:
        png, caption = _plane_png(fractions, _GREYS), f"Black {low}, white {high}."
    if np.isnan(fractions).any():
        caption = f"{caption} Magenta is off the scale, or no number.".strip()
    return Panel(label, png, picture.shape[1], picture.shape[0], caption=caption)


def difference_panel(expected: Array, yours: Array, wrong: Array, step: int) -> Panel:
    """Every wrong pixel leaves a clear mark, however small its error and however large the picture."""
    places = _places_to_show(wrong_pixels(wrong), step)
    errors = np.where(wrong[places], as_floats(yours[places]) - as_floats(expected[places]), 0)
    marks = wrong_pixels(wrong[places])
    if errors.ndim == 3:
        errors = np.take_along_axis(errors, np.abs(errors).argmax(axis=2)[..., None], axis=2)[..., 0]
    largest = np.nanmax(np.abs(errors), initial=0) or 1
    # Five strengths are enough to read, and compress well.
    strength = 0.6 + 0.1 * np.rint(4 * np.abs(errors) / largest)
    signed = np.where(marks, np.where(errors < 0, -strength, strength), 0)
    caption = "Orange is too high, blue too low." + (
        " Magenta is no number." if np.isnan(signed).any() else ""
    )
    if marks.sum() <= _FEW_MARKS and (radius := max(marks.shape) // 80):
        signed = _enlarge_marks(signed, marks, radius)
        caption += " The marks are enlarged."
    png = _plane_png(signed / 2 + 0.5, _SIGNED)
    return Panel("Difference", png, expected.shape[1], expected.shape[0], caption=caption)


def wrong_pixels(wrong: Array) -> Array:
    """One flag for each pixel, from one for each channel. `any` is slow along so short an axis."""
    return wrong[..., 0] | wrong[..., 1] | wrong[..., 2] if wrong.ndim == 3 else wrong


def _steps(picture: Array, step: int) -> tuple[int, int]:
    """The short side of a thin picture keeps its detail."""
    down, across = (min(step, max(1, length // _SHORTEST_SIDE)) for length in picture.shape[:2])
    return down, across


def _sample(picture: Array, step: int) -> Array:
    down, across = _steps(picture, step)
    return picture[::down, ::across]


def _places_to_show(wrong: Array, step: int) -> tuple[Array, Array]:
    """The row and column of one pixel in each block: a wrong one, if the block has any."""
    down, across = _steps(wrong, step)
    padded = np.pad(wrong, ((0, -wrong.shape[0] % down), (0, -wrong.shape[1] % across)))
    height, width = padded.shape[0] // down, padded.shape[1] // across
    blocks = padded.reshape(height, down, width, across).swapaxes(1, 2).reshape(height, width, -1)
    rows, columns = np.divmod(blocks.argmax(axis=2), across)
    return rows + down * np.arange(height)[:, None], columns + across * np.arange(width)


def _enlarge_marks(signed: Array, marks: Array, radius: int) -> Array:
    enlarged = signed.copy()
    for row, column in np.argwhere(marks):
        top, left = max(0, row - radius), max(0, column - radius)
        enlarged[top : row + radius + 1, left : column + radius + 1] = signed[row, column]
    return enlarged


def _plane_png(fractions: Array, palette: Array) -> bytes:
    shades = np.where(np.isnan(fractions), _SHADES, np.rint(fractions * (_SHADES - 1)))
    return indexed_png(shades.astype(np.uint8), palette)


def _colour_png(fractions: Array) -> bytes:
    # Multiples of five: 52 levels that still reach both 0 and 255.
    pixels = np.rint(fractions * 51) * 5
    pixels[wrong_pixels(np.isnan(fractions))] = _OFF_SCALE
    return rgb_png(pixels.astype(np.uint8))
