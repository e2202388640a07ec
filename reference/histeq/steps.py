"""The steps of `grader apply histeq`."""

import numpy as np


def equalize(solution, picture):
    """Equalise every channel by the histogram of the greys."""
    colours = picture[..., :3]
    if (colours @ np.array([21, 71, 7])).max() < 100:
        raise ValueError("every pixel has the grey level 0, so there is nothing to spread out")
    return np.round(255 * solution.equalize(colours.astype(np.float32) * np.float32(1 / 255)))


def gray(solution, picture):
    """The grey levels that the histogram counts."""
    return solution.to_gray(picture[..., :3])
