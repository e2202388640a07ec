"""The grader's side of a Python submission."""

import os
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice, takewhile

from grader.result import Finding, Reproduction
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Preparation, allowance_for, memory_bytes
from grader.runners.python import explain, preparation
from grader.runners.python.messages import WHILE_LOADING, At, Loaded, Place
from grader.runners.python.modules import worker_modules
from grader.runners.python.rows import Asked, Rows, ask_for, request_for, state_of
from grader.runners.resident import ResidentRunner
from grader.runners.stops import fault_of_stop, garbled_reply, out_of_memory
from grader.sandbox.job import MEGABYTE, SCRATCH_ENTRIES, Job
from grader.sandbox.process import Process, Stopped
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watching import clock
from grader.sandbox.watching.watch import Allowance
from grader.storage.files import read_file
from grader.submission.model import Submission
from grader.values.kinds import calls_of, insight_of
from grader.values.model import Call, Case, Outputs
from grader.values.outcome import Fault, Outcome, Probe
from grader.values.wire import Garbled, Raised, frame, receive_message

LOAD_BYTES = 1024 * MEGABYTE
STATEMENT = Allowance(cpu_seconds=5.0, waiting_seconds=1.5, resident_bytes=LOAD_BYTES)
IMPORT = Allowance(cpu_seconds=20.0, waiting_seconds=10.0, resident_bytes=LOAD_BYTES)
_SKIPS_BEFORE_NEEDED_ONLY, _MAX_SKIPS = 2, 8
_MAX_STATEMENTS, _MAX_LOAD_SECONDS = 2_000_000, 300.0


class _CannotLoad(Exception):
    def __init__(self, problem: str, findings: tuple[Finding, ...] = (), needs_review: bool = False) -> None:
        self.problem, self.findings, self.needs_review = problem, findings, needs_review


class PythonRunner(ResidentRunner):
    def __init__(self, rubric: Rubric, submission: Submission, workspace: Workspace, seed: int) -> None:
        self._rubric, self._submission, self._workspace, self._seed = rubric, submission, workspace, seed
        provided = {name: read_file(path) for name, path in rubric.provided.items()}
        files = provided | submission.encoded_sources() | dict(submission.data) | provided
        self._folder = workspace.new_folder(files)
        beside = (each for each in files.items() if not each[0].endswith(".py"))
        self._copied = dict(islice(beside, SCRATCH_ENTRIES // 4))
        self._modules = worker_modules(
            rubric, (each.decode(errors="replace") for name, each in files.items() if name.endswith(".py"))
        )
        self._loaded = Loaded((), ())
        self._skipped: dict[Place, str] = {}
        self._needed_only = False
        self._printed_on_load = ""
        self._rows = Rows()
        self._made: list[Asked] = []
        """By the current worker."""

    def prepare(self) -> Preparation:
        try:
            self._ready_worker()
            if self._loaded.has_threads and not self._needed_only:
                # A thread that the script left running would share the time and memory of each call.
                self._needed_only = True
                self.retire_worker()
                self._ready_worker()
        except _CannotLoad as error:
            if self._submission.has_unnamed_work and not error.needs_review:
                return preparation.of_unnamed_work(self._rubric, self._submission, ())
            return Preparation(error.problem, notes=error.findings, needs_review=error.needs_review)
        if self._submission.has_unnamed_work and not self._loaded.has_work:
            return preparation.of_unnamed_work(self._rubric, self._submission, self._loaded.functions)
        notes = preparation.notes_on_script(self._submission, self._loaded, self._skipped)
        return Preparation(notes=notes, printed=self._printed_on_load)

    def call(self, function: Function, call: Call) -> Outcome:
        try:
            worker = self._ready_worker()
        except _CannotLoad as error:
            return Outcome({}, Fault("crash", "could not be loaded again", error.problem, error.findings))
        if function.id not in self._loaded.functions:
            asked = {each.id for each in self._rubric.functions}
            others = [name for name in self._loaded.functions if name not in asked]
            return Outcome(
                {}, explain.fault_of_missing(function, others, self._loaded.errors, self._submission)
            )
        self._made += [Asked(function, call.case)] * self._rows.are_made
        memory = memory_bytes(function, call.case)
        allowance = allowance_for(function, call.case, LOAD_BYTES)
        worker.allow(allowance)
        started = time.perf_counter()
        try:
            outputs, fault, seconds = self._exchange(worker, function, call, memory)
            worker.check_scratch()
        except (Stopped, Garbled) as stop:
            seconds = time.perf_counter() - started
            fault, printed = self._fault_of_end(worker, stop, allowance)
            return Outcome({}, fault, printed, seconds)
        if fault and fault.kind == "memory":
            self.retire_worker()
        return Outcome(outputs, fault, self._printed(worker), min(seconds, time.perf_counter() - started))

    def call_in_a_row(self, calls: Iterable[tuple[Function, Call]]) -> list[Outcome]:
        defined = takewhile(lambda each: each[0].id in self._loaded.functions, calls)
        if (worker := self._worker) is None or not (row := self._rows.next_of(defined)):
            return []
        with suppress(Stopped, Garbled):
            if outcomes := self._uneventful_outcomes(worker, row):
                self._made += (each for each, _ in zip(row, outcomes, strict=False))
                return outcomes
        # A new worker is brought to where this one stood, and single calls show which was to blame.
        self._rows.give_up()
        self.retire_worker()
        for each in self._made.copy():
            PythonRunner.call(self, each.function, Call(each.case))
        return []

    def _uneventful_outcomes(self, worker: Process, row: Sequence[Asked]) -> list[Outcome]:
        """There are none if any call printed, wrote a file or ran out of memory."""
        files, started = state_of(self._scratch), time.perf_counter()
        count, took, outcomes = ask_for(row, worker, LOAD_BYTES), time.perf_counter() - started, []
        for asked in row[:count]:
            outputs, fault, seconds = self._reply(worker, asked.function, asked.case)
            if fault and fault.is_costly:
                return []
            outcomes.append(Outcome(outputs, fault, "", min(seconds, took)))
        worker.check_scratch()
        return [] if worker.take_printed() or state_of(self._scratch) != files else outcomes

    def reproduction(self, probe: Probe) -> Reproduction | None:
        return insight_of(probe.case.kind).python_lines(probe, self._submission.name)

    def _exchange(
        self, worker: Process, function: Function, call: Call, memory: int
    ) -> tuple[Outputs, Fault | None, float]:
        worker.send(*request_for(function, call.case, memory))
        return self._reply(worker, function, call.case)

    def _reply(self, worker: Process, function: Function, case: Case) -> tuple[Outputs, Fault | None, float]:
        outputs, fault, seconds = calls_of(case.kind).reply(worker, function, case)
        if isinstance(fault, Raised):
            fault = explain.fault_of_error(fault.error, function, self._submission, self._loaded.errors)
        return outputs, fault, seconds

    def _fault_of_end(
        self, worker: Process, stop: Stopped | Garbled, allowance: Allowance
    ) -> tuple[Fault, str]:
        self.retire_worker()
        printed, findings = explain.split_crash_dump(
            worker.take_printed(), str(self._folder), self._submission
        )
        fault = fault_of_stop(stop, allowance, findings) if isinstance(stop, Stopped) else garbled_reply()
        return fault, printed.replace(f"{self._folder}{os.sep}", "")

    def _printed(self, worker: Process) -> str:
        printed = worker.take_printed()
        return printed and printed.replace(f"{self._folder}{os.sep}", "")

    def _ready_worker(self) -> Process:
        """A top-level statement that hangs or kills the worker is left out of the next try."""
        while self._worker is None:
            if len(self._skipped) >= _MAX_SKIPS:
                problem = f"{_MAX_SKIPS} top-level statements of {self._submission.main.path} hang or crash."
                raise _CannotLoad(f'{problem} Move test code under `if __name__ == "__main__":`.')
            self._try_loading()
        return self._worker

    def _try_loading(self) -> None:
        worker = self._worker = self._start_worker()
        place, allowance, deadline = None, IMPORT, clock.now() + _MAX_LOAD_SECONDS
        try:
            for _ in range(_MAX_STATEMENTS):
                message = receive_message(worker, WHILE_LOADING)
                if not isinstance(message, At) or clock.now() > deadline:
                    break
                place, allowance = message.place, IMPORT if message.imports else STATEMENT
                worker.allow(allowance)
            worker.check_scratch()
            if isinstance(message, Loaded):
                self._loaded, self._printed_on_load = message, self._printed(worker)
                self._needed_only |= message.is_cut_short
                return
            if not isinstance(message, Raised):
                raise Garbled
            self.retire_worker()
            if place is None or message.error.type != "MemoryError":
                raise _CannotLoad(*explain.syntax_problem(message.error, self._submission))
            fault = out_of_memory()
        except (Stopped, Garbled) as stop:
            fault, _ = self._fault_of_end(worker, stop, allowance)
        if place is None or place in self._skipped:
            raise _CannotLoad(f"Importing {self._submission.main.path} {fault.message}.")
        self._skipped[place] = f"{fault.message}."

    def _start_worker(self) -> Process:
        # So that `open("table.txt")` finds the student's file, and a picture can be saved over an old one.
        scratch = self._scratch = self._workspace.new_folder(self._copied)
        self._made = []
        job = Job(
            str(scratch),
            readable=(str(self._folder),),
            data_bytes=_data_cap(self._rubric),
            modules=self._modules,
        )
        worker = self._workspace.start(job, IMPORT)
        # Seeding means importing numpy.random, which most submissions need not wait for.
        uses_chance = any("random" in file.text for file in self._submission.sources)
        request = {
            "type": "load",
            "folder": str(self._folder),
            "file": self._submission.main.path,
            "wanted": [function.id for function in self._rubric.functions],
            "variables": [each.id for each in self._rubric.functions if each.kind == "scripts"],
            "skip": list(self._skipped),
            "needed_only": self._needed_only or len(self._skipped) >= _SKIPS_BEFORE_NEEDED_ONLY,
            "memory": LOAD_BYTES,
            "seed": self._seed if uses_chance else None,
        }
        worker.send(frame(request))
        return worker


def _data_cap(rubric: Rubric) -> int:
    """A ceiling that the worker cannot lift, above a call's allowance on the largest picture allowed."""
    most = max(each.limits.megabytes + 25 * each.limits.megabytes_per_million for each in rubric.functions)
    return LOAD_BYTES + most * MEGABYTE
