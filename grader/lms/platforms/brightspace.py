"""Brightspace's download: a folder or a file for each attempt."""

import re
from collections.abc import Iterator, Sequence

from grader.lms.inbox import Item
from grader.lms.platforms.interface import Platform
from grader.lms.students import Claim
from grader.lms.times import parse_time
from grader.submission.wanted import Wanted

_BRIGHTSPACE = re.compile(
    r"(?P<ids>(?P<id>\d+)-\d+) - (?P<name>.+?) - (?P<time>.*?\d{4}.*?)(?: - (?P<file>.+))?"
)


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    for item in items:
        if found := _BRIGHTSPACE.fullmatch(item.name):
            time = parse_time(found["time"])
            yield Claim(
                owner=f"{found['ids']} {found['name']}",
                id=found["id"],
                name=found["name"],
                item=item,
                file_name=found["file"] or "",
                attempt=found["time"],
                time=time,
                note=""
                if time
                else f"The time '{found['time']}' cannot be read: check which attempt is last.",
            )


PLATFORM = Platform(name="Brightspace", claims=claims, own_file="index.html", has_own_numbers=True)
