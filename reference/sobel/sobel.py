"""Sobel edge detection, in two ways, and histogram equalisation of a grey picture.

A Sobel kernel is a column times a row, so one pass with nine weights can be replaced by two passes with three
each. Equalisation spreads the grey levels out, by way of a histogram, its running sum and a table.
"""

import numpy as np

LEVELS = 256
WHITE = 255
KERNEL_X = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
KERNEL_Y = np.array([[-1, -2, -1], [0, 0, 0], [1, 2, 1]])
SMOOTH = (1, 2, 1)
DIFFERENCE = (-1, 0, 1)


def framed(image):
    """Return the picture in floating point, inside a frame of zeros that gives every pixel neighbours."""
    return np.pad(image.astype(float), 1)


def filter_2d(padded, kernel):
    """Return the weighted sum of the nine values around each pixel."""
    windows = np.lib.stride_tricks.sliding_window_view(padded, kernel.shape)
    return (windows * kernel).sum(axis=(2, 3))


def sobel_2d(image):
    """Return both gradients and their length, from one pass with each whole kernel."""
    padded = framed(image)
    gx = filter_2d(padded, KERNEL_X)
    gy = filter_2d(padded, KERNEL_Y)
    return gx, gy, np.hypot(gx, gy)


def filter_columns(values, weights):
    """Return the weighted sum of the values above, at and below each place."""
    return weights[0] * values[:-2] + weights[1] * values[1:-1] + weights[2] * values[2:]


def filter_rows(values, weights):
    """Return the weighted sum of the values left of, at and right of each place."""
    return weights[0] * values[:, :-2] + weights[1] * values[:, 1:-1] + weights[2] * values[:, 2:]


def sobel_separable(image):
    """Return the same as sobel_2d. Each gradient is a difference one way, smoothed the other way."""
    padded = framed(image)
    gx = filter_rows(filter_columns(padded, SMOOTH), DIFFERENCE)
    gy = filter_rows(filter_columns(padded, DIFFERENCE), SMOOTH)
    return gx, gy, np.sqrt(gx**2 + gy**2)


def histogram(image):
    """Return how many pixels have each level."""
    return np.bincount(image.ravel(), minlength=LEVELS)


def cumulative_histogram(counts):
    """Return how many pixels are at or below each level."""
    return np.cumsum(counts)


def transform_table(cumulative):
    """Return the new value of each level."""
    # Every pixel is at or below the last level, so the last entry counts them all.
    pixels = cumulative[-1]
    return np.round(WHITE * cumulative / pixels).astype(np.uint8)


def equalize(image):
    """Return the equalised picture. The arithmetic is done once for each level; pixels only look it up."""
    table = transform_table(cumulative_histogram(histogram(image)))
    return table[image]
