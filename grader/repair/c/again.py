"""Runs a program's `main` many times in one process, which is fifty times as quick. See again.c."""

import re
import struct
import sys
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.rubric.model import Function
from grader.runners.compiling.provided import readable_with
from grader.runners.compiling.sanitiser import ENVIRONMENT, SANITISER_BYTES
from grader.runners.interface import allowance_for
from grader.runners.program.build import Builder
from grader.runners.program.runner import command_for
from grader.runners.text.interface import READS
from grader.runners.text.runner import ran_of
from grader.sandbox.job import Job
from grader.sandbox.process import Process, Stopped
from grader.submission import scan
from grader.submission.model import Submission
from grader.values.arrays.wire.formats import Format, NoPicture
from grader.values.arrays.wire.raw import most_returned
from grader.values.kinds import is_right
from grader.values.model import Case
from grader.values.programs.model import RUN, ProgramCase

# As in again.c.
_REQUEST, _REPLY = struct.Struct("=4Q"), struct.Struct("=3Q")
_MOST_ARGUMENTS, _MOST_BYTES = 256, 1 << 20
_SPARE_BYTES, _NOTE_BYTES, _BYTES_PER_VALUE = 4000, 16, 16
# What these leave behind would reach the next run.
_LASTING = re.compile(
    r"\b(?:f?open|freopen|[io]?fstream|fclose|atexit|signal|sigaction|setv?buf|setlocale|thread|pthread_\w+"
    r"|f?wscanf|wcin|f?getw(?:c|char|s))\b"
)


def can_run_again(submission: Submission, provided: bytes) -> bool:
    """`provided` is the course's code in it."""
    text = "\n".join((*(each.text for each in submission.sources), provided.decode(errors="replace")))
    return sys.platform == "linux" and not _LASTING.search(scan.code_of(text, python=False))


class Feed(NamedTuple):
    """What one run is given."""

    args: Sequence[str]
    stdin: bytes
    room: int
    """For any one file. It stops a loop that prints."""

    @property
    def fits(self) -> bool:
        return len(self.args) < _MOST_ARGUMENTS and max(self.room, len(self.stdin)) < _MOST_BYTES


class Again:
    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._process: Process | None = None
        self.has_started = self.was_too_slow = False

    def run(self, function: Function, case: Case, given: Feed) -> tuple[bytes, bytes, int] | None:
        """What it printed, the notes of its reads, and its status. None if the process ended."""
        allowance = allowance_for(function, case, SANITISER_BYTES)
        builder = self._builder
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
            head = _REQUEST.pack(len(given.args), len(arguments), len(given.stdin), given.room)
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


class Calls:
    """What each case feeds a program, and whether what comes out is right."""

    def __init__(self, functions: Sequence[Function], pictures: Format | None) -> None:
        """`pictures` is None for a program that reads and prints."""
        self._functions, self._pictures = {each.id: each for each in functions}, pictures
        self._feeds: dict[Case, Feed | None] = {}
        # Most edits give an output that another has given.
        self.passes = lru_cache(maxsize=1024)(self._passes)

    def feed(self, function: Function, case: Case) -> Feed | None:
        """None if the case needs a process of its own."""
        if case not in self._feeds:
            feed = self._feed(function, case)
            self._feeds[case] = feed if feed and feed.fits else None
        return self._feeds[case]

    def _feed(self, function: Function, case: Case) -> Feed | None:
        if isinstance(case, ProgramCase):
            given = case.given
            room = _SPARE_BYTES + 4 * case.right.nbytes + _NOTE_BYTES * given.nbytes
            return None if given.files or case.right.files else Feed(given.args, given.stdin, room)
        assert self._pictures
        flags, picture = command_for(function, case, self._pictures)
        return Feed(flags, picture, _SPARE_BYTES + _BYTES_PER_VALUE * case.size)

    def _passes(self, case: Case, output: bytes, notes: bytes, status: int) -> bool:
        function = self._functions[case.function]
        if not self._pictures:
            return is_right(case, {RUN: ran_of(output, notes, status, {})}, function)
        try:
            picture, _ = self._pictures.find(output, most_returned(case.size))
        except NoPicture:
            return False
        return is_right(case, {function.outputs[0].name: picture}, function)
