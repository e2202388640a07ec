"""A program in Python. Each run is a new worker, which costs a fork and not an interpreter."""

import os
import shlex

import msgspec
from msgspec.structs import replace

from grader.result import FailureKind
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Preparation
from grader.runners.program.launch import INPUT, OUTPUT, Launch, Request, Run
from grader.runners.python import explain
from grader.runners.python.modules import worker_modules
from grader.runners.python.runner import IMPORT, LOAD_BYTES
from grader.runners.stops import fault_of_stop, garbled_reply
from grader.runners.text.interface import READS, Commands, Ended
from grader.sandbox.sandbox import Workspace
from grader.storage.files import read_file
from grader.submission.model import Submission
from grader.values.wire import LENGTH, Error, frame


class Interpreted:
    def __init__(self, rubric: Rubric, submission: Submission, workspace: Workspace, seed: int) -> None:
        self._submission = submission
        provided = {name: read_file(path) for name, path in rubric.provided.items()}
        self._folder = workspace.new_folder(submission.encoded_sources() | dict(submission.data) | provided)
        data = {
            name: each for name, each in provided.items() if not name.endswith((".py", ".c", ".cpp", ".h"))
        }
        self._launch = Launch(submission, workspace, None, data)
        self._modules = worker_modules(rubric, (file.text for file in submission.sources))
        # Seeding means importing numpy.random, which most programs need not wait for.
        self._seed = seed if any("random" in file.text for file in submission.sources) else None

    def prepare(self) -> Preparation:
        run = self._run(Request((), b"", IMPORT), only_compile=True)
        if error := _error_of(run):
            problem, findings, needs_review = explain.syntax_problem(error, self._submission)
            return Preparation(problem, notes=findings, needs_review=needs_review)
        if run.stop.excess or run.stop.status:
            return Preparation(
                f"Reading {self._submission.main.path} {fault_of_stop(run.stop, IMPORT, ()).message}."
            )
        return Preparation()

    def run(self, function: Function, request: Request) -> Ended:
        run = self._run(request, only_compile=False)
        printed, findings = explain.split_crash_dump(run.printed, str(self._folder), self._submission)
        printed = printed.replace(f"{self._folder}{os.sep}", "")
        if not run.reply or run.stop.excess:
            return Ended(run, printed, findings=findings, status=run.stop.status)
        if (error := _error_of(run)) is None:
            return Ended(run, printed, garbled_reply())
        if error.type == "EOFError":
            return Ended(
                run, printed, findings=explain.findings_at(self._submission, error.lines), ran_out=True
            )
        fault = explain.fault_of_error(error, function, self._submission, ())
        if error.type == "FileNotFoundError":
            fault = replace(
                fault, advice="Open a file by the name that you are given, with no folder before it."
            )
        return Ended(run, printed, fault)

    def commands(self, function: Function, request: Request, kind: FailureKind) -> Commands:
        return Commands(shlex.join(["python3", self._submission.name]))

    def _run(self, request: Request, *, only_compile: bool) -> Run:
        allowance = request.allowance
        message = {
            "type": "run",
            "folder": str(self._folder),
            "file": self._submission.main.path,
            "args": request.flags,
            "streams": (INPUT, OUTPUT, READS),
            "only_compile": only_compile,
            "most_bytes": request.most_bytes,
            "memory": allowance.resident_bytes,
            "seed": self._seed,
        }
        roomier = allowance._replace(resident_bytes=allowance.resident_bytes + LOAD_BYTES)
        return self._launch.run_worker(
            self._folder, self._modules, frame(message), replace(request, allowance=roomier)
        )


def _error_of(run: Run) -> Error | None:
    try:
        return msgspec.json.decode(run.reply[LENGTH.size :], type=Error)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        return None
