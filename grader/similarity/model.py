"""What is compared, and what is found."""

from collections.abc import Callable, Mapping
from pathlib import PurePosixPath

from msgspec import Struct

from grader.submission import scan
from grader.submission.model import SourceFile, Submission

PYTHON = "python"
_C_SUFFIXES = scan.CPP_SUFFIXES | scan.HEADER_SUFFIXES | {".c", ".cu"}


class Work(Struct, frozen=True, kw_only=True):
    """One student's submission."""

    id: str
    name: str = ""
    owner: str
    """Equal for the members of a team, and for one student in two terms. Such works are never paired."""
    version: str
    """Equal where the files are."""
    load: Callable[[], Submission | None]
    """So that a class is never all in memory, and an unchanged one is not read."""
    is_earlier: bool = False
    wrong_answers: Mapping[str, str] = {}
    """The function of each, by a key that is equal where two are wrong in the same way."""


class Pair(Struct, frozen=True):
    a: Work
    b: Work
    score: float
    wrong_answers: tuple[str, ...] = ()
    """The functions to which both give the same rare wrong answers."""

    @property
    def shown_score(self) -> str:
        return f"{self.score:.3f}"


def is_code(path: str, language: str) -> bool:
    suffix = PurePosixPath(path).suffix.lower()
    return suffix == ".py" if language == PYTHON else suffix in _C_SUFFIXES


def code_files(submission: Submission) -> list[SourceFile]:
    """A notebook's cell that grading left out, as for a syntax error, counts as a file."""
    run = {cell for _, cell in submission.notebook.starts}
    cells = ((cell, text) for cell, text in submission.notebook.as_written if cell not in run)
    return [
        submission.main,
        *(each for each in submission.others if is_code(each.path, submission.language)),
        *(SourceFile(f"{submission.name}, cell {cell}", text) for cell, text in cells),
    ]
