"""What an audit finds."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

from msgspec import Struct

T = TypeVar("T")


class Section(Struct, frozen=True):
    """One kind of check."""

    title: str
    summary: str
    """What was run."""
    faults: tuple[str, ...] = ()
    """Each makes the rubric unsound."""
    notes: tuple[str, ...] = ()
    """Each is worth an instructor's look, but no grade is wrong for it."""


class Audit(Struct, frozen=True):
    assignment: str
    sections: tuple[Section, ...]

    @property
    def faults(self) -> tuple[str, ...]:
        return tuple(fault for section in self.sections for fault in section.faults)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note for section in self.sections for note in section.notes)


class Track(Protocol):
    """Gives the items back one by one, and may show how far it has come."""

    def __call__(self, items: Sequence[T], activity: str) -> Iterable[T]: ...


def untracked(items: Sequence[T], activity: str) -> Iterable[T]:
    return items


def under(seeds: Sequence[int]) -> str:
    return f"under seed{'s' if len(seeds) > 1 else ''} {', '.join(map(str, seeds))}"
