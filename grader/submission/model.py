"""A student's files, read into memory and decoded."""

from functools import lru_cache

from msgspec import Struct

from grader.result import Finding


class SourceFile(Struct, frozen=True):
    path: str
    """Relative to the main file's folder (for a C++ program, to the folder that holds all of its files),
    with forward slashes, and safe to create."""
    text: str
    """Decoded, with no byte-order mark and with plain newlines."""

    @property
    def lines(self) -> tuple[str, ...]:
        return _split(self.text)

    def finding(self, line: int, message: str) -> Finding:
        """A remark that points at one of this file's lines."""
        lines = self.lines
        code = lines[line - 1][:200] if 1 <= line <= len(lines) else ""
        return Finding(message, self.path, line, code)


class LeftOut(Struct, frozen=True):
    """A cell, or a statement in one, that is not run."""

    names: frozenset[str]
    """What it would have defined."""
    note: Finding
    needs_review: bool = False
    """It is written for a later Python."""


class Notebook(Struct, frozen=True):
    """How a notebook's cells, or a script that was exported from them, became one file of plain Python."""

    starts: tuple[tuple[int, int], ...] = ()
    """The file's line at which each cell starts, and the cell's number, counting every cell from 1."""
    left_out: tuple[LeftOut, ...] = ()
    """What Python cannot read."""
    not_code: tuple[LeftOut, ...] = ()
    """Markdown and the like that looks like code. It is mentioned only where one of its names is missing."""
    written: tuple[tuple[str, str], ...] = ()
    """The path and text of each file that `%%writefile` makes."""
    origins: tuple[int, ...] = ()
    """If a script's lines have moved, the student's number for each."""
    as_written: tuple[tuple[int, str], ...] = ()
    """For staff, the number and text of each cell of code that is not in the file, or not word for word."""


class Submission(Struct, frozen=True):
    language: str
    name: str
    """The main file's name as the student saved it."""
    main: SourceFile
    """Under the rubric's name for it, except in a program. A notebook's code cells are joined."""
    others: tuple[SourceFile, ...] = ()
    """Helper modules, headers and text files."""
    data: tuple[tuple[str, bytes], ...] = ()
    """The path and content of each other file, such as a picture."""
    notes: tuple[Finding, ...] = ()
    notebook: Notebook = Notebook()
    has_unnamed_work: bool = False
    """It has Python of the student's own, but fills in no `def` of the rubric's functions."""

    @property
    def sources(self) -> tuple[SourceFile, ...]:
        return (self.main, *self.others)

    def encoded_sources(self) -> dict[str, bytes]:
        """By path, ready to be written out."""
        return {file.path: file.text.encode("utf-8", "replace") for file in self.sources}

    def finding(self, path: str, line: int, message: str) -> Finding | None:
        """A remark about a line, or None if `path` is not one of the student's files."""
        return next((file.finding(line, message) for file in self.sources if file.path == path), None)


@lru_cache(maxsize=4)
def _split(text: str) -> tuple[str, ...]:
    """Kept, as a long file may get a remark on each of its lines."""
    return tuple(text.split("\n"))
