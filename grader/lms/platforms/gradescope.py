"""Gradescope's export: a folder for each submission, and one YAML file that says whose it is."""

import base64
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import yaml

from grader.errors import UsageError
from grader.lms.inbox import Item, read_small_file
from grader.lms.platforms.interface import Platform
from grader.lms.students import Claim
from grader.lms.times import parse_time
from grader.rubric.yaml_reader import YamlLoader
from grader.storage.text import decode_text
from grader.submission.wanted import Wanted

METADATA = "submission_metadata.yml"
_METADATA_BYTES = 1 << 30
_DEEPEST = 200


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    by_name = {item.name: item for item in items}
    if METADATA not in by_name:
        return
    people, times = _read_metadata(by_name[METADATA])
    folders = {name for name in by_name if re.fullmatch(r"submission_\d+", name)}
    for folder in sorted(folders | people.keys()):
        # Every member of a group gets the group's grade.
        for number, person in (people.get(folder) or {0: {}}).items():
            sid, email = person.get(":sid", ""), person.get(":email", "")
            yield Claim(
                owner=email.casefold() or f"{sid or (folder, number)} {person.get(':name')}",
                id=sid or email or folder,
                name=person.get(":name", ""),
                aliases=tuple(filter(None, (sid, email))),
                item=by_name.get(folder),
                attempt=folder,
                time=parse_time(times.get(folder, "")),
                note="" if person else f"{METADATA} does not say whose this is.",
            )


def _read_metadata(item: Item) -> tuple[dict[str, dict[int, dict[str, str]]], dict[str, str]]:
    data = read_small_file(item, _METADATA_BYTES)
    if data is None:
        raise UsageError(f"{METADATA}: is not a regular file of at most 1 GB")
    people: dict[str, dict[int, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    times = {}
    try:
        # Real exports have document ends between their records.
        for path, value in _scalars(re.sub(r"(?m)^\.\.\. *$", "", decode_text(data))):
            match path:
                case (str(folder), ":submitters", int(number), str(key)):
                    people[folder][number][key] = "" if value in ("~", "null") else value.strip()
                case (str(folder), ":created_at"):
                    times[folder] = value
    except (yaml.YAMLError, ValueError) as error:
        cause = " ".join(str(error).split())
        raise UsageError(f"{METADATA}: cannot be read: {cause}. Export the submissions again.") from error
    return people, times


def _scalars(text: str) -> Iterator[tuple[tuple[str | int | None, ...], str]]:
    """Each value as text, with the keys that lead to it. Old results make the file too large for a tree."""
    path: list[str | int | None] = []  # None stands for a mapping that awaits its next key.
    anchors: dict[str | None, str] = {}
    for event in yaml.parse(text, YamlLoader):
        if isinstance(event, yaml.CollectionStartEvent):
            path.append(None if isinstance(event, yaml.MappingStartEvent) else 0)
            if len(path) > _DEEPEST:
                raise ValueError("it is nested too deeply")
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            path.pop()
        elif isinstance(event, yaml.NodeEvent):
            if isinstance(event, yaml.ScalarEvent):
                is_binary = (event.tag or "").endswith("binary")
                anchors[event.anchor] = (
                    decode_text(base64.b64decode(event.value)) if is_binary else event.value
                )
            value = anchors.get(event.anchor, "")
            if path and path[-1] is None:
                path[-1] = value
                continue
            yield tuple(path), value
        if path:
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else None


PLATFORM = Platform(name="Gradescope", claims=claims, own_file=METADATA)
