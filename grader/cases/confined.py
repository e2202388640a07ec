"""Runs a course's Python as a submission is run, so that both meet the same conditions."""

from collections.abc import Mapping

from grader.errors import RubricError
from grader.rubric.model import Function, Rubric
from grader.runners.python.runner import PythonRunner
from grader.sandbox.sandbox import Workspace
from grader.submission.model import SourceFile, Submission
from grader.values.model import Call, Case
from grader.values.outcome import Outcome


class ConfinedSource:
    def __init__(self, rubric: Rubric, source: str, beside: Mapping[str, str], workspace: Workspace) -> None:
        name = rubric.reference_file.name
        others = tuple(SourceFile(path, text) for path, text in beside.items())
        self._runner = PythonRunner(
            rubric, Submission("python", name, SourceFile(name, source), others), workspace, 0
        )
        if problem := self._runner.prepare().problem:
            raise RubricError(rubric.reference_file, None, f"cannot be loaded. {problem}")

    def call(self, function: Function, case: Case) -> Outcome:
        return self._runner.call(function, Call(case))

    def restart(self) -> None:
        self._runner.retire_worker()
