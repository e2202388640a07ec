"""The files of a folder, listed without being read. Links and special files are never opened."""

import os
import re
import stat
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath

from msgspec import Struct

from grader.errors import SubmissionError, UsageError
from grader.storage.files import unreadable
from grader.storage.text import decode_text
from grader.submission import limits

_CLUTTER = frozenset(
    {"__macosx", "__pycache__", "node_modules", "site-packages", "cmakefiles", "thumbs.db", "desktop.ini"}
)
ENVIRONMENT_MARKERS = frozenset({"pyvenv.cfg", "conda-meta"})


class Entry(Struct, frozen=True):
    """One regular file of a folder or an archive."""

    path: PurePosixPath
    """Relative, and safe to create."""
    size: int
    read: Callable[[], bytes]


class Listing(Struct, frozen=True):
    entries: tuple[Entry, ...]
    links: tuple[PurePosixPath, ...] = ()
    """Links and special files, which were left alone."""


def safe_path(name: str) -> PurePosixPath:
    """`name` as a path that stays inside any folder it is joined to, on any system."""
    printable = "".join(each if each.isprintable() else "_" for each in name.replace("\\", "/"))
    parts = [part for part in re.sub(r'[:*?"<>|]', "_", printable).split("/") if part.strip(". ")]
    return PurePosixPath(*map(_shorten, parts[-16:]))


def _shorten(part: str) -> str:
    data = part.encode()
    return part if len(data) <= 200 else (data[:150] + b"~" + data[-40:]).decode(errors="ignore")


def disk_name(name: str) -> str:
    """A name from the file system, read the same in every locale."""
    return name if name.isprintable() else decode_text(os.fsencode(name))


def is_clutter(name: str) -> bool:
    """Whether a file or folder of this name is left by a tool, and so is never the student's work."""
    return name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _CLUTTER


def too_many_files(name: str) -> SubmissionError:
    return SubmissionError(
        f"{name} holds more than {limits.FILE_COUNT:,} files. Hand in only the files that you wrote."
    )


def file_entry(file: Path, name: str) -> Entry:
    size = file.lstat().st_size
    return Entry(safe_path(disk_name(name)), size, partial(_read_regular_file, file, size))


def list_folder(folder: Path) -> Listing:
    entries, links = [], []
    for count, found in enumerate(_walk(folder), 1):
        if count > limits.FILE_COUNT:
            raise too_many_files("The folder")
        name = Path(found.path).relative_to(folder).as_posix()
        if found.is_file(follow_symlinks=False):
            entries.append(file_entry(Path(found.path), name))
        elif not found.is_dir(follow_symlinks=False):
            links.append(safe_path(name))
    return Listing(tuple(sorted(entries, key=lambda entry: entry.path)), tuple(sorted(links)))


def _walk(root: Path) -> Iterator[os.DirEntry[str]]:
    folders = [root]
    while folders:
        folder = folders.pop()
        try:
            with os.scandir(folder) as scan:
                children = [child for child in scan if not is_clutter(child.name)]
        except OSError as error:
            raise unreadable(folder, error) from error
        if folder == root or not any(child.name in ENVIRONMENT_MARKERS for child in children):
            yield from children
            folders += [Path(child.path) for child in children if child.is_dir(follow_symlinks=False)]


def _read_regular_file(file: Path, size: int) -> bytes:
    """A failure here is the machine's, so it must not become the student's zero."""
    flags = os.O_RDONLY | sum(getattr(os, name, 0) for name in ("O_NOFOLLOW", "O_NONBLOCK", "O_BINARY"))
    try:
        with os.fdopen(os.open(file, flags), "rb") as stream:
            if not stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                raise UsageError(f"{file}: is not a regular file")
            return stream.read(size)
    except OSError as error:
        raise unreadable(file, error) from error
