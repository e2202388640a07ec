"""What code defines and what each definition mentions, in one form for every language."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from msgspec import Struct

from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.submission.model import SourceFile

TOP_LEVEL = "the main program"
"""The name of each statement of a Python program that lies in no function."""
MOST_STEPS = 5_000
MOST_ARGUMENTS = 200
Body = TypeVar("Body", covariant=True)
Place = TypeVar("Place", bound=Hashable)
End = TypeVar("End")


class Comment(Struct, frozen=True):
    """A block comment, a docstring, or line comments that follow one another."""

    file: SourceFile
    line: int
    lines: tuple[str, ...]
    """Without the marks that open and close a comment."""
    beside_code: bool = False
    is_docstring: bool = False

    @property
    def last_line(self) -> int:
        return self.line + len(self.lines) - 1


class Use(Struct, frozen=True):
    """A name that the student did not define, in full: `numpy.cumsum`, however it was spelled.

    UNKNOWN stands for a part that is only known when the code runs, as in `?.cumsum`.
    """

    name: str
    file: SourceFile
    line: int


UNKNOWN = "?"


class Write(Struct, frozen=True):
    """A change to something that outlives the call."""

    finding: Finding
    certain: bool


class Variable(Struct, frozen=True):
    name: str
    line: int
    fleeting: bool = False
    """A loop's counter or a lambda's parameter, for which one letter is usual."""


class Block(Struct, frozen=True):
    """Statements that belong at one depth, as line numbers."""

    header: int
    statements: tuple[int, ...]
    may_be_level: bool = False
    """Common styles put these level with their header, as with `case` under `switch`."""
    anchor: int = 0
    """The line of the `if` that an `else` belongs to."""


@dataclass(frozen=True, eq=False)
class Definition(Generic[Body]):
    """A function, or else a macro, a class or a statement that sets variables outside any function."""

    names: tuple[str, ...]
    file: SourceFile
    line: int
    last_line: int
    is_function: bool
    size: int
    """How many statements it holds."""
    mentions: frozenset[str]
    """The names that it takes from outside itself."""
    body: Body
    body_line: int = 0
    """Where a function's header ends and its statements begin."""
    docstring_line: int = 0
    members: tuple[str, ...] = ()
    """A class's methods, as `Stack.push`."""
    bases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outline(Generic[Body]):
    definitions: tuple[Definition[Body], ...]
    comments: tuple[Comment, ...]

    @cached_property
    def _by_name(self) -> dict[str, list[Definition[Body]]]:
        index = defaultdict(list)
        for definition in self.definitions:
            for name in definition.names:
                index[name].append(definition)
        return dict(index)

    @property
    def functions(self) -> list[Definition[Body]]:
        return [each for each in self.definitions if each.is_function]

    def named(self, name: str) -> list[Definition[Body]]:
        return self._by_name.get(name, [])

    def reach(self, names: Iterable[str]) -> list[Definition[Body]]:
        """The definitions of these names and of all that they mention, in the order of the text."""
        seen = set(names)
        waiting = list(seen)
        reached: set[Definition[Body]] = set()
        while waiting:
            for definition in set(self.named(waiting.pop())) - reached:
                reached.add(definition)
                waiting += definition.mentions - seen
                seen |= definition.mentions
        return [each for each in self.definitions if each in reached]


def trace(starts: Iterable[Place], step: Callable[[Place, list[Place]], Iterable[End]]) -> Iterator[End]:
    """Follow values from place to place, each once. `step` yields what it finds and lists where to go on."""
    waiting = list(starts)
    seen: set[Place] = set()
    for place in waiting:
        if len(seen) > MOST_STEPS or len(waiting) > 20 * MOST_STEPS:
            raise Unreadable(Finding("The code passes its values through too many names to follow."))
        if place not in seen:
            seen.add(place)
            yield from step(place, waiting)


def join_line_comments(comments: Iterable[tuple[Comment, str]]) -> list[Comment]:
    """Make one comment of each run of one-line comments that open with the same mark."""
    runs: list[list[Comment]] = []
    expected = None
    for comment, mark in comments:
        joins = len(comment.lines) == 1 and not comment.beside_code
        if joins and (comment.line, mark) == expected:
            runs[-1].append(comment)
        else:
            runs.append([comment])
        expected = (comment.line + 1, mark) if joins else None
    return [
        Comment(
            run[0].file, run[0].line, tuple(line for each in run for line in each.lines), run[0].beside_code
        )
        for run in runs
    ]
