"""Runs an edited reference as a submission: confined, since an edit can make it loop or crash."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from grader.judge.calls import try_call
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.interface import Runner
from grader.sandbox.sandbox import Sandbox
from grader.submission.reference import as_submission
from grader.values.model import Call, Case


@contextmanager
def running(rubric: Rubric, sandbox: Sandbox, source: str, seed: int) -> Iterator[Runner]:
    """If the source cannot be loaded, every call fails."""
    with sandbox.workspace([rubric.course.root]) as workspace:
        runner = runner_for(*as_submission(rubric, source), workspace, seed)
        runner.prepare()
        yield runner


def is_caught(runner: Runner, functions: Iterable[Function], cases: Iterable[Case]) -> bool:
    """Stops at the first of the functions' cases that fails. Small ones go first, as they cost least."""
    by_id = {function.id: function for function in functions}
    own = sorted((case for case in cases if case.function in by_id), key=lambda case: case.size)
    return any(not try_call(runner, by_id[case.function], Call(case)).passed for case in own)
