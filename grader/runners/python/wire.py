"""The framing between the grader and a Python worker: a length, JSON, then the raw bytes of any arrays."""

import json
import struct
from typing import Any

import msgspec

LENGTH = struct.Struct("<I")
MAX_MESSAGE_BYTES = 256 * 1024
DTYPES = frozenset(("u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f4", "f8"))


def frame(message: dict[str, Any]) -> bytes:
    try:
        body = msgspec.json.encode(message)
    except (UnicodeEncodeError, TypeError):  # A lone surrogate, or a subclass of str, in a student's text.
        body = json.dumps(message, ensure_ascii=False).encode(errors="replace")
    return LENGTH.pack(len(body)) + body
