"""Runs a course's code as a submission is run, so that both meet the same conditions."""

from collections.abc import Mapping

from msgspec.structs import replace

from grader.errors import RubricError
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.compiling.flags import relaxed
from grader.sandbox.sandbox import Workspace
from grader.submission.model import SourceFile
from grader.submission.reference import as_submission
from grader.values.model import Call, Case
from grader.values.outcome import Outcome


class ConfinedSource:
    def __init__(self, rubric: Rubric, source: str, beside: Mapping[str, str], workspace: Workspace) -> None:
        rubric, submission = as_submission(rubric, source)
        others = (*submission.others, *(SourceFile(path, text) for path, text in beside.items()))
        if submission.language == "python":  # Its errors name its own file.
            name = rubric.reference_file.name
            submission = replace(submission, name=name, main=SourceFile(name, source))
        if rubric.functions[
            0
        ].program:  # The flags judge students' work. `audit` holds the reference to them.
            languages = {
                name: replace(each, flags=relaxed(each.flags)) for name, each in rubric.languages.items()
            }
            rubric = replace(rubric, languages=languages)
        self._runner = runner_for(rubric, replace(submission, others=others), workspace, 0)
        if problem := self._runner.prepare().problem:
            raise RubricError(rubric.reference_file, None, f"cannot be loaded. {problem}")

    def call(self, function: Function, case: Case, repeat: int = 0) -> Outcome:
        return self._runner.call(function, Call(case, repeat))

    def restart(self) -> None:
        self._runner.retire_worker()
