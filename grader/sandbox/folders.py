"""Removing folders that a submission has written to, however deep or locked they are."""

import os
import shutil
import stat
import sys
from contextlib import suppress
from pathlib import Path


def remove_tree(root: Path) -> None:
    """Each inner folder is first moved up to the root, so that no path or recursion grows too long."""
    pending = [root]
    with suppress(OSError):
        root.chmod(0o700)
    while pending:
        folder = pending.pop()
        with suppress(OSError, RecursionError):
            # Files go first: on a full disk, moving a folder may need their room.
            for path in [path for path in list(folder.iterdir()) if not _remove_unless_folder(path)]:
                path.chmod(0o700)
                try:
                    pending.append(path.rename(root / os.urandom(8).hex()))
                except OSError:  # A full disk may have no room for the new name.
                    shutil.rmtree(path, ignore_errors=True)
            if folder != root:
                folder.rmdir()
    with suppress(OSError):
        root.rmdir()


def _remove_unless_folder(path: Path) -> bool:
    with suppress(OSError):
        status = path.lstat()
        is_junction = getattr(status, "st_reparse_tag", 0) != 0
        if stat.S_ISDIR(status.st_mode) and not is_junction:
            return False
        if sys.platform == "win32" and not is_junction:
            path.chmod(0o700)  # It does not remove a read-only file.
        path.unlink()
    return True
