"""The steps of `grader apply toolbox`."""

from typing import Literal, get_args

import numpy as np

Sampling = Literal["nearest", "hat", "mitchell"]
MAX_SIDE = 5000


def brightness(solution, picture, factor: float):
    """Multiply every value: 0 gives black, and 1 changes nothing."""
    return solution.brightness(picture[..., :3], factor)


def contrast(solution, picture, factor: float):
    """Move away from the mean luminance: 0 gives one grey, and 1 changes nothing."""
    return solution.contrast(picture[..., :3], factor)


def saturation(solution, picture, factor: float):
    """Move away from each pixel's luminance: 0 gives greys, and 1 changes nothing."""
    return solution.saturation(picture[..., :3], factor)


def gamma(solution, picture, value: float):
    """Lighten the middle tones with a value above 1, or darken them with one below."""
    return solution.gamma(picture[..., :3], value)


def crop(solution, picture, x: int, y: int, w: int, h: int):
    """Keep W by H pixels, from column X and row Y."""
    return _moved(picture, lambda image: solution.crop(image, x, y, w, h))


def quantize(solution, picture, nbits: int):
    """Keep 1 to 8 bits of each channel."""
    return solution.quantize(picture[..., :3], _bits(nbits))


def random_dither(solution, picture, nbits: int):
    """Quantise, with noise."""
    return solution.random_dither(picture[..., :3], _bits(nbits))


def floyd_steinberg_dither(solution, picture, nbits: int):
    """Quantise, passing each pixel's error on."""
    return solution.floyd_steinberg_dither(picture[..., :3], _bits(nbits))


def blur(solution, picture, n: int):
    """Gaussian blur of the odd width N."""
    if n not in range(3, 100, 2):
        raise ValueError(f"N must be odd, from 3 to 99, not {n}")
    return solution.blur(picture[..., :3], n)


def sharpen(solution, picture):
    """Push each pixel away from its neighbours."""
    return solution.sharpen(picture[..., :3])


def edge_detect(solution, picture, threshold: int):
    """White where the gradient is longer than THRESHOLD."""
    return solution.edge_detect(picture[..., :3], threshold)


def scale(solution, picture, width: int, height: int, sampling: Sampling = "nearest"):
    """Resize."""
    if not (1 <= width <= MAX_SIDE and 1 <= height <= MAX_SIDE):
        raise ValueError(f"WIDTH and HEIGHT must be from 1 to {MAX_SIDE}, not {width} and {height}")
    return _moved(
        picture, lambda image: solution.scale(image, width, height, get_args(Sampling).index(sampling))
    )


def shift(solution, picture, sx: float, sy: float, sampling: Sampling = "nearest"):
    """Move right by SX and down by SY."""
    return _moved(picture, lambda image: solution.shift(image, sx, sy, get_args(Sampling).index(sampling)))


def fun(solution, picture):
    """The author's own effect."""
    return solution.fun(picture[..., :3])


def _bits(nbits):
    if not 1 <= nbits <= 8:
        raise ValueError(f"NBITS must be from 1 to 8, not {nbits}")
    return nbits


def _moved(picture, move):
    """Transparency moves with its pixels, as a grey picture of its own."""
    colours = move(picture[..., :3])
    if picture[..., 3].min() == 255:
        return colours
    return np.dstack([colours, move(picture[..., [3, 3, 3]])[..., 0]])
