"""The grader's side of the talk with one build of a student's functions. See harness.c."""

import struct
import time
from collections.abc import Mapping
from pathlib import Path

from grader.rubric.model import Function, Rubric
from grader.runners.compiling import leaks
from grader.runners.compiling.sanitiser import SANITISER_BYTES, Buffer, read_report
from grader.runners.compiling.symbols import with_lines
from grader.runners.interface import allowance_for
from grader.runners.native.harness import program_job, prototype
from grader.runners.resident import ResidentRunner
from grader.runners.stops import fault_of_stop, garbled_reply
from grader.sandbox.process import Process, Stopped
from grader.sandbox.sandbox import Workspace
from grader.submission import scan
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.wire.c import c_buffers, receive_outputs
from grader.values.model import Call
from grader.values.outcome import Fault, Outcome

# Two, so that no unwritten value can be right by luck in every call.
POISONS = (0xA5, 0x5A)
_REPLY = struct.Struct("=3Q")


class Worker(ResidentRunner):
    def __init__(
        self,
        folder: Path,
        rubric: Rubric,
        submission: Submission,
        workspace: Workspace,
        trees: tuple[Path, ...],
        *,
        sanitised: bool,
        data: Mapping[str, bytes],
    ) -> None:
        self._data = data
        self._folder, self._rubric, self._submission = folder, rubric, submission
        self._workspace, self._trees, self._sanitised = workspace, trees, sanitised

    def call(self, function: Function, call: Call, fill: int | None = None) -> tuple[Outcome, int]:
        """`fill` and the second result are for the build with strays.c: see `strays.forgiven`."""
        allowance = allowance_for(function, call.case, SANITISER_BYTES)
        if self._worker is None:
            job = program_job(self._folder / "grader_program", self._workspace, self._data)
            self._worker = self._workspace.start(job, allowance, self._trees)
        worker, poison = self._worker, POISONS[call.repeat % len(POISONS)]
        worker.allow(allowance)
        buffers: list[Buffer] = []
        started = time.perf_counter()
        try:
            buffers = self._send(worker, function, call, poison, fill)
            missing, nanoseconds, strays = _REPLY.unpack(worker.receive(_REPLY.size))
            if missing:
                self.retire_worker()
                return Outcome({}, self._fault_of_missing(function, missing - 1), worker.take_printed()), 0
            outputs = receive_outputs(worker, function, of_arrays(call.case))
            worker.check_scratch()
        except Stopped as stop:
            seconds = time.perf_counter() - started
            self.retire_worker()
            printed = with_lines(worker.take_printed(), self._folder / "grader_program", self._workspace)
            report = read_report(printed, str(self._folder), self._submission, buffers)
            fault = (None if stop.excess else report.fault) or fault_of_stop(stop, allowance, report.findings)
            return Outcome({}, fault, report.printed, seconds), 0
        seconds = min(nanoseconds / 1e9, time.perf_counter() - started)
        printed, leak = worker.take_printed(), None
        if leaks.has_report(printed):
            printed = with_lines(printed, self._folder / "grader_program", self._workspace)
            printed, leak = leaks.read(printed, str(self._folder), self._submission)
        return Outcome(outputs, None, printed, seconds, poison, leak=leak), strays

    def _send(
        self, worker: Process, function: Function, call: Call, poison: int, fill: int | None
    ) -> list[Buffer]:
        """Send the call, and learn where the worker put each array."""
        parameters = function.parameters
        counts, sizes, flags, given = c_buffers(function, of_arrays(call.case))
        # A guard page can touch only one end of a buffer, so without the sanitiser the repeats take turns.
        against_end = not self._sanitised and call.repeat % 2 == 0
        number = [each.id for each in self._rubric.functions].index(function.id)
        words = [number, len(parameters), poison, against_end, fill is not None, fill or 0]
        for count, size, flag in zip(counts, sizes, flags, strict=True):
            words += [count * size, flag]
        worker.send(struct.pack(f"={len(words)}Q", *words), *given)
        addresses = struct.unpack(f"={len(parameters)}Q", worker.receive(8 * len(parameters)))
        return list(map(Buffer, (each.name for each in parameters), addresses, counts, sizes))

    def _fault_of_missing(self, function: Function, index: int) -> Fault:
        if index >= len(self._rubric.functions):
            return garbled_reply()
        missing = self._rubric.functions[index]
        advice = f"Define it with exactly this prototype: {prototype(missing)}"
        defined = scan.functions_of(self._submission.main.text, python=False)
        if missing.id in defined:
            advice = f'Yours is static, is under an #if or extern "C", or has other parameters. {advice}'
        elif near := _near_miss(missing.id, defined - {each.id for each in self._rubric.functions}):
            advice = f"You define {near}: did you mean {missing.id}? Rename it. {advice}"
        if missing.id == function.id:
            return Fault("missing", "is not defined", advice)
        return Fault("crash", f"calls {missing.id}, which is not defined", advice)


def _near_miss(wanted: str, names: frozenset[str]) -> str | None:
    """The same name in another case or with other underscores, or else one that is a slip away."""
    import difflib

    by_letters = {name.replace("_", "").casefold(): name for name in sorted(names)}
    close = difflib.get_close_matches(wanted.replace("_", "").casefold(), by_letters, n=1, cutoff=0.8)
    return by_letters[close[0]] if close else None
