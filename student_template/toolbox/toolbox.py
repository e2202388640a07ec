"""An image toolbox. README.md says what each function must do.

Every `image` is a numpy array of uint8, of the shape (height, width, 3). Return the new picture.
"""

import numpy as np


def brightness(image: np.ndarray, factor: float):
    raise NotImplementedError


def contrast(image: np.ndarray, factor: float):
    raise NotImplementedError


def saturation(image: np.ndarray, factor: float):
    raise NotImplementedError


def gamma(image: np.ndarray, value: float):
    raise NotImplementedError


def crop(image: np.ndarray, x: int, y: int, w: int, h: int):
    raise NotImplementedError


def quantize(image: np.ndarray, nbits: int):
    raise NotImplementedError


def random_dither(image: np.ndarray, nbits: int):
    raise NotImplementedError


def floyd_steinberg_dither(image: np.ndarray, nbits: int):
    raise NotImplementedError


def blur(image: np.ndarray, n: int):
    raise NotImplementedError


def sharpen(image: np.ndarray):
    raise NotImplementedError


def edge_detect(image: np.ndarray, threshold: int):
    raise NotImplementedError


def scale(image: np.ndarray, width: int, height: int, sampling: int):
    """`sampling` is 0 for nearest, 1 for the hat filter and 2 for Mitchell's."""
    raise NotImplementedError


def shift(image: np.ndarray, sx: float, sy: float, sampling: int):
    raise NotImplementedError


def fun(image: np.ndarray):
    """An effect of your own. Say here what it does."""
    raise NotImplementedError
