"""What running a program needs of each language."""

from typing import Protocol

from msgspec import Struct

from grader.result import FailureKind, Finding
from grader.rubric.model import Function
from grader.runners.interface import Preparation
from grader.runners.program.launch import Request, Run
from grader.values.outcome import Fault

READS = ".reads"
"""The file in which a run notes its reads: a line is `START END`, `AT` for one within a line, or `end`."""


class Ended(Struct, frozen=True):
    run: Run
    printed: str
    """Its standard error, without any report."""
    fault: Fault | None = None
    """What the language says went wrong. A limit or a signal needs none."""
    findings: tuple[Finding, ...] = ()
    """The lines that were running, if it was stopped."""
    status: int = 0
    ran_out: bool = False
    """It stopped because it asked for input when none was left."""
    stray: Fault | None = None
    leak: Fault | None = None


class Commands(Struct, frozen=True):
    start: str
    build: str = ""
    cause: str = ""
    """Why the failure may not show in the student's usual build."""


class Executable(Protocol):
    def prepare(self) -> Preparation: ...

    def run(self, function: Function, request: Request) -> Ended: ...

    def commands(self, function: Function, request: Request, kind: FailureKind) -> Commands:
        """With which a student sees this failure too."""
