"""Large tools that pip fetches once, and that are kept outside the repository."""

import fcntl
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.platforms.machines import unavailable

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "goldgrader-tests")


def pip(*arguments):
    command = [sys.executable, "-m", "pip", "--quiet", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        unavailable(f"pip could not fetch what this test needs: {done.stderr[-500:]}")


def fetched(name, fill):
    """A folder that `fill` fills once, and that later runs find again."""
    CACHE.mkdir(parents=True, exist_ok=True)
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (CACHE / name).exists():
            with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                (folder := Path(scratch, name)).mkdir()
                fill(folder)
                folder.rename(CACHE / name)
    return CACHE / name
