"""Hiding whose work it is. This is against bias, not against a marker who wants to know."""

import re
from typing import Any, TypeVar, cast

from msgspec import Struct
from msgspec.structs import replace

from grader.review.graded import Paper

T = TypeVar("T")

MASK = "•••"
_ADDRESS = r"[\w.+-]{1,64}@[\w-]{1,64}\.[\w.-]{1,200}"
_TEXTS = frozenset(
    ["submission", "file", "code", "printed", "message", "problem", "compiler_output", "title"]
)


def label(paper: Paper, *, blind: bool) -> str:
    return f"Submission {paper.number}" if blind else paper.entry.student.name or paper.id


class Mask:
    """Takes the student's own names and ids, and any email address, out of a text."""

    def __init__(self, paper: Paper, *, blind: bool) -> None:
        people = (paper.entry.student, *paper.entry.student.members) if blind else ()
        ids = {own.partition("@")[0] for each in people for own in (each.id, *each.aliases)}
        names = {word for each in people for word in re.findall(r"[^\W\d_]{2,}", f"{each.name} {each.id}")}
        # A short number would hide every other use of it.
        long_ids = {each for each in ids if len(each) >= (4 if each.isdigit() else 3)}
        self.words = sorted(names | long_ids, key=lambda each: (-len(each), each))
        own = rf"|(?<![^\W_])(?:{'|'.join(map(re.escape, self.words))})(?![^\W\d_])" if self.words else ""
        self._pattern = re.compile(_ADDRESS + own, re.IGNORECASE) if blind else None

    def __call__(self, text: str) -> str:
        return self._pattern.sub(MASK, text) if self._pattern else text

    def throughout(self, value: T) -> T:
        """`value` is a result or a part of one."""
        return cast(T, self._visit(value)) if self._pattern else value

    def _visit(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(self._visit, value))
        if not isinstance(value, Struct):
            return value
        fields = {name: getattr(value, name) for name in value.__struct_fields__}
        masked = {
            name: self(field) if name in _TEXTS and isinstance(field, str) else self._visit(field)
            for name, field in fields.items()
        }
        return replace(value, **masked)
