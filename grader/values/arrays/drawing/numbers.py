"""The values that a panel spells out: all of a tiny array, or those around one place in a larger one."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from msgspec.structs import replace

from grader.result import Panel
from grader.values.array_type import Array
from grader.values.arrays.drawing.pictures import wrong_pixels
from grader.values.arrays.drawing.scales import number_text

TINY_SIDE = 6
TINY_LENGTH = 10
_WINDOW = 5
# A colour pixel takes three lines.
_COLOUR_ROWS = 3

Place: TypeAlias = tuple[int, ...]
Window: TypeAlias = tuple[slice, ...]


def first_wrong_place(wrong: Array) -> Place:
    """Its row and column in a picture, or its position in a plot."""
    pixels = wrong_pixels(wrong)
    return tuple(int(each) for each in np.unravel_index(pixels.argmax(), pixels.shape))


def window_at(array: Array, place: Place | None) -> Window | None:
    """None when the array is too large to spell out and has no place of interest."""
    lengths = array.shape[:2]
    if max(lengths, default=0) <= TINY_SIDE or 0 < math.prod(lengths) <= TINY_LENGTH:
        return tuple(slice(0, length) for length in lengths)
    if place is None:
        return None
    sizes = (_COLOUR_ROWS, _WINDOW) if array.ndim == 3 else (_WINDOW,) * array.ndim
    return tuple(_span(*each) for each in zip(place, sizes, lengths, strict=True))


def with_values(panel: Panel, array: Array, place: Place | None, wrong: Array | None = None) -> Panel:
    if (window := window_at(array, place)) is None:
        return panel
    return _with_numbers(panel, window, wrong, _texts(number_text, array[window]))


def with_errors(panel: Panel, expected: Array, yours: Array, place: Place | None, wrong: Array) -> Panel:
    if (window := window_at(expected, place)) is None:
        return panel
    texts = _texts(_error_text, expected[window], yours[window], wrong[window])
    return _with_numbers(panel, window, wrong, texts)


def _span(centre: int, size: int, length: int) -> slice:
    start = max(0, min(centre - size // 2, length - size))
    return slice(start, start + size)


def _error_text(expected: float, yours: float, wrong: bool) -> str:
    return number_text(yours - expected, signed=True) if wrong else "·"


def _texts(write: Callable[..., str], *arrays: Array) -> Array:
    """Python's own numbers are passed to `write`, as they neither wrap nor round."""
    values = zip(*(array.ravel().tolist() for array in arrays), strict=True)
    return np.array([write(*each) for each in values], dtype=object).reshape(arrays[0].shape)


def _with_numbers(panel: Panel, window: Window, wrong: Array | None, texts: Array) -> Panel:
    rows = _as_rows(texts).tolist()
    marks = [] if wrong is None else np.argwhere(_as_rows(wrong_pixels(wrong[window]))).tolist()
    return replace(
        panel,
        numbers=tuple(tuple("\n".join(cell) if texts.ndim == 3 else cell for cell in row) for row in rows),
        origin=tuple(span.start for span in window),
        marked=tuple((row, column) for row, column in marks),
    )


def _as_rows(array: Array) -> Array:
    """A list of values reads downwards, one in each row."""
    return array if array.ndim >= 2 else array.reshape(-1, 1)
