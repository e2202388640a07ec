"""The way in: gives each function that fails a public case its suspect line, if one can be shown."""

import traceback
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.judge.calls import CallLog, try_call
from grader.repair.code import Code
from grader.repair.copies import Copy, Edits
from grader.repair.panel import Panel
from grader.repair.search import Search
from grader.repair.survey import Evidence
from grader.repair.told import with_repair
from grader.result import CriterionResult
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.interface import Runner
from grader.sandbox.sandbox import Sandbox
from grader.submission.choosing.programs import files_of_program
from grader.submission.model import Submission
from grader.values.kinds import insight_of, is_right
from grader.values.model import Call, Case

# In units of cost, for one function. All of a submission's share half as much again.
_PYTHON_BUDGET, _C_BUDGET = 2400, 3600
_LEAST_SHARE, _LONGEST_ERROR = 5, 400
_REPEATED_SIZE = 10_000
# A program's `main` tests for each flag in turn, which only the later functions show to be right.
_MOST_ELSEWHERE, _MOST_IN_A_PROGRAM = 3, 16


class Setting(Struct, frozen=True):
    rubric: Rubric
    submission: Submission
    starter: str
    sandbox: Sandbox
    secrets: tuple[Path, ...]
    seed: int


def with_suspects(
    results: Sequence[CriterionResult], log: CallLog, setting: Setting
) -> list[CriterionResult]:
    """Of the log, only public calls are read."""
    found = {each.id: each for each in results}
    failing = [each for each in setting.rubric.functions if _is_worth_a_search(each, log)]
    budget = _PYTHON_BUDGET if setting.submission.language == "python" else _C_BUDGET
    left = budget * 3 // 2
    for functions, own in _by_build(failing, setting):
        with _Repairer(own, log, functions[0]) as repairer:
            attempted = list(filter(repairer.code.is_attempted, functions))
            for at, function in enumerate(attempted):
                share = min(budget, left, max(left // (len(attempted) - at), budget // _LEAST_SHARE))
                edits, spent = repairer.repair(function, share) if share > 0 else (None, 0)
                left -= spent
                if edits:
                    found[function.id] = with_repair(
                        found[function.id], edits, repairer.code, is_shown=setting.rubric.show_edit
                    )
    return list(found.values())


def where_and_what(error: Exception) -> str:
    """Enough for a bug report."""
    last = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} at {Path(last.filename).name}:{last.lineno}: {error}"[:_LONGEST_ERROR]


def _is_worth_a_search(function: Function, log: CallLog) -> bool:
    """Where right code may fail by chance, any edit may seem to cure it."""
    trials = [log.groups[function.id, group.name].failure for group in function.groups if not group.hidden]
    faults = [each.outcome.fault for each in trials if each]
    is_random = any(case.is_random for case in _public_cases(function, log))
    return not is_random and any(
        not each or not (each.needs_review or each.kind == "missing") for each in faults
    )


def _by_build(functions: Sequence[Function], setting: Setting) -> Iterator[tuple[list[Function], Setting]]:
    """Functions share the submission's files. Each program has its own."""
    rubric = setting.rubric
    if called := [each for each in functions if not each.program]:
        yield called, replace(setting, rubric=rubric.without_programs())
    for function in (each for each in functions if each.program):
        if own := files_of_program(rubric, setting.submission, function):
            alone = rubric.alone(function)
            yield list(alone.functions), replace(setting, rubric=alone, submission=own)


def _public_cases(function: Function, log: CallLog) -> list[Case]:
    cases = (case for case in log.cases if case.function == function.id and not case.hidden)
    return sorted(cases, key=lambda case: (case.input_size, case.key))


class _Repairer(ExitStack):
    """For functions that are loaded or built together."""

    def __init__(self, setting: Setting, log: CallLog, first: Function) -> None:
        super().__init__()
        self._setting, self._log = setting, log
        is_program = bool(first.program) or setting.submission.language == "cpp"
        self.code = Code(setting.rubric, setting.submission, setting.starter, is_program=is_program)
        self._copy: Copy | None = None
        self._found: list[Edits] = []
        self._built: tuple[Edits, Runner | None] = (), None
        self._workspace = self.enter_context(setting.sandbox.workspace(setting.secrets))

    def repair(self, function: Function, budget: int) -> tuple[Edits | None, int]:
        """With what it cost."""
        if not any(map(self._has_failed, _public_cases(function, self._log))):
            return None, 0
        copy = self._copy = self._copy or self._new_copy(function)
        evidence = self._evidence(function, copy)
        search = Search(
            function, evidence, self.code, copy, partial(self._refuting, function, evidence), budget
        )
        if (edits := search.repair(self._found)) and edits not in self._found:
            self._found.append(edits)
        return edits, budget - search.survey.left

    def _new_copy(self, function: Function) -> Copy:
        setting, code = self._setting, self.code
        workspace = self.enter_context(setting.sandbox.workspace(setting.secrets))
        if code.dialect.is_python and not code.is_program:
            from grader.repair.python.functions import FunctionsCopy

            return FunctionsCopy(setting.rubric, code, workspace, setting.seed)
        panel = self.enter_context(closing(Panel(workspace)))
        if code.dialect.is_python:
            from grader.repair.python.program import ProgramCopy

            return ProgramCopy(setting.rubric, code, workspace, setting.seed, panel)
        from grader.repair.c.copy import CompiledCopy

        return CompiledCopy(setting.rubric, code, workspace, setting.seed, panel, function, self._has_failed)

    def _has_failed(self, case: Case) -> bool:
        return any(self._log.outcomes.get(case, ()))

    def _evidence(self, function: Function, copy: Copy) -> Evidence:
        outcomes, cases = self._log.outcomes, _public_cases(function, self._log)
        failing = [case for case in cases if self._has_failed(case)]
        passing = [case for case in cases if case in outcomes and case not in failing]
        others = ((each, _public_cases(each, self._log)) for each in self._setting.rubric.functions)
        right = [
            (each, own[0])
            for each, own in others
            if own and all(outcomes.get(case) and not any(outcomes[case]) for case in own)
        ]
        answers = {insight_of(case.kind).mark_of(case, case.answer).digest: case for case in cases[:50]}
        weight = max(
            len(cases) * (len(answers) > 1), sum(min(1 + each.answer_size, 4) for each in answers.values())
        )
        most = _MOST_IN_A_PROGRAM if self.code.is_program and copy.call_cost == 1 else _MOST_ELSEWHERE
        return Evidence(cases, failing, passing, right[:most], weight)

    def _refuting(self, function: Function, evidence: Evidence, edits: Edits) -> Case | None:
        """The edited files are graded as a submission's would be, with none of the search's machinery."""
        if self._built[0] != edits:
            setting, submission = self._setting, self.code.with_texts(self.code.texts_after(edits))
            self._workspace.end_all()
            made = runner_for(setting.rubric, submission, self._workspace, setting.seed, is_right)
            self._built = edits, None if made.prepare().problem else made
        if (runner := self._built[1]) is None:
            return evidence.failing[0]
        runner.retire_worker()
        again = [case for case in evidence.cases if case.repeats > 1 and case.size <= _REPEATED_SIZE]
        small, large = (
            [case for case in evidence.cases if (case.size <= _REPEATED_SIZE) == is_small]
            for is_small in (True, False)
        )
        calls = [*map(Call, small), *(Call(case, 1) for case in reversed(again)), *map(Call, large)]
        return next((call.case for call in calls if not try_call(runner, function, call).passed), None)
