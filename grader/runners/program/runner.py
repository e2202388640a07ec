"""The grader's side of a submission that is a whole program. Each call is a process of its own."""

import shlex
import sys

from msgspec.structs import replace

from grader.cases.model import Case
from grader.cases.plan import Call
from grader.errors import UsageError
from grader.rubric.model import Function, Rubric
from grader.rubric.programs import flags_of
from grader.runners.interface import Fault, Outcome, Preparation, cpu_seconds, memory_bytes
from grader.runners.program.build import Build
from grader.runners.program.crashes import Crashes
from grader.runners.program.formats import FORMATS, NoPicture
from grader.runners.program.launch import Launch
from grader.sandbox.printed import Printed
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watch import Allowance
from grader.submission.model import Submission


class ProgramRunner:
    def __init__(self, rubric: Rubric, submission: Submission, workspace: Workspace) -> None:
        if sys.platform == "win32":
            raise UsageError("C++ cannot be graded on Windows itself. Run the grader in WSL.")
        self._language = rubric.languages[submission.language]
        self._format = FORMATS[self._language.pictures]
        self._build = Build(submission, self._language, workspace)
        self._launch = Launch(submission, workspace, self._build.toolchain.trees)
        self._crashes = Crashes(submission, self._build, self._launch)
        self._ended_well = False

    @property
    def has_worker(self) -> bool:
        return self._ended_well

    def retire_worker(self) -> None:
        self._ended_well = False

    def prepare(self) -> Preparation:
        return self._build.prepare()

    def call(self, function: Function, call: Call) -> Outcome:
        outcome = self._call(function, call.case)
        self._ended_well = outcome.fault is None
        if outcome.fault is None:
            return outcome
        flags, suffix = shlex.join(flags_of(function, call.case.arguments)), self._language.pictures
        advice = f"{outcome.fault.advice} It was run as: PROGRAM {flags} < in.{suffix} > out.{suffix}"
        return replace(outcome, fault=replace(outcome.fault, advice=advice.strip()))

    def _call(self, function: Function, case: Case) -> Outcome:
        flags = flags_of(function, case.arguments)
        given = self._format.write(next(array for array in case.arguments.values() if array.shape))
        allowance = Allowance(
            cpu_seconds(function, case), function.limits.seconds, memory_bytes(function, case)
        )
        run = self._launch.run([str(self._build.program), *flags], given, allowance)
        problem = ""
        try:
            if not run.stop.excess:  # A whole picture counts, whatever goes wrong in tidying up after it.
                picture, rest = self._format.find(run.output, 4 * case.size + 65536)
                return Outcome(
                    {function.outputs[0].name: picture}, None, run.printed + _text(rest), run.seconds
                )
        except NoPicture as error:
            problem = str(error)
        if run.stop.excess or run.stop.status < 0:
            fault = self._crashes.fault(function.id, flags, given, allowance, run)
        elif run.stop.status:
            advice = "Check that it knows these flags, and read what it printed."
            fault = Fault("exit", f"ended with exit status {run.stop.status}, and {problem}", advice)
        else:
            fault = Fault(
                "wrong_type", problem, "Write one whole picture to stdout, and print only to stderr."
            )
        return Outcome({}, fault, run.printed + _text(run.output.partition(b"\0")[0]), run.seconds)


def _text(data: bytes) -> str:
    printed = Printed()
    printed.add(data.strip(b"\0"))
    return printed.text()
