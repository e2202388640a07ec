"""A case's inputs as the files that wb.h reads, and what wbSolution hands in as an array."""

import math
import struct

import numpy as np

from grader.values.array_type import Array
from grader.values.model import Outputs

_HEADER = struct.Struct("=5i")
_TYPES = {(ord(kind), size) for kind in "iu" for size in (1, 2, 4, 8)} | {(ord("f"), 4), (ord("f"), 8)}


def input_file(name: str, array: Array) -> bytes:
    """Raises ValueError if a file of that kind cannot hold the array."""
    return _picture(array) if name.endswith(".ppm") else _raw(array)


def _picture(array: Array) -> bytes:
    levels = array * 255.0 if array.dtype.kind == "f" else array
    whole = np.rint(levels).clip(0, 255)
    if array.ndim < 2 or array.shape[2:] not in ((), (1,), (3,)):
        raise ValueError(f"the shape {array.shape} is not that of a grey or colour picture")
    if not np.allclose(levels, whole, rtol=0, atol=1e-3):
        raise ValueError("a picture holds bytes, or floats that are bytes divided by 255")
    form = 6 if array.shape[2:] == (3,) else 5
    return f"P{form}\n{array.shape[1]} {array.shape[0]}\n255\n".encode() + whole.astype(np.uint8).tobytes()


def _raw(array: Array) -> bytes:
    """A matrix has its rows and columns on the first line. Any other array has its length."""
    rows = array if array.ndim == 2 else array.reshape(-1, 1)
    lines = [array.shape if array.ndim == 2 else [array.size], *rows.tolist()]
    return "".join(" ".join(map(repr, line)) + "\n" for line in lines).encode()


def answer_limit(shape: tuple[int, ...]) -> int:
    """Room for an answer that is too large, so that its shape can be shown."""
    return _HEADER.size + 8 * (4 * math.prod(shape) + 100_000)


def read_answer(data: bytes, wanted: tuple[int, ...]) -> Array | None:
    """None unless `data` is one whole answer."""
    if len(data) < _HEADER.size:
        return None
    kind, size, *lengths = _HEADER.unpack_from(data)
    shape = tuple(lengths[: next((axis for axis, length in enumerate(lengths) if length < 0), 3)])
    if (kind, size) not in _TYPES or len(data) != _HEADER.size + size * math.prod(shape):
        return None
    if not math.prod(shape):
        return np.empty([min(length, 1 << 16) for length in shape])
    array = np.frombuffer(data, f"{chr(kind)}{size}", offset=_HEADER.size)
    is_flat = len(shape) == 1 and array.size == math.prod(wanted)
    return array.reshape(wanted if is_flat or shape == (*wanted, 1) else shape)


def differ(one: Outputs, other: Outputs) -> bool:
    """By more than the order of a sum explains."""
    pairs = zip(one.values(), other.values(), strict=True)
    return not all(a.shape == b.shape and np.allclose(a, b, rtol=1e-3, equal_nan=True) for a, b in pairs)
