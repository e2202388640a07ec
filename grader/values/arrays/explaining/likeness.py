"""Knows a mistake again in code that treats the border, or rounds, in another of the accepted ways.

Those choices change a few values much and many a little, so this goes by most of a sample from the middle.
"""

import numpy as np

from grader.values.array_type import Array

_WRONG_SAMPLES, _OTHER_SAMPLES = 24, 8
_FEWEST_VALUES = 48
_MOST = 0.8
# A wrong value that is read again, as when a filter works in place, carries the border's choice inwards.
_CARRIED = 0.2
_MEAN_GAP = 0.25


def middle_of(errors: Array) -> Array:
    """In one row."""
    return errors[tuple(slice(length // 4, length - length // 4) for length in errors.shape[:2])].ravel()


def likeness_of(errors: Array, slack: float) -> bytes:
    """The mean error, some places, and the error at each. Most are places where it is plainly wrong."""
    if errors.size < _FEWEST_VALUES:
        return b""
    wrong = np.flatnonzero(abs(errors) > max(slack, float(np.median(abs(errors)))))
    wrong = wrong if wrong.size else np.flatnonzero(abs(errors) > slack)
    places = np.concatenate([spread(wrong, _WRONG_SAMPLES), spread(np.arange(errors.size), _OTHER_SAMPLES)])
    return np.concatenate([[abs(errors).mean()], places, errors[places]]).astype("<f4").tobytes()


def is_alike(errors: Array, likeness: bytes, slack: float, *, has_open_border: bool) -> bool:
    numbers = np.frombuffer(likeness, "<f4").astype(np.float64)
    places, sampled = np.split(numbers[1:], 2)
    allowed = slack + abs(sampled) * (_CARRIED if has_open_border else 1e-6)
    near = abs(errors[places.astype(int)] - sampled) <= allowed
    wrong = near[:-_OTHER_SAMPLES]
    if near.mean() < _MOST or (wrong.size and wrong.mean() < _MOST):
        return False
    return bool(abs(abs(errors).mean() - numbers[0]) <= slack / 2 + _MEAN_GAP * numbers[0])


def typical_error(likeness: bytes) -> float:
    """Among the places where it is plainly wrong. 0 if those are too few to go by."""
    sampled = np.split(np.frombuffer(likeness, "<f4")[1:], 2)[1][:-_OTHER_SAMPLES]
    return float(np.median(abs(sampled))) if len(sampled) >= _WRONG_SAMPLES // 2 else 0.0


def spread(places: Array, count: int) -> Array:
    return np.take(places, np.linspace(0, len(places) - 1, min(len(places), count)).astype(int))
