"""Replace this text with a paragraph of your own: what the program does, and how."""

import numpy as np

# A picture is four of these, in the order red, BLUE, GREEN, alpha: uint8, of the shape (height, width).
Plane = np.ndarray


def getRadius(sigma: float):
    """Return how far a Gaussian of this sigma reaches."""
    raise NotImplementedError


def calculateGausFilter(sigma: float):
    """Return a square array of weights, with 2 * radius + 1 rows."""
    raise NotImplementedError


def convolveImage(red: Plane, blue: Plane, green: Plane, alpha: Plane, filter: np.ndarray):
    """Return red, blue, green, alpha of the filtered picture."""
    raise NotImplementedError


def pixelate(red: Plane, blue: Plane, green: Plane, alpha: Plane, pixelY: int, pixelX: int):
    """Return red, blue, green, alpha, in blocks that are pixelY high and pixelX wide."""
    raise NotImplementedError


def convertToGray(red: Plane, blue: Plane, green: Plane, alpha: Plane, gMonoMult: np.ndarray):
    """Challenge: return red, blue, green, alpha of the picture in grey."""
    raise NotImplementedError


def invertImage(red: Plane, blue: Plane, green: Plane, alpha: Plane):
    """Challenge: return red, blue, green, alpha of the picture's negative."""
    raise NotImplementedError


def flipImage(red: Plane, blue: Plane, green: Plane, alpha: Plane):
    """Challenge: return red, blue, green, alpha after a half turn."""
    raise NotImplementedError


def colorDodge(red, blue, green, alpha, topRed, topBlue, topGreen, topAlpha):
    """Challenge: return red, blue, green, alpha of the first picture, dodged by the top one."""
    raise NotImplementedError


def pencilSketch(red, blue, green, alpha, filter, gMonoMult):
    """Challenge: return red, blue, green, alpha of a sketch of the picture."""
    raise NotImplementedError
