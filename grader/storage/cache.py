"""Where the grader keeps what it can make again, and the checksum that each such file carries."""

import os
import zlib
from pathlib import Path

# Written so that it can also close a JSON object, which then stays JSON.
_SEAL = b',"crc32":"%08x"}'
_SEAL_SIZE = len(_SEAL % 0)


def cache_folder() -> Path:
    """It holds gold, so no submission may read it. It may not exist yet, and may not be writable."""
    if chosen := os.environ.get("GRADER_CACHE"):
        return Path(chosen).absolute()
    import platformdirs

    return platformdirs.user_cache_path("goldgrader")


def cached_file(kind: str, recipe: object) -> Path:
    """Where to keep what is made from `recipe`, whose `repr` must cover all that it depends on."""
    import hashlib

    return cache_folder() / kind / hashlib.sha256(repr(recipe).encode()).hexdigest()[:32]


def sealed(content: bytes) -> bytes:
    """With a checksum, which shows accidents but not forgery. It comes last, so alignment is kept."""
    return content + _seal_of(content)


def unsealed(data: bytes | memoryview) -> memoryview:
    """The content, with no copy. Raises ValueError if it is not just as it was sealed."""
    content = memoryview(data)[:-_SEAL_SIZE]
    if data[-_SEAL_SIZE:] != _seal_of(content):
        raise ValueError("it is damaged or cut short")
    return content


def read_sealed(path: Path) -> bytes | None:
    """None if the file is missing, unreadable or damaged: it is then simply made again."""
    try:
        return bytes(unsealed(path.read_bytes()))
    except (OSError, ValueError):
        return None


def _seal_of(content: bytes | memoryview) -> bytes:
    return _SEAL % zlib.crc32(content)
