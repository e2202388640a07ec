"""How each platform names the files of its download. A layout claims the items that it recognises."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import PurePosixPath

from msgspec.structs import replace

from grader.classroom.inbox import Item, read_small_file
from grader.classroom.students import Claim
from grader.classroom.times import parse_time
from grader.submission import scan
from grader.submission.wanted import Wanted
from grader.text import decode_text

_CANVAS_FILE = r"_(?:(?P<upload>\d+)_(?P<file>.+)|(?P<entry>(?:text|link)\.html))"
_CANVAS = (
    re.compile(r"(?P<late>LATE_)?(?P<name>)anon_(?P<id>[A-Za-z0-9]+)" + _CANVAS_FILE),
    re.compile(r"(?P<name>[^ A-Z]*?)_(?P<late>LATE_)(?P<id>\d+)" + _CANVAS_FILE),
    re.compile(r"(?P<name>[^ A-Z]*?)_(?P<late>)(?P<id>\d+)" + _CANVAS_FILE),
)
_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
_BLACKBOARD = re.compile(r"(?P<head>.+?_.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)")
_BRIGHTSPACE = re.compile(
    r"(?P<ids>(?P<id>\d+)-\d+) - (?P<name>.+?) - (?P<time>.*?\d{4}.*?)(?: - (?P<file>.+))?"
)
_RECEIPT_BYTES = 1 << 20
_NOBODYS = frozenset({"readme", "index", "license", "grades", "gradebook", "overrides", "roster"})


def canvas(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    matches = [
        (item, m)
        for item in items
        if (m := next(filter(None, (p.fullmatch(item.name) for p in _CANVAS)), None))
    ]
    uploads = Counter(found["upload"] for item, found in matches if found["upload"] and not item.is_folder)
    if len(uploads) == 1 < uploads.total() and len({found["id"] for _, found in matches}) == 1:
        return  # Each upload has a number of its own, so these are names like hw_1_2_someone.py.
    if len({(found["id"], found["name"]) for _, found in matches}) > len(
        {found["id"] for _, found in matches}
    ):
        return  # Each user has one name, so these are names like someone_2026_03_hw.py.
    latest: dict[tuple[str, str], Claim] = {}
    for item, found in sorted(matches, key=lambda pair: int(pair[1]["upload"] or 0)):
        name = found["file"] or found["entry"]
        claim = Claim(
            owner=found["id"],
            id=found["id"],
            name=found["name"],
            item=item,
            file_name=name,
            marked_late=bool(found["late"]),
        )
        key = (claim.owner, _without_counter(name, wanted))
        if earlier := latest.get(key):
            yield replace(earlier, attempt="earlier")
        latest[key] = replace(claim, attempt="latest")
    yield from latest.values()


def _without_counter(name: str, wanted: Wanted) -> str:
    """Canvas numbers a name that is uploaded again, but a real `part-1.py` looks the same."""
    plain = scan.plain_name(PurePosixPath(name))
    expected = any(plain == scan.plain_name(wanted.file(each)) for each in wanted.languages)
    return plain.name if expected or plain.suffix in scan.ARCHIVE_SUFFIXES else name


def moodle(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    for item in items:
        if found := _MOODLE.fullmatch(item.name):
            yield Claim(
                owner=found["id"],
                id=found["id"],
                name=found["name"],
                item=item,
                file_name=found["file"] or "",
            )


def brightspace(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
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


def blackboard(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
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


def plain_folder(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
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
