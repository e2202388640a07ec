"""The files that a program made or changed in its folder. Nothing there is trusted."""

import os
import stat
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from grader.sandbox.job import SCRATCH_BYTES, SCRATCH_ENTRIES

_MOST_DEPTH = 8
_READING = os.O_RDONLY | sum(getattr(os, each, 0) for each in ("O_NOFOLLOW", "O_NONBLOCK", "O_BINARY"))


def written_in(scratch: Path, before: Mapping[str, bytes], wanted_hidden: str) -> dict[str, bytes]:
    """By name. Links, special files and hidden ones, but for `wanted_hidden`, are passed over."""
    found: dict[str, bytes] = {}
    room, folders = SCRATCH_BYTES, [(os.fspath(scratch), "")]
    for folder, start in folders:
        with suppress(OSError):
            for entry in sorted(os.scandir(folder), key=lambda each: each.name)[
                : SCRATCH_ENTRIES - len(found)
            ]:
                name = (start + entry.name).encode(errors="replace").decode()
                if entry.name.startswith(".") and name != wanted_hidden:
                    continue
                if entry.is_dir(follow_symlinks=False):
                    if name.count("/") + 1 < _MOST_DEPTH and len(folders) < SCRATCH_ENTRIES:
                        folders.append((entry.path, f"{name}/"))
                elif (content := _content(entry.path, room)) is not None and content != before.get(name):
                    found[name], room = content, room - len(content)
    return found


def _content(path: str, room: int) -> bytes | None:
    with suppress(OSError):
        status = os.lstat(path)
        if stat.S_ISREG(status.st_mode) and status.st_nlink == 1:
            with os.fdopen(os.open(path, _READING), "rb") as file:
                return file.read(min(room, status.st_size))
    return None
