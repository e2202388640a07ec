import numpy as np


def invert(image):
    return 255 - image


def threshold(image):
    return np.where(image >= 128, 255, 0).astype(np.uint8)


def mirror(image):
    return image[:, ::-1].copy()


def smooth(image):
    padded = np.pad(image.astype(np.int32), 1, mode="edge")
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return ((rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]) // 9).astype(np.uint8)
