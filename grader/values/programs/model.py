"""One run of a program: what it is given, what it gives, and how that is compared."""

import shlex
from functools import cached_property
from typing import ClassVar

from msgspec import Struct, field

from grader.rubric.schema import OutputForm
from grader.values.model import Case, Outputs

RUN = "run"
_BYTES_PER_VALUE, _MAX_PASTED = 6, 4000


class Given(Struct, frozen=True, omit_defaults=True):
    args: tuple[str, ...] = ()
    stdin: bytes = b""
    files: dict[str, bytes] = {}

    @property
    def nbytes(self) -> int:
        return len(shlex.join(self.args)) + len(self.stdin) + sum(map(len, self.files.values()))

    @property
    def identity(self) -> object:
        return self.args, self.stdin, tuple(self.files.items())


class Ran(Struct, frozen=True, omit_defaults=True):
    output: bytes = b""
    reads: tuple[tuple[int, int], ...] = ()
    """Each time that it needed a new line of input: where a prompt that it named began, and where the
    output then ended. The two are equal but for Python's `input`."""
    status: int = 0
    files: dict[str, bytes] = {}
    """Those that it made or changed."""
    met_the_end: bool = False
    """It asked for input when none was left."""
    reads_within: tuple[int, ...] = ()
    """Where the output ended each time that it needed the next word of a line."""

    @property
    def nbytes(self) -> int:
        return len(self.output) + sum(map(len, self.files.values()))


class Rules(Struct, frozen=True, omit_defaults=True):
    """The rubric's `compare`, as it applies to a case."""

    output: OutputForm = "lines"
    ignore_case: bool = False
    after: str = ""
    tolerance: str = ""
    any_order: bool = False
    prompts: bool = False
    status: bool = False
    files: tuple[str, ...] | None = None


class ProgramCase(Case, frozen=True, eq=False, kw_only=True, omit_defaults=True):
    kind: ClassVar[str] = "programs"

    given: Given
    expected: Ran | None = None
    """None while it is put to the reference."""
    rules: Rules = Rules()
    inputs: dict[str, str] = field(default_factory=dict)
    """As Python, for a course's `check`, and to say when a program fails."""
    origin: str = ""
    """The seed that it was drawn from. A listed one has none."""

    @property
    def right(self) -> Ran:
        return self.expected or Ran()

    @cached_property
    def size(self) -> int:
        return (self.given.nbytes + self.right.nbytes) // _BYTES_PER_VALUE

    @property
    def input_size(self) -> int:
        return self.given.nbytes

    @property
    def can_be_pasted(self) -> bool:
        return self.given.nbytes <= _MAX_PASTED

    @property
    def answer(self) -> Outputs:
        return {RUN: self.right}

    @property
    def answer_size(self) -> int:
        """Most of what a program prints is the same in every run."""
        return self.right.nbytes // (4 * _BYTES_PER_VALUE)

    @property
    def repeats(self) -> int:
        """Each run is a new process, so no second one can meet what a first left."""
        return 1


def text_of(data: bytes) -> str:
    return data.decode(errors="surrogateescape")


def is_text(data: bytes) -> bool:
    return b"\0" not in data and data.decode(errors="ignore").encode() == data
