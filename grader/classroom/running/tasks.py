"""Grading one student's work, wherever that happens. Running a task twice does no harm."""

import traceback
from collections.abc import Collection
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec
from msgspec import Struct

from grader.classroom.digests import setup_digest
from grader.classroom.mistakes import MistakeMade, mistakes_of
from grader.errors import GraderError, MachineError, UsageError
from grader.report.store import encode_result
from grader.report.views import student_view
from grader.result import Result
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric
from grader.sandbox.exposure import confinement_problem
from grader.sandbox.sandbox import Sandbox
from grader.submission.model import Submission

if TYPE_CHECKING:
    from grader.grading import Grader

TRIES = 2


class Setup(Struct, frozen=True):
    """What all the tasks of a run share."""

    rubric: Path
    seed: int
    digest: str
    secrets: tuple[Path, ...]
    """Where other students' files and results are."""
    unconfined: bool


class Task(Struct, frozen=True):
    student: str
    submission: Submission | None
    problem: str = ""
    """Why there is no submission."""


class Graded(Struct, frozen=True):
    result: Result
    """The student's view."""
    mistakes: tuple[MistakeMade, ...]


class Ungraded(Struct, frozen=True):
    """The grader could not give a grade, through no fault of the student's."""

    message: str
    is_internal: bool = True
    """False where the machine is to blame, as when it has no compiler."""
    stops_run: bool = False


def require_confinement(sandbox: Sandbox, rubric: Rubric, secrets: Collection[Path]) -> None:
    if problem := confinement_problem(sandbox, (rubric.path, rubric.reference_folder, *secrets)):
        raise UsageError(f"{problem} Or pass --unconfined to accept that.")


class TaskRunner:
    """Keeps one Grader from task to task. One thread may use it at a time."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._grader: Grader | None = None

    def run(self, task: Task) -> Graded | Ungraded:
        for _ in range(TRIES):
            try:
                return _grade(self._grader or self._start(), task)
            except MachineError as error:
                fault = Ungraded(str(error), is_internal=False)
                self.close()
            except UsageError as error:
                return Ungraded(str(error), is_internal=False, stops_run=self._grader is None)
            except Exception as error:
                fault = internal_fault(error)
                self.close()  # Its sandbox may be what broke.
        return fault

    def _start(self) -> "Grader":
        from grader.grading import Grader

        setup = self._setup
        rubric = load_rubric(setup.rubric)
        if setup_digest(rubric, setup.seed) != setup.digest:
            raise UsageError(
                f"{setup.rubric}: a worker sees another version of the course, the grader or Python than "
                "this run began with. Give every machine the same ones, and run it again."
            )
        with ExitStack() as stack:
            grader = stack.enter_context(Grader(rubric, seed=setup.seed, secrets=setup.secrets))
            if not setup.unconfined:
                require_confinement(grader.sandbox, rubric, setup.secrets)
            stack.pop_all()
        self._grader = grader
        return grader

    def close(self) -> None:
        grader, self._grader = self._grader, None
        if grader:
            grader.close()


def internal_fault(error: BaseException) -> Ungraded:
    if isinstance(error, GraderError):
        return Ungraded(str(error))
    frames = traceback.extract_tb(error.__traceback__)
    place = f" ({Path(frames[-1].filename).name}, line {frames[-1].lineno})" if frames else ""
    return Ungraded(f"{type(error).__name__}: {error}{place}")


def _grade(grader: "Grader", task: Task) -> Graded:
    result = grader.grade_submission(task.submission) if task.submission else grader.refuse(task.problem)
    # As it will be when it is read back, so that a fresh result and a stored one compare equal.
    shown = msgspec.json.decode(encode_result(student_view(result)), type=Result)
    return Graded(shown, mistakes_of(result, shown))
