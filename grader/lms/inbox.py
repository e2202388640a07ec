"""A folder or a zip as one kind of tree. A zip is read in place: nothing in it is ever written to disk."""

import os
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import Protocol

from grader.errors import SubmissionError, UsageError
from grader.storage.files import unreadable
from grader.submission.listing.archives import list_zip_members, read_zip_member, zip_member_path
from grader.submission.listing.entries import (
    Listing,
    disk_name,
    file_entry,
    is_clutter,
    list_folder,
    safe_path,
)

LARGEST_DOWNLOAD = 1_000_000
"""Entries in a zip."""


class Item(Protocol):
    """A file or a folder in the inbox."""

    name: str
    is_folder: bool

    def children(self) -> list["Item"]: ...

    def listing(self) -> Listing:
        """A folder's files, or the file itself."""
        ...


class _DiskItem:
    def __init__(self, path: Path, ignored: frozenset[Path]) -> None:
        self.name = safe_path(disk_name(path.name).replace("\\", "_")).name or "_"
        self.is_folder = path.is_dir() and not path.is_symlink()
        self._path, self._ignored = path, ignored

    def children(self) -> list[Item]:
        try:
            paths = sorted(self._path.iterdir())
        except OSError as error:
            raise unreadable(self._path, error) from error
        kept = [path for path in paths if not is_clutter(path.name) and path not in self._ignored]
        return [_DiskItem(path, self._ignored) for path in kept]

    def listing(self) -> Listing:
        if self.is_folder:
            return list_folder(self._path)
        if self._path.is_symlink() or not self._path.is_file():
            return Listing((), (PurePosixPath(self.name),))
        return Listing((file_entry(self._path, self.name),))


class _ZipItem:
    def __init__(
        self, name: str, archive: zipfile.ZipFile, members: list[zipfile.ZipInfo], depth: int
    ) -> None:
        self.name = name
        self.is_folder = any(each.is_dir() or len(zip_member_path(each).parts) > depth for each in members)
        self._archive, self._members, self._depth = archive, members, depth

    def children(self) -> list[Item]:
        groups = defaultdict(list)
        for member in self._members:
            parts = zip_member_path(member).parts
            if len(parts) > self._depth and not is_clutter(parts[self._depth]):
                groups[parts[self._depth]].append(member)
        return [_ZipItem(name, self._archive, groups[name], self._depth + 1) for name in sorted(groups)]

    def listing(self) -> Listing:
        start = self._depth if self.is_folder else self._depth - 1
        members = [(PurePosixPath(*zip_member_path(each).parts[start:]), each) for each in self._members]
        return list_zip_members(members, self._read)

    def _read(self, member: zipfile.ZipInfo) -> bytes:
        try:
            return read_zip_member("it", self._archive, member)
        except SubmissionError as error:  # The student did not make this zip.
            raise UsageError(
                f"{self._archive.filename}: {zip_member_path(member)} cannot be unpacked. "
                "Download the zip again, or unpack it and give the folder."
            ) from error


@contextmanager
def open_inbox(path: Path, ignored: frozenset[Path] = frozenset()) -> Iterator[Item]:
    """`ignored` are the resolved paths of the run's own files, which may lie in the inbox."""
    if os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for a folder that may not be entered.
        yield _DiskItem(path.resolve(), ignored)
        return
    with _open_zip(path) as archive:
        if len(archive.infolist()) > LARGEST_DOWNLOAD:
            raise UsageError(f"{path}: has more than {LARGEST_DOWNLOAD:,} entries. Grade it in parts.")
        yield _ZipItem(path.name, archive, archive.infolist(), 0)


def read_small_file(item: Item, limit: int) -> bytes | None:
    """None unless `item` is a regular file of at most `limit` bytes."""
    entries = () if item.is_folder else item.listing().entries
    return entries[0].read() if entries and entries[0].size <= limit else None


def _open_zip(path: Path) -> zipfile.ZipFile:
    try:
        if not path.is_file():
            raise UsageError(f"{path}: there is no such folder or zip")
        return zipfile.ZipFile(path)
    except OSError as error:
        raise unreadable(path, error) from error
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise UsageError(
            f"{path}: is not a whole zip. Download it again, or give a folder of submissions."
        ) from error
