"""Functions for the rubric's expressions: the other right answers, and the pixels that are left open."""

from itertools import product

import numpy as np
import toolbox
from toolbox import HAT, MITCHELL, NEAREST

# The weights that a luminance may have: Rec. 601's, those rounded in two ways, and Rec. 709's.
REC_601, HUNDREDTHS, TENTHS = (0.299, 0.587, 0.114), (0.3, 0.59, 0.11), (0.3, 0.6, 0.1)
REC_709 = (0.2126, 0.7152, 0.0722)
# How far each filter reaches from its position, in source pixels.
REACH = {HAT: 1, MITCHELL: 2}
# What nearest sampling adds to a position before it takes the floor.
ROUND, FLOOR = 0.5, 0
# Floating point can leave a position that is exactly on a boundary on either side of it.
NUDGES = (-1e-6, 1e-6)
# Rounding the luminance to whole numbers moves a gradient's length by less than this.
EDGE_DOUBT = 8


def contrast_by(weights, image, factor):
    return toolbox.blend((image @ weights).mean(), image, factor)


def saturation_by(weights, image, factor):
    return toolbox.blend((image @ weights)[..., np.newaxis], image, factor)


def levels(nbits):
    steps = 2**nbits
    return 255 * np.arange(steps) // (steps - 1)


def dither_odds(image, nbits):
    """The two levels that noise from -0.5 to 0.5 can lead to, and the chance of the higher."""
    step, chance = np.divmod(image / 256 * 2**nbits - 0.5, 1)
    lower, higher = (levels(nbits).take(step.astype(int) + up, mode="clip") for up in (0, 1))
    return lower, higher, chance


# Pictures in which one pixel's error decides one neighbour. On a photograph, rounding changes the pattern
# of dots as much as wrong weights do. Here every share is a whole number, so rounding changes nothing.
SIXTEENTHS = {"right": (0, 1, 7), "below left": (1, -1, 3), "below": (1, 0, 5), "below right": (1, 1, 1)}
# Code that snakes visits only every second row from the left. So the error starts on an even row in red
# and green, and on an odd row in blue, and it is enough to be right on either.
SOURCE_ROWS, SOURCE_COLUMN = (2, 2, 3), 2
# The neighbour ends this near the middle, so that a slip of 1 in any weight takes it across.
JUST_WHITE, JUST_BLACK = 130, 125


def error_decides(neighbour, sign):
    """For 1 bit. The other three neighbours end exactly on a level, and so pass nothing on."""
    picture = np.zeros((6, 6, 3), np.uint8)
    errors = (112 * sign, 112 * sign, 112)
    aims = (JUST_WHITE, JUST_BLACK, JUST_WHITE if sign > 0 else JUST_BLACK)
    for channel, (row, error, aim) in enumerate(zip(SOURCE_ROWS, errors, aims, strict=True)):
        picture[row, SOURCE_COLUMN, channel] = error % 255
        for name, (dy, dx, part) in SIXTEENTHS.items():
            ends_at = aim if name == neighbour else 255 * (error > 0)
            picture[row + dy, SOURCE_COLUMN + dx, channel] = ends_at - error * part // 16
    return picture


def undecided(image, channels):
    """A mask of all but that neighbour, in those channels. In any other picture, nothing is decided."""
    mask = np.ones(image.shape, bool)
    for (name, (dy, dx, _)), sign in product(SIXTEENTHS.items(), (1, -1)):
        if np.array_equal(image, error_decides(name, sign)):
            mask[np.take(SOURCE_ROWS, channels) + dy, SOURCE_COLUMN + dx, channels] = False
    return mask


def other_blurs(image, n):
    """With the weights rounded to the nearest whole number, and not rounded at all."""
    kernels = (np.round(toolbox.gaussian(n)), toolbox.gaussian(n))
    return [toolbox.to_bytes(toolbox.convolve(image, kernel / kernel.sum())) for kernel in kernels]


def gradients(image, grey_of, weights, cap):
    """The gradient's length, from the luminance of the "picture", the "parts" Gx and Gy, or the "lengths".

    Code that holds each channel's result in a picture has it clamped to `cap` first.
    """
    if grey_of == "picture":
        return toolbox.gradient_length(image @ weights)
    if grey_of == "lengths":
        return np.minimum(toolbox.gradient_length(image), cap) @ weights
    parts = (np.abs(toolbox.convolve(image, kernel)) for kernel in (toolbox.SOBEL, toolbox.SOBEL.T))
    return np.hypot(*(np.minimum(part, cap) @ weights for part in parts))


def painted(is_edge):
    return np.dstack([np.where(is_edge, 255, 0).astype(np.uint8)] * 3)


def edges(image, threshold, grey_of, weights):
    return painted(gradients(image, grey_of, weights, np.inf) > threshold)


def doubtful_edges(image, threshold, grey_of, weights):
    """The most and the fewest edges that this way can give."""
    alike = (REC_601, HUNDREDTHS, TENTHS) if weights == REC_601 else (weights,)
    lengths = [gradients(image, grey_of, *choices) for choices in product(alike, (255, np.inf))]
    most, fewest = np.max(lengths, axis=0) + EDGE_DOUBT, np.min(lengths, axis=0) - EDGE_DOUBT
    return [painted(most > threshold), painted(fewest > threshold)]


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

    def picks(self, *offsets):
        return [self.picked(np.add(offsets, nudges)) for nudges in product(NUDGES, repeat=2)]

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
            reach = REACH.get(self.sampling, 0) * spread
            inside.append((positions - reach >= 0) & (positions + reach <= length - 1))
            reach = max(reach, ROUND)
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
    return reading.picks(ROUND, ROUND) if reading.sampling == NEAREST else reading.clamped_between_passes()


def nearest_ties(reading, down, across):
    """Each axis may ROUND or FLOOR, as in code that does one to enlarge and the other to shrink."""
    return reading.picks(down, across) if reading and reading.sampling == NEAREST else None


def nearest(reading, down, across):
    ties = nearest_ties(reading, down, across)
    return ties and ties[-1]
