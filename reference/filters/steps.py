"""The steps of `grader apply filters`."""

import numpy as np

MONO = (0.299, 0.587, 0.114)
MAX_RADIUS = 60
# A picture's channels are red, green, blue, alpha, and the planes red, blue, green, alpha.
SWAP = [0, 2, 1, 3]


def blur(solution, picture, sigma: float = 3):
    """Gaussian blur."""
    return _convolved(solution, picture, _gaussian(solution, sigma))


def box(solution, picture, radius: int = 1):
    """Blur by the plain mean of a square."""
    side = _side(radius)
    return _convolved(solution, picture, np.full((side, side), 1 / side**2))


def motion(solution, picture, radius: int = 4):
    """Blur along the diagonal, as a moving camera does."""
    side = _side(radius)
    return _convolved(solution, picture, np.eye(side) / side)


def sharpen(solution, picture):
    """Push each pixel away from its four neighbours."""
    return _convolved(solution, picture, [[0, -1, 0], [-1, 5, -1], [0, -1, 0]])


def emboss(solution, picture):
    """Make the picture look raised, and lit from one corner."""
    return _convolved(solution, picture, [[-2, -1, 0], [-1, 1, 1], [0, 1, 2]])


def edges(solution, picture):
    """Keep what stands out from its eight neighbours."""
    return _convolved(solution, picture, [[-1, -1, -1], [-1, 8, -1], [-1, -1, -1]])


def pixelate(solution, picture, pixelY: int = 8, pixelX: int = 0):
    """Blocks of one colour, PIXELY high and PIXELX wide (0: square)."""
    if pixelY < 1 or pixelX < 0:
        raise ValueError("a block must be at least 1 pixel high and wide")
    return _picture(solution.pixelate(*_planes(picture), pixelY, pixelX or pixelY))


def gray(solution, picture):
    """The picture in grey."""
    return _picture(solution.convertToGray(*_planes(picture), MONO))


def invert(solution, picture):
    """The picture's negative."""
    return _picture(solution.invertImage(*_planes(picture)))


def flip(solution, picture):
    """A half turn."""
    return _picture(solution.flipImage(*_planes(picture)))


def dodge(solution, picture, top: np.ndarray):
    """Brighten the picture by a top layer of the same size."""
    if top.shape != picture.shape:
        sizes = [f"{each.shape[1]}x{each.shape[0]}" for each in (top, picture)]
        raise ValueError(f"the top layer is {sizes[0]} pixels, but the picture is {sizes[1]}")
    return _picture(solution.colorDodge(*_planes(picture), *_planes(top)))


def pencil(solution, picture, sigma: float = 3):
    """A pencil sketch."""
    return _picture(solution.pencilSketch(*_planes(picture), _gaussian(solution, sigma), MONO))


def _planes(picture):
    return [picture[..., channel] for channel in SWAP]


def _picture(planes):
    return np.dstack(planes)[..., SWAP]


def _convolved(solution, picture, filter):
    return _picture(solution.convolveImage(*_planes(picture), filter))


def _gaussian(solution, sigma):
    if not 0.001 <= sigma <= MAX_RADIUS / 3:
        raise ValueError(f"SIGMA must be from 0.001 to {MAX_RADIUS / 3:g}, not {sigma:g}")
    return solution.calculateGausFilter(sigma)


def _side(radius):
    if not 0 <= radius <= MAX_RADIUS:
        raise ValueError(f"RADIUS must be from 0 to {MAX_RADIUS}, not {radius}")
    return 2 * radius + 1
