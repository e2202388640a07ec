"""Brightspace's download: a folder or a file for each attempt."""

import re
from collections.abc import Iterator, Sequence

from grader.lms.inbox import Item
from grader.lms.platforms.interface import Platform
from grader.lms.students import Claim
from grader.lms.times import parse_time
from grader.submission.wanted import Wanted

_BRIGHTSPACE = re.compile(r"(?P<ids>(?P<id>\d+)-\d+) - (?P<name>.+?) - (?P<rest>.*\d{4}.*)")


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    for item in items:
        if found := _BRIGHTSPACE.fullmatch(item.name):
            written, file_name = _time_and_file(found["rest"].split(" - "))
            time = parse_time(written)
            yield Claim(
                owner=f"{found['ids']} {found['name']}",
                id=found["id"],
                name=found["name"],
                item=item,
                file_name=file_name,
                attempt=written,
                time=time,
                note="" if time else f"The time '{written}' cannot be read: check which attempt is last.",
            )


def _time_and_file(parts: Sequence[str]) -> tuple[str, str]:
    """More of the name may come first, such as the member who handed in for a group."""
    times = [at for at, each in enumerate(parts) if parse_time(each)]
    at = next(iter(times or [at for at, each in enumerate(parts) if re.search(r"\d{4}", each)]))
    return parts[at], " - ".join(parts[at + 1 :])


PLATFORM = Platform(name="Brightspace", claims=claims, own_file="index.html", has_own_numbers=True)
