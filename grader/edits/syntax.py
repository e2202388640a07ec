"""Code as far as edits need to know it, alike in every language.

Each character of a text here stands for one byte of its UTF-8, so the parsers' offsets index it directly.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, TypeAlias

from msgspec import Struct

Kind: TypeAlias = Literal[
    "name", "word", "operator", "number", "constant", "text",
    "binary", "comparison", "logic", "unary", "cast", "choice",
    "call", "index", "slice", "member", "items", "group", "other",
]  # fmt: skip
"""A `name` is a variable. A `word` names a function or a member. A `group` is in brackets."""
Role: TypeAlias = Literal[
    "value", "test", "bound", "operand", "base", "argument", "iterable", "target", "callee", "effect"
]
Form: TypeAlias = Literal[
    "assign", "update", "effect", "return", "jump", "declare", "if", "loop", "function", "other"
]

WHOLE, REAL, ITEMS = "whole", "real", "items"
NUMBERS = (WHOLE, REAL)
LOOSE = ("binary", "comparison", "logic", "unary", "cast", "choice", "other")


def narrow(text: str) -> str:
    return text.encode(errors="replace").decode("latin-1")


def wide(text: str) -> str:
    return text.encode("latin-1").decode(errors="replace")


class Node(Struct, eq=False):
    """An expression, or an operator."""

    kind: Kind
    start: int
    end: int
    line: int
    text: str
    role: Role = "value"
    parts: list["Node"] = []
    operator: "Node | None" = None
    further: list["Node"] = []
    """The other operators of `a < b < c`."""
    sort: str = ""
    """What it holds, as far as the text tells: a kind of number, items, or a type of C's."""

    @property
    def operators(self) -> list["Node"]:
        return [self.operator, *self.further] if self.operator else []

    @property
    def tight(self) -> str:
        """Its text as an operand."""
        return f"({self.text})" if self.kind in LOOSE else self.text

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()


class Statement(Struct, eq=False):
    form: Form
    start: int
    end: int
    line: int
    text: str
    head_end: int
    """The last line before its blocks."""
    last_line: int
    parts: list[Node] = []
    """Of an assignment: the target, then the value."""
    operator: Node | None = None
    blocks: list[list["Statement"]] = []
    indent: str | None = None
    """None unless it is the first on its line."""
    is_bare: bool = False
    """In C, it is the whole body of an `if` or a loop, with no braces."""
    variables: Mapping[str, str] = {}
    """Those that it can see, with their sorts."""
    counters: Mapping[str, str] = {}
    """Those that a loop of C's declares in its head."""
    extras: list[tuple[int, int, str, int]] = []
    """Edits that only its language knows: start, end, new text and rank."""

    def walk(self) -> Iterator["Statement"]:
        yield self
        for block in self.blocks:
            for statement in block:
                yield from statement.walk()

    def nodes(self) -> Iterator[Node]:
        """Its own, without those of its blocks."""
        for part in self.parts:
            yield from part.walk()


class Definition(Struct, eq=False):
    """A function, a class, a macro or another statement at the top level of a file."""

    file: str
    statement: Statement
    makes: frozenset[str]
    uses: frozenset[str]
    parameters: tuple[str, ...] = ()


class Edit(Struct, frozen=True):
    file: str
    start: int
    end: int
    new: str
    line: int
    """Where the fault is, if this edit is its cure."""
    rank: int
    """From 1 for the commonest slips. The larger the change, the higher."""
    reach: tuple[int, int]
    """It can change nothing in a call that runs none of these lines."""
    doubt: int = 0
    """Counts against it as rank does, in choosing among edits."""

    @property
    def weight(self) -> int:
        return self.rank + self.doubt


def spliced(text: str, changes: Iterable[tuple[int, int, str]], offset: int = 0) -> str:
    """`text` starts at `offset` in its file. The changes do not overlap."""
    pieces, done = [], 0
    for start, end, new in sorted(changes):
        pieces += [text[done : start - offset], new]
        done = end - offset
    return "".join(pieces) + text[done:]


def edited(text: str, edits: Iterable[Edit], offset: int = 0) -> str:
    return spliced(text, ((each.start, each.end, each.new) for each in edits), offset)


def reached(definitions: Iterable[Definition], names: Iterable[str]) -> list[Definition]:
    """Those that make the names, and whatever they name in turn, in their own order."""
    waiting, wanted, found = list(definitions), set(names), set[Definition]()
    while new := [each for each in waiting if each not in found and each.makes & wanted]:
        found.update(new)
        wanted.update(*(each.uses for each in new))
    return [each for each in waiting if each in found]
