"""Blackboard's download: every attempt's files, each attempt with a receipt."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from grader.lms.inbox import Item, read_small_file
from grader.lms.platforms.interface import Platform
from grader.lms.students import Claim
from grader.lms.times import parse_time
from grader.storage.text import decode_text
from grader.submission.wanted import Wanted

_BLACKBOARD = re.compile(
    r"(?P<stem>(?P<head>.+?_.+?)_(?P<word>[^\W\d_]+)_(?P<time>\d{4}(?:-\d\d){5}))(?:_(?P<file>.+)|\.txt)"
)
_FILE_NAMES = r"(?m)^[^:\n]{1,60}: *+(.++)\n(?=[^:\n]{1,60}: *+(.++))"
"""Any two labelled lines in a row: the student's name for a file comes just before the download's."""
_RECEIPT_BYTES = 1 << 20


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    matches = [(item, found) for item in items if (found := _BLACKBOARD.fullmatch(item.name))]
    # In another language than English, only the receipts show that it is Blackboard's.
    receipts = {found["stem"] for _, found in matches if not found["file"]}
    words = {
        "attempt",
        *(found["word"] for _, found in matches if found["file"] and found["stem"] in receipts),
    }
    matches = [(item, found) for item, found in matches if found["word"] in words]
    people, original_names = {}, {}
    for item, found in matches:
        if not found["file"]:
            receipt = decode_text(read_small_file(item, _RECEIPT_BYTES) or b"")
            person = re.match(r"\w+ ?: *(.*?) *\(([^()]+)\) *\n", receipt)
            if person and found["head"].endswith(f"_{person[2]}"):
                people[found["head"]] = person[1], person[2]
            for original, stored in re.findall(_FILE_NAMES, receipt):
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
