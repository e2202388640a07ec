"""Seeded test pictures. Each generator gives (height, width, 3) values from 0 to 255.

They draw on RandomState, whose streams numpy keeps the same in every release.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import RandomState

from grader.values.array_type import Array

Size = tuple[int, int]


def noise(random: RandomState, size: Size, *, low: int = 0, high: int = 255) -> Array:
    """Every value at random, from `low` to `high`."""
    return random.randint(low, high + 1, (*size, 3), dtype=np.uint8)


def ramp(random: RandomState, size: Size) -> Array:
    """Red rises to the right, green downward, and blue falls along the diagonal."""
    down, across = (np.linspace(0, 255, length).astype(np.uint16) for length in size)
    rows, columns = np.broadcast_arrays(down[:, None], across)
    return np.stack([columns, rows, 255 - (2 * rows + columns) // 3], axis=-1)


def flat(random: RandomState, size: Size, *, level: int | None = None) -> Array:
    """One colour: at random, or the grey of that `level`."""
    return np.full((*size, 3), random.randint(1, 255, 3) if level is None else level)


def black(random: RandomState, size: Size) -> Array:
    """Every value 0."""
    return flat(random, size, level=0)


def white(random: RandomState, size: Size) -> Array:
    """Every value 255."""
    return flat(random, size, level=255)


def greys(random: RandomState, size: Size) -> Array:
    """The greys from black to white, shuffled."""
    levels = np.linspace(0, 255, size[0] * size[1]).round()
    return np.repeat(random.permutation(levels), 3).reshape(*size, 3)


def extremes(random: RandomState, size: Size) -> Array:
    """Mixtures of 0, 1, 254 and 255, with black and white among them."""
    pixels = np.array([0, 1, 254, 255])[random.randint(0, 4, (size[0] * size[1], 3))]
    pixels[0], pixels[-1] = 0, 255
    return random.permutation(pixels).reshape(*size, 3)


def checker(random: RandomState, size: Size, *, cell: int = 2) -> Array:
    """Black and white squares, `cell` pixels wide."""
    rows, columns = np.indices(size) // cell
    return np.repeat(255 * ((rows + columns) % 2), 3).reshape(*size, 3)


def ties(random: RandomState, size: Size) -> Array:
    """Colours in which two channels are equal."""
    pair, other = random.randint(0, 256, (2, size[0] * size[1]))
    return _in_every_order(np.stack([pair, pair, other], axis=-1), size)


def midtones(random: RandomState, size: Size) -> Array:
    """Colours whose largest and smallest channel add up to 254, 255, 256 or 257."""
    count = size[0] * size[1]
    least = random.randint(2, 128, count)
    most = 254 + np.arange(count) // 6 % 4 - least
    return _in_every_order(np.stack([most, random.randint(least, most + 1), least], axis=-1), size)


def hues(random: RandomState, size: Size) -> Array:
    """Colours from each of the six hue sectors in turn."""
    return _in_every_order(np.sort(random.randint(0, 256, (size[0] * size[1], 3))), size)


def _in_every_order(pixels: Array, size: Size) -> Array:
    orders = np.array([(0, 1, 2), (1, 0, 2), (2, 0, 1), (2, 1, 0), (1, 2, 0), (0, 2, 1)])
    return np.take_along_axis(pixels, orders[np.arange(len(pixels)) % 6], axis=1).reshape(*size, 3)


GENERATORS: dict[str, Callable[..., Array]] = {
    generator.__name__: generator
    for generator in (noise, ramp, flat, black, white, greys, extremes, checker, ties, midtones, hues)
}
PATTERNS = frozenset(each.__name__ for each in (ramp, flat, black, white, checker))
"""Edge cases, which honest code may treat apart: with other pixels they are no longer the same case."""
