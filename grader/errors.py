"""The tree of exceptions. Each message names the culprit and the cause, and is fit to show as it is.

GraderError
  UsageError          a wrong call, path or machine set-up (exit 2)
    RubricError       a fault in a rubric or in the course files that it names
    MachineError      the machine failed, as with a full disk; never stored as a grade, and tried again
  InternalError       the grader's own fault (exit 3); never stored as a student's zero
    NoWorkerError     no worker starts, for which either may be to blame; a MachineError too
  SubmissionError     the student's files cannot be graded; becomes a result that says why
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path


class GraderError(Exception):
    """The base of every error that the grader raises on purpose."""


class UsageError(GraderError):
    """The caller asked for something that cannot be done."""


class RubricError(UsageError):
    """A course file is wrong."""

    def __init__(self, path: Path, line: int | None, problem: str) -> None:
        super().__init__(path, line, problem)
        self.path, self.line, self.problem = path, line, problem

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.problem}" if self.line else f"{self.path}: {self.problem}"


class MachineError(UsageError):
    """The machine lacks something, or failed for a moment. The same call may well succeed later."""


class InternalError(GraderError):
    """The grader failed, through no fault of the caller or the student."""


class NoWorkerError(MachineError, InternalError):
    """Tried again as the machine's fault is. Callers and scripts know it as the grader's own."""


class SubmissionError(GraderError):
    """The student's files hold nothing that can be graded."""


@contextmanager
def machine_errors() -> Iterator[None]:
    """For the grader's own files and processes, where a failed system call is the machine's fault."""
    try:
        yield
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise MachineError(f"This machine failed: {error.strerror or error}{place}.") from error
    except MemoryError as error:
        raise MachineError("This machine has too little memory for the grader.") from error


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word of which `word` may be a misspelling."""
    import difflib

    by_folded = {name.casefold(): name for name in known}
    matches = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    return by_folded[matches[0]] if matches else None


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence to follow "unknown X": the nearest known word, or else all of them."""
    names = list({name.casefold(): name for name in known}.values())
    if (meant := nearest(word, names)) is not None:
        return f"Did you mean '{meant}'?"
    return f"Choose from: {', '.join(names)}." if names else "There are none to choose from."
