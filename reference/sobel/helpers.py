"""Bounds and alternatives for the rubric's expressions."""

import numpy as np
from sobel import cumulative_histogram, histogram


def other_sign(gradients):
    """What convolving gives, where the reference correlates."""
    gx, gy, magnitude = gradients
    return -gx, -gy, magnitude


def table_bounds(cumulative):
    """Halves rounded down, and rounded up. In whole numbers, so that only an exact half has two answers."""
    pixels = cumulative[-1]
    return [(2 * 255 * cumulative + pixels - down) // (2 * pixels) for down in (1, 0)]


def equalized_bounds(image):
    return [np.take(table, image) for table in table_bounds(cumulative_histogram(histogram(image)))]
