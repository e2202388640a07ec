"""Separable filters and grey equalisation. README.md says what each function must do."""

import numpy as np


def sobel_2d(image: np.ndarray):
    """Take uint8 greys of the shape (height, width). Return gx, gy, magnitude, each of that shape."""
    raise NotImplementedError


def sobel_separable(image: np.ndarray):
    """Return the same as sobel_2d, from one-dimensional passes."""
    raise NotImplementedError


def histogram(image: np.ndarray):
    """Take uint8 greys of the shape (height, width). Return 256 counts."""
    raise NotImplementedError


def cumulative_histogram(counts: np.ndarray):
    """Take 256 counts. Return their 256 running sums."""
    raise NotImplementedError


def transform_table(cumulative: np.ndarray):
    """Take 256 running sums. Return 256 whole numbers, from 0 to 255."""
    raise NotImplementedError


def equalize(image: np.ndarray):
    """Take uint8 greys of the shape (height, width). Return the equalised picture."""
    raise NotImplementedError
