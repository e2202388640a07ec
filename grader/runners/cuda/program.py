"""One run of a built program, on one case, under one schedule."""

import time
from pathlib import Path

from msgspec import Struct

from grader.errors import RubricError
from grader.result import Finding
from grader.rubric.model import Function, Rubric
from grader.runners.compiling.provided import readable_with
from grader.runners.cuda.events import REFUSED_CALLS, STRAYS, WARNINGS, Event, split_events
from grader.runners.cuda.lines import LineFinder
from grader.runners.cuda.snapshots import Recording, record, snapshot_limit
from grader.runners.interface import allowance_for
from grader.runners.stops import fault_of_stop, out_of_memory
from grader.sandbox.job import Job
from grader.sandbox.process import Process, Stopped
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watching.watch import Allowance
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.wire.lab_files import answer_limit, input_file, read_answer
from grader.values.model import Case, Outputs
from grader.values.outcome import Fault

# glibc fills new memory with the complement of `perturb`, but not what comes from its thread cache.
_MALLOC = "glibc.malloc.tcache_count=0:glibc.malloc.perturb={}"
_ZEROS, _RUBBISH = 0xFF, 0xB4


class Run(Struct, frozen=True):
    outputs: Outputs
    """Empty if there is a fault."""
    fault: Fault | None
    events: tuple[Event, ...]
    printed: str
    seconds: float
    late_fault: Fault | None = None
    """What went wrong after the answer was handed in."""

    def first(self, *codes: str) -> Event | None:
        return next((event for code in codes for event in self.events if event.code == code), None)


class Program:
    def __init__(
        self,
        path: Path,
        rubric: Rubric,
        submission: Submission,
        workspace: Workspace,
        trees: tuple[Path, ...],
    ) -> None:
        self._path, self._rubric, self._workspace, self._trees = path, rubric, workspace, trees
        self._lab = rubric.languages[submission.language].lab
        self._lines = LineFinder(path, submission, workspace)

    def findings(self, event: Event) -> tuple[Finding, ...]:
        return self._lines.findings(event)

    def fault_of(self, event: Event) -> Fault:
        if event.code == "memory":
            return out_of_memory(self.findings(event))
        return Fault("crash", event.message, event.advice, self.findings(event))

    def input_files(self, case: Case) -> dict[str, bytes]:
        assert self._lab, "a rubric is not loaded without it"
        files = {}
        for parameter, name in self._lab.inputs.items():
            try:
                files[str(name)] = input_file(name, of_arrays(case).arguments[parameter])
            except ValueError as error:
                problem = f"{parameter} cannot be written to {name}: {error}"
                raise RubricError(self._rubric.path, name.line, problem) from error
        return files

    def record(self, function: Function, case: Case, files: dict[str, bytes], settings: str) -> Recording:
        limit = snapshot_limit(case)
        return record(
            self._start(files, f"{settings} snapshots={limit}", allowance_for(function, case)), limit
        )

    def _start(self, files: dict[str, bytes], settings: str, allowance: Allowance) -> Process:
        """`settings` holds words that runtime/start.h knows."""
        malloc = _MALLOC.format(_RUBBISH if "poison" in settings else _ZEROS)
        environment = (("GRADER_CUDA_RUN", settings), ("GLIBC_TUNABLES", malloc))
        scratch, path = str(self._workspace.new_folder(files)), str(self._path)
        job = Job(scratch, (path, *files), readable_with(Path(path)), environment=environment)
        return self._workspace.start(job, allowance, self._trees)

    def run(self, function: Function, case: Case, files: dict[str, bytes], settings: str) -> Run:
        allowance = allowance_for(function, case)
        name = function.outputs[0].name
        started = time.perf_counter()
        process = self._start(files, settings, allowance)
        try:
            data, status = process.finish(answer_limit(of_arrays(case).buffers[name]))
            stop = Stopped(None, status)
        except Stopped as forced:
            data, stop = b"", forced
        seconds = time.perf_counter() - started
        printed, events = split_events(process.take_printed())
        fault, answer = (
            self._fault_of_end(stop, allowance, events),
            read_answer(data, of_arrays(case).buffers[name]),
        )
        if answer is not None:
            return Run({name: answer}, None, events, printed, seconds, fault)
        refused = next((event for event in events if event.code in REFUSED_CALLS), None)
        if refused and not stop.excess:
            fault = self.fault_of(refused)
        return Run({}, fault or _no_answer(bool(data), stop.status), events, printed, seconds)

    def _fault_of_end(self, stop: Stopped, allowance: Allowance, events: tuple[Event, ...]) -> Fault | None:
        last = events[-1] if events else None
        if stop.excess or stop.status < 0:
            return fault_of_stop(
                stop, allowance, self.findings(last) if last and last.code == "signal" else ()
            )
        return self.fault_of(last) if stop.status and last and last.code not in WARNINGS + STRAYS else None


def _no_answer(has_begun_one: bool, status: int) -> Fault:
    if has_begun_one:
        return Fault(
            "wrong_shape",
            "handed in an answer of the wrong size",
            "Check the sizes that you give wbSolution.",
        )
    message = f"ended with exit status {status} before it called wbSolution"
    return Fault(
        "exit", message, "Hand in the answer as the starter does, and read what the program printed."
    )
