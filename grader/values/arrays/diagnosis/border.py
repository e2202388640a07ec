"""Tells whether an output is wrong at its border only."""

from collections.abc import Sequence

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.diagnosis.samples import Sample, Samples

_SIDES = ("first row", "last row", "first column", "last column")
_DEPTHS = range(1, 17)
_LARGEST_SHARE = 0.75
_CHANCE = 1e-4


def border_place(samples: Samples) -> str:
    """Such as "in its last row", or else empty."""
    if all(each.yours.ndim == 1 for each in samples):
        return _end_of_list(samples)
    if any(each.yours.ndim < 2 for each in samples):
        return ""
    distances = [_edge_distances(each) for each in samples]
    for number, side in enumerate(_SIDES):
        if _only_within(samples, [each[number] < 1 for each in distances]):
            return f"in its {side}"
    nearest = [each.min(axis=0) for each in distances]
    return (
        "at the border" if any(_only_within(samples, [each < n for each in nearest]) for n in _DEPTHS) else ""
    )


def _end_of_list(samples: Samples) -> str:
    for end, name in ((0, "first"), (-1, "last")):
        places = [np.arange(each.yours.size) == end % max(each.yours.size, 1) for each in samples]
        if _only_within(samples, places):
            return f"in its {name} item"
    return ""


def _edge_distances(sample: Sample) -> Array:
    """From each of the four sides of the part that is compared."""
    rows, columns = np.broadcast_arrays(*np.ix_(*map(range, sample.yours.shape[:2])))
    return np.asarray(np.stack([rows, rows[::-1], columns, columns[:, ::-1]]) - sample.expected.border)


def _only_within(samples: Samples, regions: Sequence[Array]) -> bool:
    """Every wrong pixel lies in its region, and too many do for that to be chance."""
    chance = 1.0
    for sample, region in zip(samples, regions, strict=True):
        wrong = np.any(sample.wrong, axis=tuple(range(2, sample.yours.ndim)))
        if (wrong & ~region).any():
            return False
        if (share := float(region.mean())) <= _LARGEST_SHARE:
            chance *= share ** int(wrong.sum())
    return chance < _CHANCE
