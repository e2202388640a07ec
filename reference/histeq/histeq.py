"""Histogram equalisation of a colour picture, one stage at a time.

A dull picture uses only a few of the 256 levels. The stages count how often each grey level occurs, turn the
counts into a table that spreads the levels out, and send red, green and blue through that one table.
"""

import numpy as np

LEVELS = 256
WHITE = 255


def to_uchar(image):
    """Return the picture as bytes. The conversion drops the fraction."""
    return (WHITE * image).astype(np.uint8)


def to_gray(image):
    """Return the grey level of each pixel."""
    red, green, blue = np.moveaxis(image.astype(int), -1, 0)
    # In hundredths the sum is a whole number, so no rounding error can move it.
    return ((21 * red + 71 * green + 7 * blue) // 100).astype(np.uint8)


def histogram(gray):
    """Return how many pixels have each level."""
    return np.bincount(gray.ravel(), minlength=LEVELS)


def cdf(counts):
    """Return the share of the pixels at or below each level."""
    return np.cumsum(counts) / np.sum(counts)


def correction_table(cdf):
    """Return the new value of each level: the cdf, stretched to run from black to white."""
    least = cdf.min()
    stretched = WHITE * (cdf - least) / (1 - least)
    return np.clip(stretched, 0, WHITE).astype(np.uint8)


def equalize(image):
    """Return the equalised picture, with values from 0 to 1 again."""
    levels = to_uchar(image)
    table = correction_table(cdf(histogram(to_gray(levels))))
    # The table comes from the greys, but each channel looks up its own level in it.
    return table[levels].astype(np.float32) / WHITE
