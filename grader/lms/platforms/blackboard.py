"""Blackboard's download: every attempt's files, each attempt with a receipt."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from grader.lms.inbox import Item, read_small_file
from grader.lms.platforms.interface import Platform
from grader.lms.students import Claim
from grader.lms.times import parse_time
from grader.submission.wanted import Wanted
from grader.text import decode_text

_BLACKBOARD = re.compile(r"(?P<head>.+?_.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)")
_RECEIPT_BYTES = 1 << 20


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    matches = [(item, found) for item in items if (found := _BLACKBOARD.fullmatch(item.name))]
    people, original_names = {}, {}
    for item, found in matches:
        if not found["file"]:
            receipt = decode_text(read_small_file(item, _RECEIPT_BYTES) or b"")
            person = re.match(r"Name: *(.*?) *\(([^()]+)\) *\n", receipt)
            if person and found["head"].endswith(f"_{person[2]}"):
                people[found["head"]] = person[1], person[2]
            for original, stored in re.findall(r"Original filename: *(.+)\n\s*Filename: *(.+)", receipt):
                original_names[found["head"], stored.strip()] = original.strip()
    # Both the assignment's title and a username may hold underscores.
    title = _shared_title([found["head"] for _, found in matches])
    for item, found in matches:
        head = found["head"]
        name, username = people.get(head, ("", head.removeprefix(f"{title}_")))
        yield Claim(
            owner=head,
            id=username,
            name=name,
            item=item,
            file_name=original_names.get((head, item.name)) or found["file"] or "",
            is_receipt=not found["file"],
            attempt=found["time"],
            time=parse_time(found["time"]),
        )


def _shared_title(heads: Sequence[str]) -> str:
    columns = zip(*(head.split("_")[:-1] for head in heads), strict=False)
    return "_".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, columns))


PLATFORM = Platform(name="Blackboard", claims=claims)
