"""Runs an edited reference as a submission: confined, since an edit can make it loop or crash."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from grader.errors import RubricError
from grader.judge.calls import Trial, try_call
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.compiling.flags import with_warnings_allowed
from grader.runners.interface import Runner
from grader.sandbox.sandbox import Sandbox
from grader.submission.reference import as_submission
from grader.values.model import Call, Case


class DoesNotCompile(RubricError):
    pass


@contextmanager
def running(rubric: Rubric, function: Function, sandbox: Sandbox, source: str, seed: int) -> Iterator[Runner]:
    """`source` stands for that function's reference. If it is Python and does not load, each call fails."""
    own = rubric.alone(function) if function.program else rubric.without_programs()
    own, submission = as_submission(own, source)
    languages = {
        name: replace(each, flags=with_warnings_allowed(each.flags)) for name, each in own.languages.items()
    }
    with sandbox.workspace([rubric.course.root]) as workspace:
        runner = runner_for(replace(own, languages=languages), submission, workspace, seed)
        if (problem := runner.prepare().problem) and submission.language != "python":
            raise DoesNotCompile(rubric.reference_of(function), None, problem)
        yield runner


def is_caught(runner: Runner, functions: Iterable[Function], cases: Iterable[Case]) -> bool:
    """Stops at the first of the functions' cases that costs points. Small ones, being cheap, go first."""
    by_id = {function.id: function for function in functions}
    own = sorted((case for case in cases if case.function in by_id), key=lambda case: case.size)
    return any(
        _costs(try_call(runner, by_id[each.function], Call(each)), by_id[each.function]) for each in own
    )


def _costs(trial: Trial, function: Function) -> bool:
    leak, stray = trial.outcome.leak, trial.outcome.stray
    return not trial.passed or bool(
        (leak and function.leak_deduction) or (stray and function.stray_deduction)
    )
