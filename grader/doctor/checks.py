"""What the doctor examines, and what it finds."""

import textwrap
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Literal

from msgspec import Struct

from grader.errors import GraderError
from grader.rubric.model import Rubric
from grader.values.model import Gold

_MARGIN = 22


class Subject(Struct, frozen=True):
    """An assignment that is to be graded on this machine."""

    rubric: Rubric
    languages: tuple[str, ...]
    released_gold: Gold | None = None
    """That of a student's repository, which has no reference and runs only its owner's code."""
    secrets: tuple[Path, ...] = ()
    """More that no submission may read, beside the rubric and the reference."""


class Check(Struct, frozen=True):
    state: Literal["ok", "warning", "FAULT"]
    """With a warning, right work still gets its points. With a fault, grades cannot be trusted."""
    topic: str
    finding: str

    def __str__(self) -> str:
        first, _, rest = self.finding.strip().partition("\n")
        lines = [f"{self.state:<9}{self.topic:<{_MARGIN - 10}} {first}", textwrap.indent(rest, " " * _MARGIN)]
        return "\n".join(filter(None, lines))


def guarded(topic: str, examine: Callable[[], Iterable[Check]]) -> Iterator[Check]:
    """An error is a finding like any other, and the next topic is still examined."""
    try:
        yield from examine()
    except (GraderError, OSError) as error:
        yield Check("FAULT", topic, str(error))
