"""Picks the runner for a submission's language, importing only that one."""

import sys

from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.runners.interface import IsRight, Runner
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission

_COMPILED = {"c": "C", "cpp": "C++", "cuda": "CUDA"}


def runner_for(
    rubric: Rubric, submission: Submission, workspace: Workspace, seed: int, is_right: IsRight | None = None
) -> Runner:
    if sys.platform == "win32" and submission.language in _COMPILED:
        name = _COMPILED[submission.language]
        raise UsageError(f"{name} cannot be graded on Windows itself. Run the grader in WSL.")
    if any(each.program for each in rubric.functions):
        from grader.runners.text.mixed import MixedRunner
        from grader.runners.text.runner import TextRunner

        of_programs, rest = TextRunner(rubric, submission, workspace, seed), rubric.without_programs()
        if not rest.functions:
            return of_programs
        return MixedRunner(runner_for(rest, submission, workspace, seed, is_right), of_programs)
    if submission.language == "cuda":
        from grader.runners.cuda.runner import CudaRunner

        return CudaRunner(rubric, submission, workspace, is_right)
    if submission.language == "python":
        from grader.runners.python.runner import PythonRunner

        return PythonRunner(rubric, submission, workspace, seed)
    if submission.language == "cpp":
        from grader.runners.program.runner import ProgramRunner

        return ProgramRunner(rubric, submission, workspace)
    from grader.runners.native.runner import NativeRunner

    return NativeRunner(rubric, submission, workspace, is_right)
