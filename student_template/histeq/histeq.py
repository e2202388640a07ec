"""Colour equalisation in stages. README.md says what each function must do."""

import numpy as np


def to_uchar(image: np.ndarray):
    """Take float32 values from 0 to 1, of the shape (height, width, 3). Return bytes of that shape."""
    raise NotImplementedError


def to_gray(image: np.ndarray):
    """Take uint8 red, green and blue, of the shape (height, width, 3). Return (height, width) greys."""
    raise NotImplementedError


def histogram(gray: np.ndarray):
    """Take uint8 greys of the shape (height, width). Return 256 counts."""
    raise NotImplementedError


def cdf(counts: np.ndarray):
    """Take 256 counts. Return 256 shares, from 0 to 1."""
    raise NotImplementedError


def correction_table(cdf: np.ndarray):
    """Take 256 shares. Return 256 whole numbers, from 0 to 255."""
    raise NotImplementedError


def equalize(image: np.ndarray):
    """Take float32 values from 0 to 1, of the shape (height, width, 3). Return the same, equalised."""
    raise NotImplementedError
