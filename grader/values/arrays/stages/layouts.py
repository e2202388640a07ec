"""Reads a buffer's bytes as an array, in each element type and layout that a program may have chosen."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided

from grader.values.array_type import Array
from grader.values.arrays.model import Expected

_UNSIGNED_TYPES, _SIGNED_TYPES = ("u1", "u2", "u4", "u8"), ("i1", "i2", "i4", "i8")
_FRACTIONAL_TYPES = ("f4", "f8")
# A plane may be kept in one channel of a colour picture, and a pixel of three channels may take four.
_STEPS, _PADDED_CHANNELS = (1, 3, 4), 4
_PROBES, _MOST_OFFSETS = 24, 8
_FURTHEST = 64
"""How far into a buffer an array is looked for, in its own lengths."""


class _Probes(NamedTuple):
    """A few places that rule out most layouts quickly, the largest value's first."""

    places: Array
    indices: Array
    low: Array
    high: Array


def find(buffers: Iterable[bytes], expected: Expected) -> Array | None:
    """The right values as one of the buffers has them, in the expected shape. None if none does."""
    like, (low, high) = expected.value, limits(expected)
    if not like.size:
        return None
    places = np.append(like.argmax(), np.linspace(0, like.size - 1, _PROBES).astype(int))
    index = np.array(np.unravel_index(places, like.shape or (1,)))
    probes = _Probes(places, index, low.reshape(-1)[places], high.reshape(-1)[places])
    for values in (each for data in buffers for each in _typed(data, like)):
        for yours in _promising(values, like, probes):
            if within(yours, low, high).all():
                return yours
    return None


def readings(data: bytes, like: Array) -> Iterator[tuple[Array, bool]]:
    """The start of the buffer as an array like this one in each type, and whether that is all of it."""
    for values in _typed(data, like):
        yield _as_due(values[: like.size], like).reshape(like.shape), values.size == like.size


def limits(expected: Expected) -> tuple[Array, Array]:
    """The lowest and the highest right values. A fraction is right to single precision."""
    value = expected.value.astype(np.float64)
    slack = expected.tolerance + (abs(value) * 2.0**-22 if expected.value.dtype.kind == "f" else 0)
    low = value if expected.low is None else np.minimum(value, expected.low)
    high = value if expected.high is None else np.maximum(value, expected.high)
    return np.asarray(low - slack), np.asarray(high + slack)


def within(yours: Array, low: Array, high: Array) -> Array:
    return np.asarray((yours >= low) & (yours <= high))


def _typed(data: bytes, like: Array) -> Iterator[Array]:
    is_signed = like.dtype.kind == "i" and like.size and like.min() < 0
    whole = _SIGNED_TYPES if is_signed else _UNSIGNED_TYPES
    for name in _FRACTIONAL_TYPES if like.dtype.kind == "f" else (*whole, *_FRACTIONAL_TYPES):
        count = len(data) // int(name[1])
        if count >= like.size > 0:
            yield np.frombuffer(data, name, count)


def _as_due(yours: Array, like: Array) -> Array:
    """A whole number may keep its fraction until it is used."""
    return np.trunc(yours) if yours.dtype.kind == "f" and like.dtype.kind != "f" else yours


def _promising(values: Array, like: Array, probes: _Probes) -> Iterator[Array]:
    """Each layout in which the probes are right."""
    layouts = _strides(like.shape, values.size)
    fits = within(_as_due(values[layouts @ probes.indices], like), probes.low, probes.high).all(axis=1)
    for strides in layouts[fits]:
        view = as_strided(values, like.shape or (1,), strides * values.itemsize, writeable=False)
        yield _as_due(view, like).reshape(like.shape)

    # Further into a buffer that holds several arrays. Only a few values could lie there by chance.
    spare = values.size - like.size
    if spare and like.size > _PROBES:
        starts = values[probes.places[0] :][: min(spare, _FURTHEST * like.size) + 1]
        offsets = np.flatnonzero(within(_as_due(starts, like), probes.low[0], probes.high[0]))
        for place, low, high in zip(probes.places, probes.low, probes.high, strict=True):
            if offsets.size <= 1:
                break
            offsets = offsets[within(_as_due(values[offsets + place], like), low, high)]
        for offset in offsets[:_MOST_OFFSETS]:
            yield _as_due(values[offset : offset + like.size], like).reshape(like.shape)


@lru_cache(256)
def _strides(shape: tuple[int, ...], room: int) -> Array:
    """A row for each layout that stays within `room` elements, the plain one first."""
    shape = shape or (1,)
    axes = range(len(shape))
    layouts = []
    for order in permutations(axes) if len(shape) <= 3 else [tuple(axes)]:
        lengths = [shape[axis] for axis in order]
        for padded in (lengths, [*lengths[:-1], max(lengths[-1], _PADDED_CHANNELS)]):
            for step in _STEPS:
                strides = [step * math.prod(padded[axis + 1 :]) for axis in axes]
                pitched = [max(room // lengths[0], strides[0]), *strides[1:]]
                layouts += [tuple(each[order.index(axis)] for axis in axes) for each in (strides, pitched)]
    rows = np.array(list(dict.fromkeys(layouts)))
    return np.asarray(rows[rows @ (np.array(shape) - 1) < room])
