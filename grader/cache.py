"""Where the grader keeps what it can make again."""

import os
from pathlib import Path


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
