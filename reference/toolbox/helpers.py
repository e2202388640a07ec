"""Functions for the rubric's expressions: the other right answers, and the pixels that are left open."""

from itertools import product

import numpy as np
import toolbox
from toolbox import HAT, MITCHELL, NEAREST

# How far each way of sampling reaches from its position, in source pixels.
REACH = {NEAREST: 0.5, HAT: 1, MITCHELL: 2}
# Floating point can leave a position that is exactly on a boundary on either side of it.
NUDGES = (-1e-6, 1e-6)
# Rounding the luminance to whole numbers moves a gradient's length by less than this.
EDGE_DOUBT = 8


def levels(nbits):
    steps = 2**nbits
    return 255 * np.arange(steps) // (steps - 1)


def dither_odds(image, nbits):
    """The two levels that noise from -0.5 to 0.5 can lead to, and the chance of the higher."""
    step, chance = np.divmod(image / 256 * 2**nbits - 0.5, 1)
    lower, higher = (levels(nbits).take(step.astype(int) + up, mode="clip") for up in (0, 1))
    return lower, higher, chance


def other_blurs(image, n):
    """With the weights rounded to the nearest whole number, and not rounded at all."""
    kernels = (np.round(toolbox.gaussian(n)), toolbox.gaussian(n))
    return [toolbox.to_bytes(toolbox.convolve(image, kernel / kernel.sum())) for kernel in kernels]


def gradients(image, grey_of, cap):
    """The gradient's length, from the luminance of the "picture", the "parts" Gx and Gy, or the "lengths".

    Code that holds each channel's result in a picture has it clamped to `cap` first.
    """
    if grey_of == "picture":
        return toolbox.gradient_length(toolbox.luminance(image))
    if grey_of == "lengths":
        return toolbox.luminance(np.minimum(toolbox.gradient_length(image), cap))
    parts = (np.abs(toolbox.convolve(image, kernel)) for kernel in (toolbox.SOBEL, toolbox.SOBEL.T))
    return np.hypot(*(toolbox.luminance(np.minimum(part, cap)) for part in parts))


def edges(image, threshold, grey_of, cap=np.inf):
    is_edge = gradients(image, grey_of, cap) > threshold
    return np.dstack([np.where(is_edge, 255, 0).astype(np.uint8)] * 3)


def doubtful_edges(image, threshold, grey_of, cap=np.inf):
    return [edges(image, threshold + doubt, grey_of, cap) for doubt in (-EDGE_DOUBT, EDGE_DOUBT)]


class Sampling:
    """Where an output's rows and columns read the source, and with which filter."""

    def __init__(self, image, rows, columns, sampling, spreads=(1, 1)):
        self.image, self.sampling = image, sampling
        self.axes = list(zip((rows, columns), image.shape, spreads, strict=False))

    def picked(self, offsets):
        """Each output pixel copies the source's pixel at the floor of its position plus an offset."""
        rows, columns = (
            np.floor(positions + offset)[:, np.newaxis] == np.arange(length)
            for (positions, length, _), offset in zip(self.axes, offsets, strict=True)
        )
        return toolbox.resample(self.image, rows, columns)

    def picks(self, offset):
        return [self.picked(offset + np.array(nudges)) for nudges in product(NUDGES, repeat=2)]

    def clamped_between_passes(self):
        """Mitchell's filter overshoots, so it matters whether the first of two passes is kept as bytes."""
        down, across = (
            toolbox.weights(positions, length, self.sampling, spread)
            for positions, length, spread in self.axes
        )
        down, across = (each / np.maximum(each.sum(axis=1, keepdims=True), 0.5) for each in (down, across))
        height, width = self.image.shape[:2]
        return [
            toolbox.resample(toolbox.resample(self.image, down, np.eye(width)), np.eye(len(down)), across),
            toolbox.resample(toolbox.resample(self.image, np.eye(height), across), down, np.eye(len(across))),
        ]

    def straddling(self):
        """A mask of the pixels whose filter is neither well inside the source nor well outside it."""
        inside, outside = [], []
        for positions, length, spread in self.axes:
            reach = REACH[self.sampling] * (1 if self.sampling == NEAREST else spread)
            inside.append((positions - reach >= 0) & (positions + reach <= length - 1))
            outside.append((positions + reach <= -1) | (positions - reach >= length))
        return ~(np.logical_and.outer(*inside) | np.logical_or.outer(*outside))


def scaling(image, width, height, sampling):
    steps = (image.shape[0] / height, image.shape[1] / width)
    spreads = [max(step, 1) for step in steps]
    return Sampling(image, np.arange(height) * steps[0], np.arange(width) * steps[1], sampling, spreads)


def shifting(image, sx, sy, sampling):
    """None if sx and sy are both whole: that is a copy, and leaves nothing open."""
    if sx % 1 == 0 and sy % 1 == 0:
        return None
    return Sampling(image, np.arange(image.shape[0]) - sy, np.arange(image.shape[1]) - sx, sampling)


def at_edge(reading):
    return reading and reading.straddling()


def variants(reading):
    """Nearest sampling may round a half either way. A filter may be applied in two passes."""
    if reading is None:
        return None
    return reading.picks(0.5) if reading.sampling == NEAREST else reading.clamped_between_passes()


def floor_variants(reading):
    return reading.picks(0) if reading and reading.sampling == NEAREST else None


def by_floor(reading):
    return reading.picked((NUDGES[1], NUDGES[1])) if reading and reading.sampling == NEAREST else None
