import numpy as np


def invert(image):
    return 255 - image


def halve(image):
    return image // 2


def total(values):
    return int(np.sum(values))
