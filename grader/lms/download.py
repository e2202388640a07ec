"""Telling which platform an inbox comes from, and whose each file is."""

import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath

from msgspec import Struct

from grader.errors import UsageError
from grader.lms.inbox import Item, open_inbox
from grader.lms.platforms import folder
from grader.lms.platforms.known import PLATFORMS, RECOGNISED
from grader.lms.students import Claim, Student, gather
from grader.submission.choosing.choose import likeness
from grader.submission.wanted import Wanted

FOLDER = folder.PLATFORM.name


class Download(Struct, frozen=True):
    platform: str
    students: tuple[Student, ...]
    unmatched: tuple[str, ...]
    """The names of the items that belong to no student."""


@contextmanager
def open_download(inbox: Path, wanted: Wanted, ignored: frozenset[Path] = frozenset()) -> Iterator[Download]:
    """The students' files can be read while this is open."""
    with ExitStack() as stack:
        items = stack.enter_context(open_inbox(inbox, ignored)).children()
        download = _from_platform(items, wanted)
        if not download and len(items) == 1 and _is_zip(inbox / items[0].name):
            download = _from_platform(
                stack.enter_context(open_inbox(inbox / items[0].name)).children(), wanted
            )
        if not download:
            if inbox.is_file():
                items = _inside_enclosing_folder(items, wanted)
            download = _download(FOLDER, items, list(folder.claims(items, wanted)))
        if not download.students:
            raise UsageError(f"{inbox}: holds no submissions")
        yield download


def _is_zip(path: Path) -> bool:
    return path.is_file() and not path.is_symlink() and zipfile.is_zipfile(path)


def _from_platform(items: Sequence[Item], wanted: Wanted, depth: int = 0) -> Download | None:
    claims = {each.name: list(each.claims(items, wanted)) for each in RECOGNISED}
    platform = max(claims, key=lambda each: len(claims[each]))
    if claims[platform] and len(claims[platform]) >= PLATFORMS[platform].least_share * len(items):
        return _download(platform, items, claims[platform])
    if len(items) == 1 and items[0].is_folder and depth < 2:
        return _from_platform(items[0].children(), wanted, depth + 1)
    return None


def _inside_enclosing_folder(items: list[Item], wanted: Wanted) -> list[Item]:
    """A zip of one folder is a zipped inbox, unless that folder is plainly one student's."""
    if len(items) != 1 or not items[0].is_folder:
        return items
    inner = items[0].children()
    files = [PurePosixPath(each.name) for each in inner if not each.is_folder]
    is_one_students = any(likeness(file, wanted.file(each)) for file in files for each in wanted.languages)
    return items if is_one_students else inner


def _download(platform: str, items: Sequence[Item], claims: Sequence[Claim]) -> Download:
    known = {claim.item.name for claim in claims if claim.item} | {PLATFORMS[platform].own_file}
    return Download(platform, gather(claims), tuple(item.name for item in items if item.name not in known))
