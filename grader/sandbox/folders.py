"""Making a job's folders, and removing them however deep or locked a submission has left them.

A program gets one for each run, so this does without pathlib, which would take longer than the system does.
"""

import os
import shutil
import stat
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

_OPEN_TO_ALL = 0o755


def make_folder(root: Path, files: Mapping[str, bytes]) -> None:
    """If it holds files, whichever user a job runs as can read them."""
    made = {os.fspath(root)}
    os.mkdir(root)
    for name, content in files.items():
        path = os.path.join(root, name)
        if (parent := os.path.dirname(path)) not in made:
            os.makedirs(parent, exist_ok=True)
            made.update(os.path.join(root, each) for each in Path(name).parents[:-1])
        with open(path, "wb") as file:
            file.write(content)
        os.chmod(path, _OPEN_TO_ALL)
    for folder in made if files else ():
        os.chmod(folder, _OPEN_TO_ALL)


def remove_tree(root: Path) -> None:
    """Each inner folder is first moved up to the root, so that no path or recursion grows too long."""
    pending = [top := os.fspath(root)]
    with suppress(OSError):
        os.chmod(top, 0o700)
    while pending:
        folder = pending.pop()
        with suppress(OSError, RecursionError):
            paths = [os.path.join(folder, name) for name in os.listdir(folder)]
            # Files go first: on a full disk, moving a folder may need their room.
            for path in [path for path in paths if not _remove_unless_folder(path)]:
                os.chmod(path, 0o700)
                try:
                    pending.append(path if folder == top else _moved_to(top, path))
                except OSError:  # A full disk may have no room for the new name.
                    shutil.rmtree(path, ignore_errors=True)
            if folder != top:
                os.rmdir(folder)
    with suppress(OSError):
        os.rmdir(top)


def _moved_to(folder: str, path: str) -> str:
    os.rename(path, moved := os.path.join(folder, os.urandom(8).hex()))
    return moved


def _remove_unless_folder(path: str) -> bool:
    with suppress(OSError):
        status = os.lstat(path)
        is_junction = getattr(status, "st_reparse_tag", 0) != 0
        if stat.S_ISDIR(status.st_mode) and not is_junction:
            return False
        if sys.platform == "win32" and not is_junction:
            os.chmod(path, 0o700)  # It does not remove a read-only file.
        os.unlink(path)
    return True
