"""Tells whether only a square part of an oblong output is filled in, as when width and height are swapped."""

import numpy as np

from grader.values.arrays.diagnosis.samples import Sample, Samples

# A launch covers whole blocks, so the part that is filled may be this much longer than the short side.
_LARGEST_BLOCK = 32
_FEWEST_VALUES = 16


def square_part(samples: Samples) -> str:
    left = [_left_out(each) for each in samples]
    # A flat picture may hide where the filled part ends.
    is_oblong = all(each.yours.ndim > 1 and each.yours.shape[0] != each.yours.shape[1] for each in samples)
    if not is_oblong or 2 * left.count(0) >= len(left) or sum(left) < _FEWEST_VALUES:
        return ""
    return (
        "is filled in only as far as its shorter side reaches, so width and height are swapped somewhere. "
        "Check the limits of your loops, or the grid of a kernel's launch."
    )


def _left_out(sample: Sample) -> int:
    """How many wrong values lie in the part that was not reached. 0 if there is no such part."""
    if sample.yours.ndim < 2 or sample.wrong is None:
        return 0
    long_axis = int(sample.yours.shape[1] > sample.yours.shape[0])
    yours, wrong = (np.moveaxis(each, long_axis, 0) for each in (sample.yours, sample.wrong))
    same = yours == yours[-1, -1]
    for given in sample.case.arguments.values():  # Work that is done in place leaves the input there.
        if given.shape == sample.yours.shape and not same[-1].all():
            same = yours == np.moveaxis(given, long_axis, 0)
    filled = np.flatnonzero(~same.reshape(len(yours), -1).all(axis=1))
    end, short = int(filled.max(initial=-1)) + 1, yours.shape[1]
    blocks = (2**power for power in range(_LARGEST_BLOCK.bit_length()))
    if end not in {-(-short // block) * block for block in blocks} or (same & wrong)[:end, -1].all():
        return 0
    return int(wrong[end:].sum())
