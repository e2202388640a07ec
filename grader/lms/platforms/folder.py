"""An inbox from no platform, such as a folder of clones."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from grader.lms.inbox import Item
from grader.lms.platforms.interface import Platform
from grader.lms.students import Claim
from grader.submission import scan
from grader.submission.wanted import Wanted

_NOBODYS = frozenset({"readme", "index", "license", "grades", "gradebook", "overrides", "roster"})


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    """Each folder, archive or file is one student's, and is named after them."""
    solid = {item.name for item in items if item.is_folder or _could_be_work(item.name, wanted)}
    owners = Counter(_stem(item) for item in items if item.name in solid)
    for item in items:
        stem = _stem(item)
        if item.name in solid or not (stem in owners or stem.lower() in _NOBODYS):
            own_id = stem if owners[stem] <= 1 else item.name
            yield Claim(owner=item.name, id=own_id, item=item, file_name="" if item.is_folder else item.name)


def _could_be_work(name: str, wanted: Wanted) -> bool:
    path = PurePosixPath(name)
    return bool(wanted.language_by_name(path)) or path.suffix.lower() in scan.ARCHIVE_SUFFIXES


def _stem(item: Item) -> str:
    return item.name if item.is_folder else re.sub(r"(\.tar|\.py|\.c)?\.\w{1,5}$", "", item.name)


PLATFORM = Platform(name="folder", claims=claims)
