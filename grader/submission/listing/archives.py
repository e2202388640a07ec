"""The files of a zip or tar archive. Nothing is written to disk, and no name or size in it is trusted."""

import bz2
import gzip
import io
import lzma
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import IO, TypeAlias, cast

from grader.errors import MachineError, SubmissionError
from grader.storage.files import is_the_machines
from grader.storage.text import decode_text
from grader.submission import limits
from grader.submission.listing.entries import (
    ENVIRONMENT_MARKERS,
    Entry,
    Listing,
    is_clutter,
    safe_path,
    too_many_files,
)

ZipReader: TypeAlias = Callable[[zipfile.ZipInfo], bytes]

_DAMAGE = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError),
    *(EOFError, OSError, ValueError, OverflowError, NotImplementedError, RecursionError),
)
_ZIP_ENCRYPTED, _ZIP_UTF8_NAME = 0x1, 0x800


def list_archive(name: str, data: bytes) -> Listing:
    with _refusing_damage(name):
        listing = _list_zip(name, data) if data.startswith(b"PK") else _list_tar(name, data)
    return _checked(name, listing)


def list_zip_members(members: Iterable[tuple[PurePosixPath, zipfile.ZipInfo]], read: ZipReader) -> Listing:
    """Some of a zip's files, under the paths given, held to the limits of one submission."""
    return _checked("The submission", _zip_listing(members, read))


def _checked(name: str, listing: Listing) -> Listing:
    listing = _without_environments(listing)
    if len(listing.entries) > limits.FILE_COUNT:
        raise too_many_files(name)
    if sum(each.size for each in listing.entries if each.size <= limits.FILE_BYTES) > limits.EXPANDED_BYTES:
        raise _too_large(name)
    return listing


def zip_member_path(member: zipfile.ZipInfo) -> PurePosixPath:
    """Many tools write names in UTF-8 or the local code page, and do not say so."""
    if member.flag_bits & _ZIP_UTF8_NAME or member.filename.isascii():
        return safe_path(member.filename)
    raw = member.orig_filename.encode("cp437", "replace")
    text = decode_text(raw)
    is_western = len(text) == len(raw)  # Windows then used the DOS code page, as zipfile assumes.
    return safe_path(member.filename if is_western else text)


def _is_zip_link(member: zipfile.ZipInfo) -> bool:
    return stat.S_IFMT(member.external_attr >> 16) == stat.S_IFLNK


def read_zip_member(name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """No more than the size that the archive declares, which the caller has checked."""
    if member.flag_bits & _ZIP_ENCRYPTED:
        raise SubmissionError(f"{name} is locked with a password. Make it again without one.")
    # zipfile cannot bound how far the other methods expand.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise SubmissionError(f"{name} uses an unusual compression method. Make it again as an ordinary zip.")
    with _refusing_damage(name), archive.open(member) as stream:
        return stream.read(member.file_size)


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        if is_the_machines(error):
            raise MachineError(f"{name}: cannot be read: {error}") from error
        raise SubmissionError(
            f"{name} is damaged or incomplete, and cannot be unpacked. Make it again, check that it opens, "
            "and hand it in once more."
        ) from error


def _too_large(name: str) -> SubmissionError:
    return SubmissionError(
        f"{name} unpacks to more than {limits.megabytes(limits.EXPANDED_BYTES)}. "
        "Hand in only the files that you wrote."
    )


def _is_wanted(path: PurePosixPath) -> bool:
    return bool(path.parts) and not any(map(is_clutter, path.parts))


def _list_zip(name: str, data: bytes) -> Listing:
    if data.count(b"PK\x01\x02") > limits.ARCHIVE_ENTRIES:  # Counted before zipfile parses them all.
        raise too_many_files(name)
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = [(zip_member_path(member), member) for member in archive.infolist()]
    return _zip_listing(members, partial(read_zip_member, name, archive))


def _zip_listing(members: Iterable[tuple[PurePosixPath, zipfile.ZipInfo]], read: ZipReader) -> Listing:
    entries, links = [], []
    for path, member in members:
        if member.filename.endswith(("/", "\\")) or not _is_wanted(path):
            continue
        if _is_zip_link(member):
            links.append(path)
        else:
            entries.append(Entry(path, member.file_size, partial(read, member)))
    return Listing(tuple(entries), tuple(links))


class _BoundedStream:
    """A decompressor that refuses to go far, whatever a tar header asks for."""

    def __init__(self, name: str, data: bytes) -> None:
        self._name = name
        self._stream: io.BufferedIOBase = io.BytesIO(data)
        for magic, opener in ((b"\x1f\x8b", gzip.open), (b"BZh", bz2.open), (b"\xfd7zXZ", lzma.open)):
            if data.startswith(magic):
                self._stream = opener(io.BytesIO(data))

    def tell(self) -> int:
        return self._stream.tell()

    def seek(self, position: int) -> int:
        if position > limits.EXPANDED_BYTES:
            raise _too_large(self._name)
        return self._stream.seek(position)

    def read(self, size: int) -> bytes:
        if not 0 <= size <= min(limits.FILE_BYTES, limits.EXPANDED_BYTES - self.tell()):
            raise _too_large(self._name)
        return self._stream.read(size)


def _list_tar(name: str, data: bytes) -> Listing:
    """Reads as it goes, because a compressed stream cannot cheaply be rewound."""
    stream = _BoundedStream(name, data)
    entries, links = [], []
    with tarfile.open(fileobj=cast(IO[bytes], stream), mode="r:", encoding="utf-8") as archive:
        for count, member in enumerate(archive, 1):
            if count > limits.ARCHIVE_ENTRIES:
                raise too_many_files(name)
            path = safe_path(member.name)
            if member.isdir() or not _is_wanted(path):
                continue
            if not member.isfile() or member.issparse():
                links.append(path)
                continue
            stream.seek(member.offset_data)
            content = stream.read(member.size) if member.size <= limits.FILE_BYTES else b""
            entries.append(Entry(path, member.size, partial(bytes, content)))
    return Listing(tuple(entries), tuple(links))


def _without_environments(listing: Listing) -> Listing:
    """Also sorts the files, and keeps the last of several with one name, as unpacking would."""
    environments = {
        parent.parent
        for entry in listing.entries
        for parent in (entry.path, entry.path.parent)
        if parent.name in ENVIRONMENT_MARKERS and len(parent.parts) > 1
    }
    files = {each.path: each for each in listing.entries if environments.isdisjoint(each.path.parents)}
    folders = {parent for path in files for parent in path.parents}
    return Listing(
        tuple(files[path] for path in sorted(files) if path not in folders),
        tuple(path for path in listing.links if environments.isdisjoint(path.parents)),
    )
