"""The steps of `grader apply sobel`. Each turns a colour picture grey first."""

import numpy as np


def sobel(solution, picture):
    """The gradient's magnitude, with the strongest edge white."""
    return _shown(solution.sobel_2d(_grey(picture))[2])


def sobel_separable(solution, picture):
    """The same, from passes along rows and columns."""
    return _shown(solution.sobel_separable(_grey(picture))[2])


def gx(solution, picture):
    """The size of the change from left to right."""
    return _shown(solution.sobel_2d(_grey(picture))[0])


def gy(solution, picture):
    """The size of the change from top to bottom."""
    return _shown(solution.sobel_2d(_grey(picture))[1])


def equalize(solution, picture):
    """Equalise the grey levels."""
    return solution.equalize(_grey(picture))


def _grey(picture):
    return (picture[..., :3] @ np.array([299, 587, 114]) + 500) // 1000


def _shown(gradient):
    """Solutions differ in sign and at the border, so the sign is dropped and the border is black."""
    sizes = np.zeros(gradient.shape)
    sizes[1:-1, 1:-1] = abs(gradient[1:-1, 1:-1])
    return np.round(255 * sizes / (sizes.max() or 1))
