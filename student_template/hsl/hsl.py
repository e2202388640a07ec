"""Replace this text with a paragraph of your own: what the program does, and how."""

import numpy as np


def convert_RGB_to_HSL(red: np.ndarray, green: np.ndarray, blue: np.ndarray):
    """Take three uint8 arrays of the shape (height, width). Return H, S, L, each of that shape."""
    raise NotImplementedError


def convert_HSL_to_RGB(H: np.ndarray, S: np.ndarray, L: np.ndarray):
    """Take three uint16 arrays of the shape (height, width). Return red, green, blue, each of that shape."""
    raise NotImplementedError


def compute_sobel_kernels(L: np.ndarray):
    """Take the uint16 lumas. Return Gx, Gy, each of the same shape. Their border may hold anything."""
    raise NotImplementedError


def equalize_intensities(L: np.ndarray):
    """Take the uint16 lumas. Return the equalised lumas, or change L in place."""
    raise NotImplementedError
