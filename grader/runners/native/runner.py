"""The grader's side of a submission of C functions."""

import math
import struct
import time
from pathlib import Path, PurePosixPath

import numpy as np

from grader.arrays import Array
from grader.cases.plan import Call
from grader.result import Finding, Reproduction
from grader.rubric.model import Function, Parameter, Rubric
from grader.runners.interface import Fault, Outcome, Preparation, Probe, allowance_for, raw_bytes
from grader.runners.native.harness import build_harness, course_header, program_job, prototype
from grader.runners.resident import ResidentRunner
from grader.runners.sanitiser import SANITISER_BYTES, Buffer, read_report
from grader.runners.stops import fault_of_stop, garbled_reply
from grader.runners.toolchain import Compilation, Toolchain
from grader.sandbox.process import Process, Stopped
from grader.sandbox.sandbox import Workspace
from grader.submission import scan
from grader.submission.model import Submission

# Two, so that no unwritten value can be right by luck in every call.
POISONS = (0xA5, 0x5A)
_GIVEN, _READ_ONLY, _SENT_BACK = 1, 2, 4
_FLAGS = {
    "size": _GIVEN,
    "in": _GIVEN,
    "const": _GIVEN | _READ_ONLY,
    "inout": _GIVEN | _SENT_BACK,
    "out": _SENT_BACK,
    "return": _SENT_BACK,
    "scratch": 0,
}
# For code that compiles but does not link: an `inline` helper, or a main that calls the course's library.
_LENIENT = ("-fgnu89-inline", "-fcommon", "-ffunction-sections", "-Wl,--gc-sections")
_SOURCE_SUFFIXES = {".c", *scan.CPP_SUFFIXES}
_REPLY = struct.Struct("=QQ")
_NO_SANITISER = Finding(
    "AddressSanitizer does not work on this machine. Guard pages protected the arguments, "
    "but not the code's own arrays, and a crash comes without its line."
)


class NativeRunner(ResidentRunner):
    def __init__(self, rubric: Rubric, submission: Submission, workspace: Workspace) -> None:
        self._rubric, self._submission, self._workspace = rubric, submission, workspace
        self._language = rubric.languages[submission.language]
        self._toolchain = Toolchain(self._language.compiler, workspace)
        self._harness = build_harness(rubric, self._language, self._toolchain, workspace)
        self._folder = Path()

    def prepare(self) -> Preparation:
        checked, built = self._build()
        if not built.succeeded and not built.errors(self._submission):
            # No line of the student's is to blame, and a machine that has broken must not give a zero.
            rubric, language = self._rubric, self._language
            harness = build_harness(rubric, language, self._toolchain, self._workspace, afresh=True)
            if harness.flags != self._harness.flags:
                self._harness = harness
                checked, built = self._build()
        warnings = checked.warnings(self._submission)
        if not built.succeeded:
            errors = built.errors(self._submission)
            problem = built.problem(self._submission, header=self._language.header)
            return Preparation(problem, built.output, warnings + errors)
        return Preparation("", checked.output, warnings, () if self._harness.sanitised else (_NO_SANITISER,))

    def _build(self) -> tuple[Compilation, Compilation]:
        """The compilation that gives the warnings, and the one that gives the program."""
        language, submission = self._language, self._submission
        files = (
            submission.encoded_sources()
            | course_header(self._rubric, language)
            | {"grader_harness.o": self._harness.object_code}
        )
        self._folder = self._workspace.new_folder(files)
        # First with the course's flags alone: the sanitiser changes which warnings appear.
        checked = self._toolchain.run(
            [*language.flags, "-S", "-o", "/dev/null", submission.main.path], self._folder
        )
        if not checked.succeeded:
            return checked, checked
        flags = [*language.flags, "-w", *self._harness.flags, "-Dmain=student_main"]
        link = ["grader_harness.o", "-o", "grader_program", *language.link]
        units = source_units(submission)
        built = self._toolchain.run([*flags, *units, *link], self._folder)
        for fewer in () if built.succeeded else dict.fromkeys((tuple(units), (units[0],))):
            if (lenient := self._toolchain.run([*flags, *_LENIENT, *fewer, *link], self._folder)).succeeded:
                return checked, lenient
        return checked, built

    def call(self, function: Function, call: Call) -> Outcome:
        allowance = allowance_for(function, call.case, SANITISER_BYTES)
        if self._worker is None:
            job = program_job(self._folder / "grader_program", self._workspace)
            self._worker = self._workspace.start(job, allowance, self._toolchain.trees)
        worker, poison = self._worker, POISONS[call.repeat % len(POISONS)]
        worker.allow(allowance)
        buffers: list[Buffer] = []
        started = time.perf_counter()
        try:
            buffers = self._send(worker, function, call, poison)
            missing, nanoseconds = _REPLY.unpack(worker.receive(_REPLY.size))
            if missing:
                self.retire_worker()
                return Outcome({}, self._fault_of_missing(function, missing - 1), worker.take_printed())
            outputs = {each.name: _receive(worker, each, call) for each in function.outputs}
            worker.check_scratch()
        except Stopped as stop:
            seconds = time.perf_counter() - started
            self.retire_worker()
            report = read_report(worker.take_printed(), str(self._folder), self._submission, buffers)
            fault = (None if stop.excess else report.fault) or fault_of_stop(stop, allowance, report.findings)
            return Outcome({}, fault, report.printed, seconds)
        seconds = min(nanoseconds / 1e9, time.perf_counter() - started)
        return Outcome(outputs, None, worker.take_printed(), seconds, poison)

    def reproduction(self, probe: Probe) -> Reproduction | None:
        from grader.runners.native.reproduce import c_reproduction

        language = self._language
        command = [language.compiler, *language.flags, *self._harness.checks]
        units = [self._submission.name, *source_units(self._submission)[1:]]
        return c_reproduction(probe, units, command, language.link, POISONS[0])

    def _send(self, worker: Process, function: Function, call: Call, poison: int) -> list[Buffer]:
        """Send the call, and learn where the worker put each array."""
        case, parameters = call.case, function.parameters
        counts = [
            case.arguments[each.name].size
            if each.name in case.arguments
            else math.prod(case.buffers[each.name])
            for each in parameters
        ]
        sizes = [np.dtype(each.dtype).itemsize for each in parameters]
        # A guard page can touch only one end of a buffer, so without the sanitiser the repeats take turns.
        against_end = not self._harness.sanitised and call.repeat % 2 == 0
        words = [self._rubric.functions.index(function), len(parameters), poison, against_end]
        for parameter, count, size in zip(parameters, counts, sizes, strict=True):
            words += [count * size, _FLAGS[parameter.role]]
        given = (raw_bytes(case.arguments[each.name]) for each in parameters if _FLAGS[each.role] & _GIVEN)
        worker.send(struct.pack(f"={len(words)}Q", *words), *given)
        addresses = struct.unpack(f"={len(parameters)}Q", worker.receive(8 * len(parameters)))
        return list(map(Buffer, (each.name for each in parameters), addresses, counts, sizes))

    def _fault_of_missing(self, function: Function, index: int) -> Fault:
        if index >= len(self._rubric.functions):
            return garbled_reply()
        missing = self._rubric.functions[index]
        advice = f"Define it with exactly this prototype: {prototype(missing)}"
        if missing.id in scan.functions_of(self._submission.main.text, python=False):
            advice = f'Yours is static, is under an #if or extern "C", or has other parameters. {advice}'
        if missing is function:
            return Fault("missing", "is not defined", advice)
        return Fault("crash", f"calls {missing.id}, which is not defined", advice)


def source_units(submission: Submission) -> list[str]:
    """The main file, and each helper that no file includes."""
    included = {
        PurePosixPath(name).name for file in submission.sources for name in scan.included_names(file.text)
    }
    others = (PurePosixPath(file.path) for file in submission.others)
    helpers = [path for path in others if path.suffix in _SOURCE_SUFFIXES and path.name not in included]
    return [f"./{path}" for path in (submission.main.path, *helpers)]


def _receive(worker: Process, output: Parameter, call: Call) -> Array:
    array = np.empty(call.case.buffers[output.name], output.dtype)
    worker.receive_into(raw_bytes(array))
    return array
