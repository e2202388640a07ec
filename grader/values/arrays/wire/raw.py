"""Arrays as the bytes that they hold."""

import math

from grader.values.array_type import Array


def most_returned(expected_values: int) -> int:
    """How many values are taken from a call: enough to show an output whose shape is a little wrong."""
    return 4 * expected_values + 65536


def raw_bytes(array: Array) -> memoryview:
    """The bytes of a row-major array of any shape, with no copy."""
    return array.reshape(-1).view("u1").data


def stored_array(data: memoryview, dtype: str, shape: list[int], offset: int) -> Array:
    """With no copy. Raises ValueError if the data holds no such array."""
    import numpy as np  # Gold with no array is read without it.

    array: Array = np.frombuffer(data, dtype, math.prod(shape), offset)
    if array.dtype.kind not in "biuf":
        raise ValueError("it holds something other than numbers")
    return array.reshape(shape)
