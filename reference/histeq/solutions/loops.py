"""Colour equalisation as a GPU would do it: one value at a time, with the cdf in single precision.

Each stage is a plain loop over pixels or levels, and the last one chains the other five together.
"""

import numpy as np

single = np.float32


def to_uchar(image):
    # int() drops the fraction.
    return [[[int(255 * value) for value in pixel] for pixel in row] for row in image.tolist()]


def to_gray(image):
    # Green counts most, because the eye is most sensitive to it.
    return [[int(0.21 * r + 0.71 * g + 0.07 * b) for r, g, b in row] for row in image]


def histogram(gray):
    # Each pixel adds one to the bin of its level.
    counts = [0] * 256
    for row in gray:
        for level in row:
            counts[level] += 1
    return counts


def cdf(counts):
    # Add up each level's share of the pixels as we go.
    total = single(sum(counts))
    running, shares = single(0), []
    for count in counts:
        running += single(count) / total
        shares.append(running)
    return shares


def correction_table(cdf):
    # A cdf never falls, so its first entry is its smallest.
    least = single(cdf[0])
    return [int(min(max(255 * ((single(share) - least) / (1 - least)), 0), 255)) for share in cdf]


def equalize(image):
    # All three channels go through the table that the grey levels give.
    levels = to_uchar(image)
    table = [value / 255 for value in correction_table(cdf(histogram(to_gray(levels))))]
    return np.array([[[table[level] for level in pixel] for pixel in row] for row in levels], single)
