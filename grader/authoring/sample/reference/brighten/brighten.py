"""Brightens a picture by adding one amount to every channel.

The sums are made in a wider type and then capped, because a byte would wrap round to a dark value.
"""

import numpy as np


def brighten(image, amount):
    sums = image.astype(int) + amount
    return np.minimum(sums, 255)
