"""Inputs and bounds for the rubric's expressions."""

import numpy as np
from filters import WHITE, calculateGausFilter, dodge_plane
from numpy.lib.stride_tricks import sliding_window_view

# A sum this near a whole number is right as that number, or as the one below.
TIE = 1e-6
# Single precision can carry a sum this far.
NEAR_TIE = 3e-4

gaussian = calculateGausFilter
MONO = [0.299, 0.587, 0.114]
SHARPEN = [[0, -1, 0], [-1, 5, -1], [0, -1, 0]]
EDGES = [[-1, -1, -1], [-1, 8, -1], [-1, -1, -1]]


def box(radius):
    side = 2 * radius + 1
    return np.full((side, side), 1 / side**2)


def mixture(parts):
    """A filter that adds up to 1, so that it never needs a clamp."""
    return np.divide(parts, np.sum(parts))


def weighted_sums(plane, filter):
    filter = np.asarray(filter, float)
    windows = sliding_window_view(np.pad(plane, len(filter) // 2), filter.shape)
    return np.einsum("yxij,ij->yx", windows, filter)


def clear_of_near_ties(planes, filter):
    """The planes, with a few pixels moved until every sum is either a tie or clearly none.

    So the bounds stay tight, and code that adds up in single precision still falls within them.
    """
    return [_cleared(plane.copy(), filter) for plane in planes]


def _cleared(plane, filter):
    random = np.random.RandomState(0)
    for _ in range(200):
        sums = weighted_sums(plane, filter)
        distance = abs(sums - sums.round())
        near = (distance > TIE / 2) & (distance < NEAR_TIE)
        if not near.any():
            return plane
        plane[near] ^= random.randint(1, 8, near.sum(), np.uint8)
    raise ValueError("too many of this filter's sums lie near whole numbers; try a smaller filter")


def _either_side(sums):
    return [np.clip(sums + slack, 0, WHITE).astype(np.uint8) for slack in (-TIE, TIE)]


def convolution_bounds(red, blue, green, alpha, filter):
    if len(filter) == 1:
        return None
    sides = [_either_side(weighted_sums(plane, filter)) for plane in (red, blue, green)]
    return [(*colours, alpha) for colours in zip(*sides, strict=True)]


def gray_bounds(red, blue, green, alpha, weights):
    return [(grey, grey, grey, alpha) for grey in _either_side(np.dstack([red, green, blue]) @ weights)]


def sketch_bounds(red, blue, green, alpha, filter, weights):
    """A dodge rises with both layers, and the top layer falls as the grey rises."""
    bottoms = convolution_bounds(red, blue, green, alpha, filter)
    greys = gray_bounds(red, blue, green, alpha, weights)[::-1]
    return [
        (*(dodge_plane(plane, WHITE - grey[0]) for plane in bottom[:3]), alpha)
        for bottom, grey in zip(bottoms, greys, strict=True)
    ]
