"""Runs a program once, confined, as `program FLAGS < input > output` would."""

import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from grader.runners.compiling.provided import readable_with
from grader.runners.compiling.sanitiser import ENVIRONMENT
from grader.runners.compiling.toolchain import Toolchain
from grader.runners.compiling.trampoline import trampoline_in
from grader.runners.program.written import written_in
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watching.watch import Allowance
from grader.submission.model import Submission
from grader.values.wire import MAX_MESSAGE_BYTES

INPUT, OUTPUT = ".input", ".output"
# Each call pays for them. Files that the code names come first.
_MAX_FILES, _MAX_COPIED_BYTES = 50, MEGABYTE


class Request(Struct, frozen=True):
    flags: tuple[str, ...]
    given: bytes
    allowance: Allowance
    files: Mapping[str, bytes] = {}
    is_result: Callable[[str], bool] | None = None
    """Set if the files that it writes matter. A file of the student's with a result's name is left out."""
    notes: str = ""
    """A hidden one of `files`, which is read back too."""
    most_bytes: int = SCRATCH_BYTES
    environment: tuple[tuple[str, str], ...] = ()
    goes_on: bool = False
    """The sanitiser reports a fault and goes on, if the build lets it."""


class Run(Struct, frozen=True):
    output: bytes
    printed: str
    stop: Stopped
    seconds: float
    written: Mapping[str, bytes] = {}
    reply: bytes = b""
    """That of a Python worker."""


class Launch:
    def __init__(
        self,
        submission: Submission,
        workspace: Workspace,
        toolchain: Toolchain | None,
        provided: Mapping[str, bytes] | None = None,
    ) -> None:
        """The program finds the student's data files in its folder, and those that are `provided`."""
        self._workspace, self._provided = workspace, dict(provided or {})
        self._tools = toolchain.trees if toolchain else ()
        self._trampoline = trampoline_in(workspace, toolchain) if toolchain else ""
        plain = [file for file in submission.others if Path(file.path).suffix.lower() in (".txt", ".md")]
        texts = {file.path: file.text.encode(errors="replace") for file in plain}
        files = texts | dict(submission.data) | self._provided
        self._data = workspace.new_folder(files)
        code = "".join(file.text for file in submission.sources)
        self._entries = sorted(
            self._data.iterdir(),
            key=lambda each: (each.name not in code, each.name not in self._provided, each),
        )[:_MAX_FILES]
        self._small: dict[str, bytes] = {}
        for name in (each.name for each in self._entries if each.name in files):
            if len(files[name]) + sum(map(len, self._small.values())) <= _MAX_COPIED_BYTES:
                self._small[name] = files[name]

    def run(self, program: Path, request: Request, *, capped: bool = True) -> Run:
        """Both streams are real files, because programs seek in them. A sanitised one cannot be `capped`."""
        more = ":halt_on_error=0" * request.goes_on
        environment = tuple((key, value + more * (key == "ASAN_OPTIONS")) for key, value in ENVIRONMENT)
        job = Job(
            "",
            (str(program), *request.flags),
            readable=readable_with(program),
            environment=(*environment, *request.environment),
            data_bytes=2 * request.allowance.resident_bytes if capped else None,
            redirect=(INPUT, OUTPUT),
            trampoline=self._trampoline,
            sees_packages=False,
        )
        return self._run(job, request, b"")

    def run_worker(self, folder: Path, modules: tuple[str, ...], message: bytes, request: Request) -> Run:
        """A Python worker, which `message` tells to run a program in `folder`."""
        most = 2 * request.allowance.resident_bytes
        job = Job("", readable=(str(folder),), data_bytes=most, modules=modules)
        return self._run(job, request, message)

    def _run(self, job: Job, request: Request, message: bytes) -> Run:
        scratch, before = self._new_scratch(request)
        job = job._replace(scratch=str(scratch), readable=(*job.readable, str(self._data)))
        # Opened before the program runs, so it cannot put another file in its place.
        with (scratch / OUTPUT).open("rb") as output:
            process = self._workspace.start(job, request.allowance, self._tools)
            started, reply = time.perf_counter(), b""
            try:
                process.send(message)
                reply, status = process.finish(limit=MAX_MESSAGE_BYTES if message else 0)
                stop = Stopped(None, status)
            except Stopped as stopped:
                stop = stopped
            seconds = time.perf_counter() - started
            written = written_in(scratch, before, request.notes) if request.is_result else {}
            return Run(output.read(request.most_bytes), process.take_printed(), stop, seconds, written, reply)

    def _new_scratch(self, request: Request) -> tuple[Path, dict[str, bytes]]:
        """So that `fopen("texture.bmp")` finds the student's own file. A copy can be written to."""
        is_result, entries, files = request.is_result, self._entries, dict(request.files)
        if is_result:
            entries = [each for each in entries if each.name in self._provided or not is_result(each.name)]
            files = {
                each.name: self._small[each.name] for each in entries if each.name in self._small
            } | files
        scratch = self._workspace.new_folder(files | {INPUT: request.given, OUTPUT: b""})
        (scratch / OUTPUT).chmod(0o666)
        for entry in (each for each in entries if each.name not in files):
            with suppress(OSError):
                (scratch / entry.name).symlink_to(entry)
        return scratch, files
