"""Inputs and bounds for the rubric's expressions."""

import numpy as np

HUNDREDTHS = np.array([21, 71, 7])
TABLE_SLACK = 0.01


def as_floats(picture):
    """Bytes as a picture loader gives them. 255 times each is never below its byte, in either precision."""
    return picture.astype(np.float32) * np.float32(1 / 255)


def without_ties(picture):
    """The picture as floats, with blue moved by one wherever the grey value is a whole number.

    Such a pixel may rightly be counted in either of two bins, and on a small picture that moves the table by
    more than a level. Black stays, as there is no bin below it.
    """
    weighted = picture @ HUNDREDTHS
    picture[..., 2] ^= (weighted % 100 == 0) & (weighted > 0)
    return as_floats(picture)


def on_black(picture):
    """The picture with its top third black, so that the cdf starts far above 0."""
    picture[: len(picture) // 3] = 0
    return picture


def uchar_in_double(image):
    """Single precision can round 255 * v up to a whole number which double precision stays below."""
    return np.trunc(255 * image.astype(np.float64))


def gray_bounds(image):
    weighted = image @ HUNDREDTHS
    return np.maximum(weighted - 1, 0) // 100, weighted // 100


def table_bounds(cdf):
    stretched = 255 * (cdf - cdf.min()) / (1 - cdf.min())
    return [np.trunc(np.clip(stretched + slack, 0, 255)) for slack in (-TABLE_SLACK, TABLE_SLACK)]


def running_counts(counts):
    return np.cumsum(counts)
