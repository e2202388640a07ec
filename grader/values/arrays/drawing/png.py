"""Small arrays as PNG bytes. Importing Pillow for this would take longer than drawing a whole report."""

import struct
import zlib

import numpy as np

from grader.values.array_type import Array

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RGB, _INDEXED = 2, 3
_FILTER_AVERAGE = 3


def rgb_png(pixels: Array) -> bytes:
    """A picture of uint8 values with the shape (height, width, 3)."""
    return _png(pixels, _RGB, b"")


def indexed_png(indices: Array, palette: Array, *, clear_first: bool = False) -> bytes:
    """A plane of uint8 indices into a palette of RGB rows, whose first colour may be transparent."""
    chunks = _chunk(b"PLTE", palette.astype(np.uint8).tobytes())
    if clear_first:
        chunks += _chunk(b"tRNS", b"\0")
    return _png(indices, _INDEXED, chunks)


def _png(pixels: Array, colour_type: int, chunks: bytes) -> bytes:
    height, width = pixels.shape[:2]
    neighbours = np.zeros(pixels.shape, np.uint16)
    neighbours[:, 1:] += pixels[:, :-1]
    neighbours[1:] += pixels[:-1]
    steps = (pixels - (neighbours // 2).astype(np.uint8)).reshape(height, -1)
    rows = np.hstack([np.full((height, 1), _FILTER_AVERAGE, np.uint8), steps])
    header = struct.pack(">IIBBBBB", width, height, 8, colour_type, 0, 0, 0)
    compressor = zlib.compressobj(strategy=zlib.Z_RLE)
    data = compressor.compress(rows.tobytes()) + compressor.flush()
    return _SIGNATURE + _chunk(b"IHDR", header) + chunks + _chunk(b"IDAT", data) + _chunk(b"IEND", b"")


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
