"""The grader's side of a submission that is a whole program. Each call is a process of its own."""

import base64
import shlex

from msgspec.structs import replace

from grader.result import Reproduction
from grader.rubric.arrays.commands import flags_of
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Preparation, allowance_for
from grader.runners.program.build import Builder, Earlier
from grader.runners.program.crashes import Crashes
from grader.runners.program.launch import Launch, Request, Run
from grader.sandbox.printed import Printed
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.wire.formats import FORMATS, Format, NoPicture, picture_in
from grader.values.arrays.wire.raw import most_returned
from grader.values.model import Call, Case
from grader.values.outcome import Fault, Outcome, Probe


class ProgramRunner:
    def __init__(
        self, rubric: Rubric, submission: Submission, workspace: Workspace, earlier: Earlier | None = None
    ) -> None:
        self._language = rubric.languages[submission.language]
        self._format = FORMATS[self._language.pictures]
        self.builder = Builder(rubric, submission, workspace, earlier=earlier)
        data = dict(submission.data) | self.builder.provided.data
        self._launch = Launch(
            replace(submission, data=tuple(data.items())), workspace, self.builder.toolchain
        )
        self._crashes = Crashes(submission, self.builder, self._launch)
        self._ended_well = False

    @property
    def has_worker(self) -> bool:
        return self._ended_well

    def retire_worker(self) -> None:
        self._ended_well = False

    def prepare(self) -> Preparation:
        return self.builder.prepare()

    def call(self, function: Function, call: Call) -> Outcome:
        request = self._request(function, call.case)
        run = self._launch.run(self.builder.program, request)
        try:
            # A whole picture counts, whatever goes wrong in tidying up after it.
            picture, rest = self._format.find(
                b"" if run.stop.excess else run.output, most_returned(call.case.size)
            )
        except NoPicture as problem:
            self._ended_well = False
            fault = self._fault(function, request, run, str(problem))
            fault = replace(fault, advice=f"{fault.advice} It was run as: {self._command(request)}")
            return Outcome({}, fault, run.printed + _text(run.output.partition(b"\0")[0]), run.seconds)
        self._ended_well = True
        self._crashes.note_success(request)
        return Outcome({function.outputs[0].name: picture}, None, run.printed + _text(rest), run.seconds)

    def reproduction(self, probe: Probe) -> Reproduction:
        request, suffix = self._request(probe.function, probe.case), self._language.pictures
        lines = [f"base64 --decode > in.{suffix} <<END", base64.encodebytes(request.given).decode() + "END"]
        how = f"Run this in a shell, with your program's path for PROGRAM, and look at out.{suffix}"
        return Reproduction(how, "\n".join([*lines, self._command(request)]))

    def _request(self, function: Function, case: Case) -> Request:
        return Request(*command_for(function, case, self._format), allowance_for(function, case))

    def _command(self, request: Request) -> str:
        suffix = self._language.pictures
        return f"{shlex.join(['PROGRAM', *request.flags])} < in.{suffix} > out.{suffix}"

    def _fault(self, function: Function, request: Request, run: Run, problem: str) -> Fault:
        if run.stop.excess or run.stop.status < 0:
            return self._crashes.fault(function.id, request, run)
        if run.stop.status:
            advice = "Check that it knows these flags, and read what it printed."
            return Fault("exit", f"ended with exit status {run.stop.status}, and {problem}", advice)
        return Fault("wrong_type", problem, "Write one whole picture to stdout, and print only to stderr.")


def command_for(function: Function, case: Case, pictures: Format) -> tuple[tuple[str, ...], bytes]:
    """The flags, and the standard input."""
    arrays = of_arrays(case)
    return flags_of(function, arrays.arguments), pictures.write(picture_in(arrays))


def _text(data: bytes) -> str:
    printed = Printed()
    printed.add(data.strip(b"\0"))
    return printed.take()
