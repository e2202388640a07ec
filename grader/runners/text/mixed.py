"""For a rubric with both functions and programs: each goes to its own runner."""

from grader.result import Reproduction
from grader.rubric.model import Function
from grader.runners.interface import Preparation, Reproducer, Runner
from grader.values.model import Call
from grader.values.outcome import Fault, Outcome, Probe


class MixedRunner:
    def __init__(self, of_functions: Runner, of_programs: Runner) -> None:
        self._functions, self._programs = of_functions, of_programs
        self._last = of_functions
        self._unready: dict[Runner, Outcome] = {}

    @property
    def has_worker(self) -> bool:
        return self._last.has_worker

    def retire_worker(self) -> None:
        self._functions.retire_worker()
        self._programs.retire_worker()

    def prepare(self) -> Preparation:
        one, other = self._functions.prepare(), self._programs.prepare()
        if one.problem and other.problem:
            return one
        for runner, each in ((self._functions, one), (self._programs, other)):
            if each.problem:
                fault = Fault("missing", "cannot be run", each.problem, needs_review=each.needs_review)
                self._unready[runner] = Outcome({}, fault)
        return Preparation(
            "",
            "".join(dict.fromkeys((one.compiler_output, other.compiler_output))),
            tuple(dict.fromkeys(one.warnings + other.warnings)),
            other.notes,  # Those on importing it would tell of a program's every statement.
            "",
        )

    def call(self, function: Function, call: Call) -> Outcome:
        self._last = self._runner_of(function)
        return self._unready.get(self._last) or self._last.call(function, call)

    def reproduction(self, probe: Probe) -> Reproduction | None:
        runner = self._runner_of(probe.function)
        return runner.reproduction(probe) if isinstance(runner, Reproducer) else None

    def _runner_of(self, function: Function) -> Runner:
        return self._programs if function.program else self._functions
