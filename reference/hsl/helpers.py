"""Functions for the rubric's expressions."""

import numpy as np


def luma(red, green, blue):
    """The L plane alone, which is far quicker than the whole conversion on the large picture."""
    planes = np.stack([red, green, blue])
    return planes.max(axis=0).astype(np.uint16) + planes.min(axis=0)
