"""Measuring and removing folders that a submission has written to, however deep or locked they are."""

import os
from contextlib import suppress
from pathlib import Path

from grader.sandbox.job import SCRATCH_BYTES, SCRATCH_ENTRIES


def is_over_limit(scratch: str) -> bool:
    """A folder that cannot be measured counts as too large."""
    pending, size, count = [scratch], 0, 0
    while pending:
        try:
            with os.scandir(pending.pop()) as entries:
                for entry in entries:
                    size, count = size + entry.stat(follow_symlinks=False).st_size, count + 1
                    if size >= SCRATCH_BYTES or count > SCRATCH_ENTRIES:
                        return True
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
        except FileNotFoundError:
            continue
        except OSError:
            return True
    return False


def remove_tree(root: Path) -> None:
    """Each inner folder is first moved up to the root, so that no path or recursion grows too long."""
    pending = [root]
    with suppress(OSError):
        while pending:
            folder = pending.pop()
            for path in list(folder.iterdir()):
                if path.is_symlink() or not path.is_dir():
                    path.unlink()
                else:
                    path.chmod(0o700)
                    pending.append(path.rename(root / os.urandom(8).hex()))
            if folder != root:
                folder.rmdir()
        root.rmdir()
