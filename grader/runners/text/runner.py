"""The grader's side of a submission's programs. Each run is a process of its own."""

import re
import signal
import sys
from fnmatch import fnmatchcase

from msgspec.structs import replace

from grader.result import Finding, Reproduction
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Preparation, allowance_for
from grader.runners.program.launch import Request
from grader.runners.stops import fault_of_stop
from grader.runners.text.interface import READS, Ended, Executable
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES
from grader.sandbox.sandbox import Workspace
from grader.submission.choosing.programs import files_of_program
from grader.submission.model import Submission
from grader.values.kinds import is_right
from grader.values.model import Call
from grader.values.outcome import Fault, Outcome, Probe, Stray
from grader.values.programs.model import RUN, ProgramCase, Ran, text_of
from grader.values.programs.shell import shell_lines, spelled

_READ = re.compile(rb"^(\d{1,12}) (\d{1,12})$", re.MULTILINE)
_READ_WITHIN = re.compile(rb"^\d{1,12}$", re.MULTILINE)
_MOST_READS, _SHOWN_BYTES = 2000, 1000
_STOP_ASKING = "Check how many values it reads, and stop when the input ends."
_NOTICE_THE_END = (
    "The input had ended, and it went on. Test the result of each read, and leave the loop when one fails."
)


class TextRunner:
    def __init__(self, rubric: Rubric, submission: Submission, workspace: Workspace, seed: int) -> None:
        self._rubric, self._submission, self._workspace, self._seed = rubric, submission, workspace, seed
        self._programs: dict[object, Executable | Fault] = {}
        self._ended_well = False

    @property
    def has_worker(self) -> bool:
        return self._ended_well

    def retire_worker(self) -> None:
        self._ended_well = False

    def prepare(self) -> Preparation:
        """One program that is missing, or cannot be built, costs the others nothing."""
        functions = {_key(each): each for each in self._rubric.functions if each.program}
        made = {key: self._prepared(each) for key, each in functions.items()}
        any_works = any(not prepared.problem for _, prepared in made.values())
        for key, (program, prepared) in made.items():
            if prepared.problem and any_works:  # A passing fault of the machine does not show again.
                program, prepared = made[key] = self._prepared(functions[key])
            fault = Fault("missing", "cannot be run", prepared.problem, needs_review=prepared.needs_review)
            self._programs[key] = fault if prepared.problem or not program else program
        results = [prepared for _, prepared in made.values()]
        return Preparation(
            "" if any_works else " ".join(dict.fromkeys(each.problem for each in results)),
            "".join(dict.fromkeys(each.compiler_output for each in results)),
            tuple(dict.fromkeys(found for each in results for found in each.warnings)),
            tuple(dict.fromkeys(found for each in results for found in each.notes)),
            needs_review=not any_works and any(each.needs_review for each in results),
        )

    def call(self, function: Function, call: Call) -> Outcome:
        program, case = self.program_of(function), call.case
        assert isinstance(case, ProgramCase)
        if isinstance(program, Fault):
            return Outcome({}, program)
        request = _request(function, case)
        ended = program.run(function, request)
        run, notes = ended.run, ended.run.written.get(READS, b"")
        files = {name: content for name, content in run.written.items() if name != READS}
        outputs = {RUN: ran_of(run.output, notes, ended.status, files)}
        fault = _fault_of(ended, request, case, outputs[RUN])
        # A last `input("Press Enter")` waits for no more than a key, once all has been printed.
        if ended.ran_out and case.expected and notes.count(b"end") == 1 and is_right(case, outputs, function):
            fault = None
        self._ended_well = fault is None or fault.kind == "exception"
        if fault:
            return Outcome(
                {}, fault, spelled(text_of(run.output[:_SHOWN_BYTES])) + ended.printed, run.seconds
            )
        stray = Stray(ended.stray, (outputs,)) if ended.stray else None
        return Outcome(outputs, None, ended.printed, run.seconds, stray=stray, leak=ended.leak)

    def reproduction(self, probe: Probe) -> Reproduction | None:
        program, case = self.program_of(probe.function), probe.case
        if isinstance(program, Fault) or not isinstance(case, ProgramCase):
            return None
        commands = program.commands(probe.function, _request(probe.function, case), probe.kind)
        lines = [
            commands.build,
            shell_lines(case.given, commands.start),
            'echo "exit status $?"' * case.rules.status,
        ]
        return Reproduction(
            ". ".join(filter(None, ("Run this in a shell, in your program's folder", commands.cause))),
            "\n".join(filter(None, lines)),
            commands.cause,
        )

    def program_of(self, function: Function) -> Executable | Fault:
        """A reference or a control is built for one entry, and stands for any."""
        return self._programs.get(_key(function)) or next(iter(self._programs.values()))

    def _prepared(self, function: Function) -> tuple[Executable | None, Preparation]:
        rubric, workspace = self._rubric, self._workspace
        program: Executable
        if (own := files_of_program(rubric, self._submission, function)) is None:
            file = rubric.file_of(function, self._submission.language)
            return None, Preparation(f"There is no {file} among your files. Hand it in under that name.")
        if own.language == "python":
            from grader.runners.text.interpreted import Interpreted

            program = Interpreted(rubric, own, workspace, self._seed)
        else:
            from grader.runners.text.compiled import Compiled

            program = Compiled(rubric, function, own, workspace)
        return program, program.prepare()


def ran_of(output: bytes, notes: bytes, status: int, files: dict[str, bytes]) -> Ran:
    reads = tuple((int(start), int(end)) for start, end in _READ.findall(notes)[:_MOST_READS])
    within = tuple(map(int, _READ_WITHIN.findall(notes)[:_MOST_READS]))
    return Ran(output, reads, status, files, b"end" in notes, within)


def _key(function: Function) -> object:
    return function.program and function.program.build


def _request(function: Function, case: ProgramCase) -> Request:
    given, right, patterns = case.given, case.expected, case.rules.files or ()

    def is_result(name: str) -> bool:
        return bool(right and name in right.files) or any(fnmatchcase(name, each) for each in patterns)

    most = MEGABYTE + 4 * (given.nbytes + right.nbytes) if right else SCRATCH_BYTES // 2
    return Request(
        given.args,
        given.stdin,
        allowance_for(function, case),
        files=given.files | {READS: b""},
        is_result=is_result,
        notes=READS,
        most_bytes=min(most, SCRATCH_BYTES),
    )


def _fault_of(ended: Ended, request: Request, case: ProgramCase, ran: Ran) -> Fault | None:
    stop, findings = ended.run.stop, ended.findings
    is_flood = stop.excess == "disk" or (sys.platform != "win32" and stop.status == -signal.SIGXFSZ)
    is_flood |= len(ran.output) >= request.most_bytes
    if ended.ran_out:
        return Fault("exception", "waited for more input than there is", _STOP_ASKING, findings)
    if ran.met_the_end and (is_flood or stop.excess == "time") and not case.right.met_the_end:
        return _starved("disk" if is_flood else "time", findings)
    if is_flood:
        verb = "printed" if len(ran.output) >= request.most_bytes // 2 else "wrote to files"
        advice = (
            "Look for a loop that never ends, such as one that asks again after input that it cannot read."
        )
        advice = _NOTICE_THE_END if ran.met_the_end else advice
        return Fault("disk", f"{verb} without end, and was stopped", advice, findings)
    if ended.fault or not (stop.excess or not 0 <= stop.status <= 0xFF):
        return ended.fault
    fault = fault_of_stop(stop, request.allowance, findings)
    if stop.excess == "time" and ran.met_the_end:
        return replace(
            fault, advice=f"It had read all of its input, and may be waiting for more. {fault.advice}"
        )
    return fault


def _starved(kind: str, findings: tuple[Finding, ...]) -> Fault:
    message = "waited for more input than there is, and kept asking until it was stopped"
    return Fault("disk" if kind == "disk" else "time", message, _STOP_ASKING, findings)
