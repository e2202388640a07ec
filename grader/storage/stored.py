"""JSON files that carry the version of their format."""

from pathlib import Path
from typing import TypeVar

import msgspec

from grader.errors import UsageError

T = TypeVar("T")


class _Version(msgspec.Struct):
    format: int


def decode_stored(path: Path, data: bytes, kind: type[T], version: int, *, advice: str) -> T:
    """Raises UsageError, with the `advice`, for another version; and ValueError if the data is no `kind`."""
    try:
        if (found := msgspec.json.decode(data, type=_Version).format) != version:
            raise UsageError(f"{path}: has format {found}, but this grader reads format {version}. {advice}")
        return msgspec.json.decode(data, type=kind)
    except (msgspec.DecodeError, RecursionError) as error:
        raise ValueError(str(error)) from error
