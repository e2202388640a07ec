"""Replace this text with a paragraph of your own: what the program does, and how."""

import numpy as np


def brighten(image: np.ndarray, amount: int):
    """Take a uint8 array of the shape (height, width, 3). Return a brighter one of the same shape."""
    raise NotImplementedError
