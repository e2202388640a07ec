"""Picks the runner for a submission's language, importing only that one."""

from grader.rubric.model import Rubric
from grader.runners.interface import IsRight, Runner
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission


def runner_for(
    rubric: Rubric, submission: Submission, workspace: Workspace, seed: int, is_right: IsRight | None = None
) -> Runner:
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

    return NativeRunner(rubric, submission, workspace)
