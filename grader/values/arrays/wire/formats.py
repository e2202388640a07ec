"""Pictures as a program reads and writes them. Nothing that a program wrote is trusted."""

import re
import struct
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase

# The file header, then the 40 bytes with which every later info header begins.
_BMP = struct.Struct("<2sIHHIIiiHHIIiiII")
_BMP_START = re.compile(rb"BM.{12}[\x28\x34\x38\x6c\x7c]\0\0\0", re.DOTALL)
_GAP = rb"(?:\s|#[^\n]{0,200}+\n){1,100}+"
_PPM_START = re.compile(rb"P6%s(\d{1,9})%s(\d{1,9})%s(\d{1,5})\s" % (_GAP, _GAP, _GAP))
_DOTS_PER_METRE = 2835


class NoPicture(Exception):
    """The message follows the function's name."""


class Found(NamedTuple):
    picture: Array
    rest: bytes
    """What came before and after it, such as a debugging print."""


class Format(NamedTuple):
    write: Callable[[Array], bytes]
    find: Callable[[bytes, int], Found]
    """Takes a program's output, and the most values that its picture may have. Raises NoPicture."""


def write_bmp(picture: Array) -> bytes:
    """24 bits, bottom row first, with a header of 54 bytes and every size exact: what simple readers need."""
    height, width, _ = picture.shape
    rows = np.zeros((height, _padded(3 * width)), np.uint8)
    rows[:, : 3 * width] = picture[::-1, :, ::-1].reshape(height, 3 * width)
    file = (b"BM", _BMP.size + rows.size, 0, 0, _BMP.size)
    info = (40, width, height, 1, 24, 0, rows.size, _DOTS_PER_METRE, _DOTS_PER_METRE, 0, 0)
    return _BMP.pack(*file, *info) + rows.tobytes()


def find_bmp(data: bytes, max_values: int) -> Found:
    """The sizes in the header are ignored, as viewers ignore them."""
    match = _BMP_START.search(data)
    if match is None or len(data) < match.start() + _BMP.size:
        raise _none_in(data, "BMP")
    offset, _, width, height, _, bits, compression = _BMP.unpack_from(data, match.start())[4:11]
    if bits not in (24, 32) or compression:
        raise NoPicture(
            f"wrote a BMP that is compressed or has {bits} bits a pixel; it must be plain, with 24"
        )
    start, depth = match.start() + max(offset, _BMP.size), bits // 8
    stride = _padded(width * depth)
    pixels = _pixels(data, start, (abs(height), width, depth), stride, max_values)
    picture = (pixels if height < 0 else pixels[::-1])[..., 2::-1]
    return Found(np.ascontiguousarray(picture), data[: match.start()] + data[start + stride * abs(height) :])


def write_ppm(picture: Array) -> bytes:
    return b"P6\n%d %d\n255\n" % picture.shape[1::-1] + picture.tobytes()


def find_ppm(data: bytes, max_values: int) -> Found:
    match = _PPM_START.search(data)
    if match is None:
        raise _none_in(data, "binary PPM")
    width, height, white = map(int, match.groups())
    if white != 255:
        raise NoPicture(f"wrote a PPM whose values go up to {white}; they must go up to 255")
    picture = _pixels(data, match.end(), (height, width, 3), 3 * width, max_values)
    return Found(picture.copy(), data[: match.start()] + data[match.end() + picture.size :])


def _pixels(data: bytes, start: int, shape: tuple[int, int, int], stride: int, max_values: int) -> Array:
    height, width, depth = shape
    if width < 0 or 3 * max(height, 1) * max(width, 1) > max_values:
        raise NoPicture(
            f"wrote a picture that says it is {width:,} by {height:,} pixels, which cannot be right"
        )
    if not height * width:
        return np.zeros(shape, np.uint8)
    needed = (height - 1) * stride + width * depth
    if len(data) - start < needed:
        raise NoPicture(
            f"wrote a picture that is cut short: {width} by {height} pixels take {height * stride:,} bytes, "
            f"and it has {max(len(data) - start, 0):,}"
        )
    return np.ndarray(shape, np.uint8, data, start, (stride, depth, 1))


def _padded(row_bytes: int) -> int:
    return row_bytes + -row_bytes % 4


def _none_in(data: bytes, kind: str) -> NoPicture:
    return NoPicture(f"wrote {f'no {kind} picture' if data else 'nothing'} to standard output")


FORMATS = {"bmp": Format(write_bmp, find_bmp), "ppm": Format(write_ppm, find_ppm)}


def picture_in(case: ArrayCase) -> Array:
    return next(array for array in case.arguments.values() if array.shape)
