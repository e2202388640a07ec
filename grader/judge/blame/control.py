"""Runs code that is known to be right as a submission is run. If that fails too, the machine is to blame."""

from collections.abc import Collection
from contextlib import ExitStack
from pathlib import Path

from grader.code_templates import render_code
from grader.errors import MachineError
from grader.rubric.model import Rubric
from grader.runners.choose import runner_for
from grader.runners.compiling.provided import without_sources
from grader.runners.interface import Runner, memory_bytes
from grader.runners.native.harness import forget_harnesses, prototype
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES
from grader.sandbox.sandbox import Sandbox, Workspace
from grader.storage.files import require_room
from grader.submission.model import SourceFile, Submission
from grader.values.model import Call
from grader.values.outcome import Fault

_SOURCES = Path(__file__).with_name("controls")
_TOKEN = "the control was called"
_ENDINGS = ("crash", "exit", "memory", "disk", "time")
# Enough to load any library. A call's whole allowance is asked for only where memory is what it lacked.
_WORKING_BYTES = 256 * MEGABYTE


class Controls:
    """Each method raises MachineError if its control fails."""

    def __init__(self, sandbox: Sandbox, secrets: Collection[Path]) -> None:
        self._sandbox, self._secrets = sandbox, secrets
        self._built: dict[str, tuple[Runner, ExitStack]] = {}
        self._built_for = ""

    def check_resources(self, rubric: Rubric, call: Call, faults: list[Fault], workspace: Workspace) -> None:
        """The machine gives a worker the disk and memory that it is promised."""
        require_room(workspace.new_folder(), SCRATCH_BYTES)
        allowed = memory_bytes(rubric.function(call.case.function), call.case)
        ran_out = any(each.kind == "memory" for each in faults)
        wanted = allowed if ran_out else min(allowed, _WORKING_BYTES)
        memory = min(wanted * 9 // 10, self._sandbox.memory_ceiling // 2)
        rubric = _for_call(rubric, call)
        submission = _control(rubric, "python", memory=memory)
        runner = runner_for(rubric, submission, workspace, 0)
        failing = (
            f"This machine cannot run a worker with the {wanted // MEGABYTE} MB of memory that it may use"
        )
        _prepare(runner, failing)
        _call(runner, rubric, call, failing)

    def check_language(self, rubric: Rubric, language: str, call: Call, *, build: bool) -> None:
        """A right compiled program takes this call. Without `build`, an earlier build will do."""
        rubric = _for_call(rubric, call)
        compiler = rubric.languages[language].compiler
        if self._built_for != (kind := call.case.kind):
            self.close()
        self._built_for = kind
        failing = f"'{compiler}' cannot build a working program on this machine"
        try:
            if build or language not in self._built:
                self._discard(language)
                with ExitStack() as stack:
                    workspace = stack.enter_context(self._sandbox.workspace(self._secrets))
                    header = rubric.languages[language].header
                    submission = _control(rubric, language, header=header, prototype=prototype)
                    _prepare(runner := runner_for(without_sources(rubric), submission, workspace, 0), failing)
                    self._built[language] = runner, stack.pop_all()
            _call(self._built[language][0], rubric, call, failing)
        except MachineError:
            self._discard(language)
            if language == "c":  # Its sanitiser may work no longer, where a plainer harness would.
                forget_harnesses()
            raise

    def close(self) -> None:
        for language in list(self._built):
            self._discard(language)

    def _discard(self, language: str) -> None:
        if language in self._built:
            self._built.pop(language)[1].close()


def _for_call(rubric: Rubric, call: Call) -> Rubric:
    function = rubric.function(call.case.function)
    return rubric.alone(function) if function.program else rubric.without_programs()


def _control(rubric: Rubric, language: str, **values: object) -> Submission:
    name = "control.py" if language == "python" else rubric.languages[language].file
    template = (
        ("program.python" if language == "python" else "program.c")
        if rubric.functions[0].program
        else language
    )
    text = render_code(_SOURCES / f"{template}.jinja", functions=rubric.functions, token=_TOKEN, **values)
    return Submission(language, name, SourceFile(name, text))


def _prepare(runner: Runner, failing: str) -> None:
    if (prepared := runner.prepare()).problem:
        raise MachineError(f"{failing}:\n{prepared.compiler_output or prepared.problem}")


def _call(runner: Runner, rubric: Rubric, call: Call, failing: str) -> None:
    """The control's answer does not matter: only that it took the call, and did not die of it."""
    outcome = runner.call(rubric.function(call.case.function), Call(call.case.for_control()))
    runner.retire_worker()
    fault = outcome.fault
    if _TOKEN not in outcome.printed or (fault and fault.kind in _ENDINGS):
        raise MachineError(
            f"{failing}: code that is known to be right {fault.message if fault else 'failed'}."
        )
