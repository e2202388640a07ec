"""The toolbox rubric's own comparison."""

from typing import Any

import numpy as np


def _varies(result: np.ndarray, image: np.ndarray) -> bool:
    """Whether two equal values of the image gave two different results."""
    return len(np.unique(256 * image.astype(int) + result)) > len(np.unique(image))


def has_noise(yours: np.ndarray, expected: np.ndarray, inputs: dict[str, Any]) -> str | None:
    """From a distance, plain quantize looks as good as a dither whose noise is a little wrong."""
    if _varies(expected, inputs["image"]) and not _varies(yours, inputs["image"]):
        return "equal values always get the same level, so chance plays no part in it."
    return None
