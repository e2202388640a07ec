"""What a program seems to read, and the `inputs`, `args` and `stdin` that would give it that."""

import builtins
import keyword
import re
from collections.abc import Iterator, Sequence
from typing import Literal, TypeAlias

from msgspec import Struct

from grader.authoring.from_program.commands import compared_texts

Sort: TypeAlias = Literal["whole", "real", "letter", "word", "line", "file"]
_FILE = "input.txt"
_USUAL_MOST, _LARGEST = 100, 10**6


class Read(Struct, frozen=True):
    name: str
    sort: Sort
    after: str = "\n"
    """The text that follows the value."""
    source: str = ""
    """How the code may spell it, beside its name, such as `argv[2]`."""
    row: "tuple[Read, ...]" = ()
    """What each line of a file holds, if that is known."""


class Loop(Struct, frozen=True):
    steps: "tuple[Step, ...]"
    names: frozenset[str] = frozenset()
    """Those in its heading. One may be a count that was read before."""
    last: str = ""
    """The value that ends it, if any does."""


Step: TypeAlias = Read | Loop


class Reading(Struct, frozen=True):
    arguments: tuple[Read, ...]
    steps: tuple[Step, ...]
    constants: tuple[int, ...]
    code: str


class Guess(Struct, frozen=True):
    inputs: dict[str, str] = {}
    args: str = ""
    stdin: str = ""
    files: dict[str, str] = {}
    stdin_files: str = ""


def guesses(reading: Reading) -> Iterator[Guess]:
    """The likeliest first. A later one has small numbers, or takes each loop for a question asked again."""
    most = max([_USUAL_MOST, *(2 * each for each in reading.constants if each <= _LARGEST)])
    for steps in (reading.steps, tuple(_flat(reading.steps))):
        for limits in ((0, most), (1, 9)):
            yield _Writer(*limits, reading.code).guess(reading.arguments, steps)


def _flat(steps: Sequence[Step]) -> Iterator[Read]:
    for step in steps:
        yield from _flat(step.steps) if isinstance(step, Loop) else [step]


class _Writer:
    def __init__(self, least: int, most: int, code: str) -> None:
        self._code = code
        self._generators = {
            "whole": f"integers({least}, {most})",
            "real": f"round(uniform({least}, {most}), 2)",
            "letter": "text('abcdeinorstu', 1, 1)",
            "word": "words(1, 1)",
            "line": "words(1, 5)",
            "file": "lists(words(1, 5), 1, 5)",
        }
        self._inputs: dict[str, str] = {}

    def guess(self, arguments: Sequence[Read], steps: Sequence[Step]) -> Guess:
        words = []
        files: dict[str, str] = {}
        for each in arguments:
            field = self._declare(each.name, self._generator(each))
            if each.sort == "file":
                lines = f"{{{field}}}\n" if len(each.row) > 1 else f"{{{field}:lines}}\n"
                files[name := f"{field}.txt" if files else _FILE] = lines
            words.append(name if each.sort == "file" else f"{{{field}}}")
        stdin = self._stdin(steps)
        return Guess(self._inputs, " ".join(words), stdin, files)

    def _generator(self, read: Read) -> str:
        """Chance never meets a command such as `add`, so those that the code looks for are listed."""
        if read.row:
            return self._list_of(Loop(read.row), read.row, 1)
        usual = self._generators[read.sort]
        known = (
            compared_texts(self._code, read.name, read.source)
            if read.sort in ("letter", "word", "line")
            else []
        )
        return f"one_of({', '.join(map(repr, known))}, {usual})" if known else usual

    def _stdin(self, steps: Sequence[Step]) -> str:
        parts: list[str] = []
        counts: dict[str, tuple[str, int]] = {}
        """By the program's name for a whole number: the input's name, and its place among the parts."""
        for before, step in zip((None, *steps), steps, strict=False):
            if isinstance(step, Read):
                name = self._declare(step.name, self._generator(step))
                counts |= {step.name: (name, len(parts))} if step.sort == "whole" else {}
                parts += [f"{{{name}}}", step.after]
                continue
            reads = list(_flat(step.steps))
            if isinstance(before, Read) and before.name == reads[0].name:
                if not step.last:
                    continue  # It asks again until the answer will do.
                del self._inputs[parts[-2].strip("{}")], parts[-2:]  # It reads once ahead of the loop.
                counts.pop(before.name, None)
            lengths = [counts.pop(each) for each in self._counts_of(step, counts)]
            name = self._declare(
                reads[0].name if reads[0].name.endswith("s") else "values",
                self._list_of(step, reads, len(lengths)),
            )
            for depth, (count, place) in enumerate(lengths):
                del self._inputs[count]
                parts[place] = f"{{len({name}{'[0]' * depth})}}"
            parts += [_field(name, reads, len(lengths)), "\n", f"{step.last}\n" if step.last else ""]
        return "".join(parts)

    def _counts_of(self, loop: Loop, counts: dict[str, tuple[str, int]]) -> list[str]:
        """That of the loop, and of a loop within it that has another."""
        own = sorted(loop.names & counts.keys())[:1]
        inner = [each for each in loop.steps if isinstance(each, Loop)]
        return own + sorted(inner[0].names & counts.keys() - set(own))[:1] if own and inner else own

    def _list_of(self, loop: Loop, reads: Sequence[Read], counts: int) -> str:
        items = [self._generator(each) for each in reads]
        if loop.last == "0":
            items = [each.replace("(0, ", "(1, ") for each in items]
        item = items[0] if len(items) == 1 else f"({', '.join(items)})"
        return f"lists(lists({item}, 3, 3), 1, 4)" if counts > 1 else f"lists({item}, 1, 8)"

    def _declare(self, wanted: str, generator: str) -> str:
        name = base = re.sub(r"\W|^[\d_]+", "", wanted, flags=re.ASCII) or "value"
        while name in self._inputs or keyword.iskeyword(name) or name in (*vars(builtins), *_TAKEN):
            name = f"{base}{int(name[len(base) :] or 0) + 1}"
        self._inputs[name] = generator
        return name


_TAKEN = (
    "integers",
    "uniform",
    "text",
    "words",
    "lists",
    "sets",
    "dicts",
    "one_of",
    "y",
    "no",
    "on",
    "off",
    "yes",
)


def _field(name: str, reads: Sequence[Read], counts: int) -> str:
    if len(reads) == 1 or counts > 1:
        return f"{{{name}:lines}}" if reads[0].after == "\n" else f"{{{name}}}"
    if all(each.after == "\n" for each in reads):
        return f"{{sum(map(list, {name}), []):lines}}"
    return f"{{{name}}}"
