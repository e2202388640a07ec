"""A program that reads and prints, and the runs of each of its groups."""

from pathlib import Path
from typing import Literal

from msgspec import Struct

from grader.rubric.model.domains import Domain
from grader.rubric.model.scripts import Example


class Program(Struct, frozen=True):
    stem: str
    """Of its file, in every language. Empty if that is the language's own file."""
    reference: Path | None
    """A student's repository has none."""
    driver: str
    """The provided source that holds its `main`, if any does."""
    data: tuple[Path, ...] = ()
    """Every file of `datasets` that its cases are made from."""

    @property
    def build(self) -> tuple[str, str]:
        """Entries that have the same one run the same program."""
        return self.stem, self.driver


class Runs(Struct, frozen=True):
    """A run takes one of the alternatives for each of `args`, `stdin` and `files`, with inputs filled in."""

    aim: Literal["listed", "ordinary", "edges"] = "listed"
    """`listed` is every combination, which is possible where nothing is generated."""
    args: tuple[str, ...] = ("",)
    stdin: tuple[str | Path, ...] = ("",)
    files: dict[str, tuple[str, ...]] = {}
    datasets: tuple[Path, ...] = ()
    inputs: dict[str, Domain] = {}
    where: tuple[Example, ...] = ()

    @property
    def alternatives(self) -> tuple[tuple[str | Path, ...], ...]:
        return (self.args, self.stdin, *self.files.values())
