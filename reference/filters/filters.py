"""Picture filters: Gaussian blur, convolution, pixelation and a pencil sketch.

A picture is four planes of bytes, in the order red, blue, green, alpha. Most filters treat the three colours
alike and leave alpha alone, so each is written once for a single plane and then applied to all three.
"""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

WHITE = 255


def getRadius(sigma):
    """Return how far a Gaussian reaches. Beyond three sigmas its weights are too small to matter."""
    return math.ceil(3 * sigma)


def calculateGausFilter(sigma):
    """Return the Gaussian's weights, which add up to 1 so that blurring keeps the brightness."""
    radius = getRadius(sigma)
    x = np.arange(-radius, radius + 1)
    y = x[:, np.newaxis]
    weights = np.exp(-(x**2 + y**2) / (2 * sigma**2))
    return weights / weights.sum()


def convolve_plane(plane, filter):
    """Return one plane with the filter laid over each pixel in turn."""
    radius = len(filter) // 2
    if radius == 0:
        return plane.copy()
    # A frame of zeros gives the pixels at the edge a whole window too.
    windows = sliding_window_view(np.pad(plane, radius), filter.shape)
    sums = np.zeros(plane.shape)
    for (row, column), weight in np.ndenumerate(filter):
        sums += weight * windows[:, :, row, column]
    return np.clip(sums, 0, WHITE).astype(np.uint8)


def convolveImage(red, blue, green, alpha, filter):
    """Return the picture with its colours filtered."""
    colours = [convolve_plane(plane, filter) for plane in (red, blue, green)]
    return *colours, alpha.copy()


def pixelate_plane(plane, pixelY, pixelX):
    """Return one plane with each block replaced by its mean."""
    height, width = plane.shape
    result = np.zeros_like(plane)
    for top in range(0, height, pixelY):
        for left in range(0, width, pixelX):
            # A slice stops at the edge, so a block there holds only the pixels that exist.
            block = np.s_[top : top + pixelY, left : left + pixelX]
            result[block] = plane[block].sum() // plane[block].size
    return result


def pixelate(red, blue, green, alpha, pixelY, pixelX):
    """Return the picture as blocks of one colour, each pixelY high and pixelX wide."""
    return tuple(pixelate_plane(plane, pixelY, pixelX) for plane in (red, blue, green, alpha))


def convertToGray(red, blue, green, alpha, gMonoMult):
    """Return the picture in grey."""
    # The weights come in the order red, green, blue, unlike the planes.
    grey = (red * gMonoMult[0] + green * gMonoMult[1] + blue * gMonoMult[2]).astype(np.uint8)
    return grey, grey.copy(), grey.copy(), alpha.copy()


def invertImage(red, blue, green, alpha):
    """Return the picture's negative."""
    return WHITE - red, WHITE - blue, WHITE - green, alpha.copy()


def flipImage(red, blue, green, alpha):
    """Return the picture after a half turn."""
    return tuple(np.flip(plane).copy() for plane in (red, blue, green, alpha))


def dodge_plane(bottom, top):
    """Return the bottom plane, brightened most where the top one is lightest."""
    # The divisor is kept above 0. Where that matters, the top is white and the quotient is not used.
    quotient = (bottom.astype(int) << 8) // np.maximum(WHITE - top, 1)
    return np.where(top == WHITE, WHITE, np.minimum(quotient, WHITE)).astype(np.uint8)


def colorDodge(red, blue, green, alpha, topRed, topBlue, topGreen, topAlpha):
    """Return the first picture, which is the bottom layer, dodged by the second."""
    return dodge_plane(red, topRed), dodge_plane(blue, topBlue), dodge_plane(green, topGreen), alpha.copy()


def pencilSketch(red, blue, green, alpha, filter, gMonoMult):
    """Return a sketch: flat areas cancel out to white, and edges are left as strokes."""
    blurred = convolveImage(red, blue, green, alpha, filter)
    negative = invertImage(*convertToGray(red, blue, green, alpha, gMonoMult))
    return colorDodge(*blurred, *negative)
