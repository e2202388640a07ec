"""What reviews have changed, for undoing it. No grade depends on this."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Literal

import msgspec

from grader.classroom.scores.overrides import Override, Slot
from grader.report.store import safe_json


class Change(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    id: str = msgspec.field(default_factory=lambda: os.urandom(6).hex())
    role: Literal["do", "undo", "redo", "forget"] = "do"
    """`forget` accepts that lines were removed by hand."""
    summary: str
    before: tuple[Override, ...] = ()
    after: tuple[Override, ...] = ()
    marker: str = ""
    reverts: str = ""
    queue: str = ""
    item: str = ""
    """Where on the page it was made."""


def agree(one: Override | None, other: Override | None) -> bool:
    return (one and (one.score, one.comment)) == (other and (other.score, other.comment))


class History:
    """A file with a change on each line, which several reviews may share."""

    def __init__(self, path: Path) -> None:
        self._path, self._read_to = path, 0
        self._changes: dict[str, Change] = {}
        self._written: dict[Slot, tuple[Override | None, Override]] = {}

    def catch_up(self) -> bool:
        """Whether another review has added to it."""
        known = len(self._changes)
        with suppress(OSError), self._path.open("rb") as file:
            file.seek(self._read_to)
            data = file.read()
            data = data[: data.rfind(b"\n") + 1]
            self._read_to += len(data)
            for line in filter(None, data.split(b"\n")):
                with suppress(ValueError):  # A kill may have cut it short.
                    self._take(msgspec.json.decode(line, type=Change))
        return len(self._changes) > known

    def add(self, change: Change) -> None:
        """The change itself is saved already, so a failure here costs only its undoing after a restart."""
        self._take(change)
        with suppress(OSError), self._path.open("ab") as file:
            is_up_to_date = file.tell() == self._read_to
            file.write(b"\n" + safe_json(msgspec.json.encode(change)) + b"\n")
            if is_up_to_date:
                self._read_to = file.tell()

    def last(self, marker: str, *, undone: bool) -> Change | None:
        """What this person would undo next; or, with `undone`, the undoing that they would take back."""
        reverted = set()
        for change in reversed(self._changes.values()):
            if change.marker != marker or change.role == "forget":
                continue
            if change.id not in reverted and (change.role == "undo") == undone:
                return change
            if undone and change.role == "do":
                return None
            reverted.add(change.reverts)
        return None

    def lost(self, overrides: Mapping[Slot, Override]) -> list[Override]:
        """Lines that are gone, or back as they were: so it looks when an editor saves an older copy."""
        return [
            after
            for slot, (before, after) in self._written.items()
            if not agree(now := overrides.get(slot), after) and (now is None or agree(now, before))
        ]

    def _take(self, change: Change) -> None:
        if change.id in self._changes:
            return
        self._changes[change.id] = change
        before = {each.slot: each for each in change.before}
        for slot in before:
            self._written.pop(slot, None)
        self._written.update({each.slot: (before.get(each.slot), each) for each in change.after})
