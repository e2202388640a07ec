"""Runs a program's `main` many times in one process, which is fifty times as quick. See again.c."""

import re
import struct
import sys
from functools import lru_cache

from grader.rubric.model import Function
from grader.runners.compiling.provided import readable_with
from grader.runners.compiling.sanitiser import ENVIRONMENT, SANITISER_BYTES
from grader.runners.interface import allowance_for
from grader.runners.program.build import Builder
from grader.runners.text.interface import READS
from grader.runners.text.runner import ran_of
from grader.sandbox.job import Job
from grader.sandbox.process import Process, Stopped
from grader.submission import scan
from grader.submission.model import Submission
from grader.values.kinds import is_right
from grader.values.programs.model import RUN, ProgramCase

# As in again.c.
_REQUEST, _REPLY = struct.Struct("=4Q"), struct.Struct("=3Q")
_MOST_ARGUMENTS, _MOST_BYTES = 256, 1 << 20
_SPARE_BYTES, _NOTE_BYTES = 4000, 16
# What these leave behind would reach the next run.
_LASTING = re.compile(
    r"\b(?:f?open|freopen|[io]?fstream|fclose|atexit|signal|sigaction|setv?buf|setlocale|thread|pthread_\w+"
    r"|f?wscanf|wcin|f?getw(?:c|char|s))\b"
)


def can_run_again(submission: Submission, provided: bytes) -> bool:
    """`provided` is the course's code in it."""
    text = "\n".join((*(each.text for each in submission.sources), provided.decode(errors="replace")))
    return sys.platform == "linux" and not _LASTING.search(scan.code_of(text, python=False))


def fits(case: ProgramCase) -> bool:
    given = case.given
    has_files = given.files or case.right.files
    return not has_files and len(given.args) < _MOST_ARGUMENTS and _room_for(case) < _MOST_BYTES


class Again:
    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._process: Process | None = None
        self.has_started = self.was_too_slow = False

    def run(self, function: Function, case: ProgramCase) -> tuple[bytes, bytes, int] | None:
        """What it printed, the notes of its reads, and its status. None if the process ended."""
        allowance = allowance_for(function, case, SANITISER_BYTES)
        builder, given = self._builder, case.given
        if is_new := self._process is None:
            job = Job(
                str(builder.workspace.new_folder({READS: b""})),
                (str(builder.program),),
                readable=readable_with(builder.program),
                environment=(*ENVIRONMENT, ("GRADER_AGAIN", "1"), ("GRADER_READS", READS)),
            )
            self._process = builder.workspace.start(job, allowance, builder.toolchain.trees)
        process, self.was_too_slow = self._process, False
        assert process
        process.allow(allowance)
        arguments = b"".join(each.encode(errors="surrogateescape") + b"\0" for each in given.args)
        try:
            self.has_started |= is_new and bool(process.receive(1))
            head = _REQUEST.pack(len(given.args), len(arguments), len(given.stdin), _room_for(case))
            process.send(head, arguments, given.stdin)
            status, printed, noted = _REPLY.unpack(process.receive(_REPLY.size))
            if max(printed, noted) > _MOST_BYTES:
                raise Stopped(None, process.end())
            text = bytes(process.receive(printed + noted))
        except Stopped as stop:
            self._process, self.was_too_slow = None, bool(stop.excess)
            return None
        return text[:printed], text[printed:], status

    def end(self) -> None:
        if self._process:
            self._process.end()
        self._process = None


class Verdicts:
    """Most edits give an output that another has given."""

    def __init__(self, function: Function) -> None:
        self._function = function
        self.passes = lru_cache(maxsize=1024)(self._passes)

    def _passes(self, case: ProgramCase, output: bytes, notes: bytes, status: int) -> bool:
        return is_right(case, {RUN: ran_of(output, notes, status, {})}, self._function)


def _room_for(case: ProgramCase) -> int:
    """For any one file. It stops a loop that prints."""
    return _SPARE_BYTES + 4 * case.right.nbytes + _NOTE_BYTES * case.given.nbytes
