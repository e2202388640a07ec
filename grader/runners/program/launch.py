"""Runs a program once, confined, as `program FLAGS < input > output` would."""

import time
from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from grader.runners.provided import readable_with
from grader.runners.sanitiser import ENVIRONMENT
from grader.sandbox.job import SCRATCH_BYTES, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watch import Allowance
from grader.submission.model import Submission

_INPUT, _OUTPUT = ".input", ".output"
_MAX_LINKS = 50  # Each call pays for them. Files that the code names come first.
# The sanitiser reports a fault and goes on, because the first fault need not be the fatal one.
_ENVIRONMENT = tuple(
    (key, f"{value}:halt_on_error=0" if key == "ASAN_OPTIONS" else value) for key, value in ENVIRONMENT
)


class Request(Struct, frozen=True):
    flags: tuple[str, ...]
    given: bytes
    allowance: Allowance


class Run(Struct, frozen=True):
    output: bytes
    printed: str
    stop: Stopped
    seconds: float


class Launch:
    def __init__(self, submission: Submission, workspace: Workspace, tools: tuple[Path, ...]) -> None:
        self._workspace, self._tools = workspace, tools
        plain = [file for file in submission.others if Path(file.path).suffix.lower() in (".txt", ".md")]
        texts = {file.path: file.text.encode(errors="replace") for file in plain}
        self._data = workspace.new_folder(texts | dict(submission.data))
        code = "".join(file.text for file in submission.sources)
        entries = sorted(self._data.iterdir(), key=lambda each: (each.name not in code, each))
        self._entries = entries[:_MAX_LINKS]

    def run(self, program: Path, request: Request, *, capped: bool = True) -> Run:
        """Both streams are real files, because programs seek in them. A sanitised one cannot be `capped`."""
        scratch = self._workspace.new_folder({_INPUT: request.given, _OUTPUT: b""})
        (scratch / _OUTPUT).chmod(0o666)
        for entry in self._entries:  # So that `fopen("texture.bmp")` finds the student's own file.
            with suppress(OSError):
                (scratch / entry.name).symlink_to(entry)
        job = Job(
            str(scratch),
            (str(program), *request.flags),
            readable=(*readable_with(program), str(self._data)),
            environment=_ENVIRONMENT,
            data_bytes=2 * request.allowance.resident_bytes if capped else None,
            redirect=(_INPUT, _OUTPUT),
        )
        # Opened before the program runs, so it cannot put another file in its place.
        with (scratch / _OUTPUT).open("rb") as output:
            process = self._workspace.start(job, request.allowance, self._tools)
            started = time.perf_counter()
            try:
                stop = Stopped(None, process.finish(limit=0)[1])
            except Stopped as stopped:
                stop = stopped
            seconds = time.perf_counter() - started
            return Run(output.read(SCRATCH_BYTES), process.take_printed(), stop, seconds)
