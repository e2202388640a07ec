"""What an autograder's two scripts run in Gradescope's container."""

import sys
from pathlib import Path
from typing import cast

from grader.doctor.checks import Subject
from grader.doctor.machine import LEAST_MEMORY, container_memory
from grader.errors import GraderError, MachineError, UsageError
from grader.grading import Grader
from grader.report.platforms.gradescope import Visibility, gradescope_results
from grader.report.terminal import summary
from grader.rubric.course import Course
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric
from grader.sandbox.exposure import confinement_problem
from grader.sandbox.job import MEGABYTE
from grader.sandbox.sandbox import Sandbox
from grader.storage.cache import cache_folder
from grader.storage.files import write_atomically

DEFAULT_MEMORY = 768 * MEGABYTE
_GRADER_MEMORY = 224 * MEGABYTE


def rehearse(root: Path, megabytes: str) -> None:
    """Grade the reference as a submission will be. That leaves the gold and the harnesses in the image."""
    from grader.doctor.examine import examine

    rubric = _rubric(root)
    # The machine that builds the image says nothing of the one that will run it.
    ceiling = _memory_for_submission(megabytes, seen=None)
    examine(Subject(rubric, tuple(rubric.languages), secrets=_secrets(root)), print, ceiling)


def grade(root: Path, visibility: Visibility, megabytes: str) -> None:
    rubric, secrets = _rubric(root), _secrets(root)
    with (
        Sandbox(memory_ceiling=_memory_for_submission(megabytes, container_memory())) as sandbox,
        Grader(rubric, secrets=secrets, sandbox=sandbox) as grader,
    ):
        answers = [rubric.path, rubric.reference_file, *cache_folder().glob("gold/*"), *secrets]
        if problem := confinement_problem(sandbox, answers):
            raise MachineError(f"A submission cannot be confined here. {problem}")
        result = grader.grade(root / "submission")
    write_atomically(root / "results" / "results.json", gradescope_results(result, hidden=visibility))
    print(summary(result), f"Confinement: {', '.join(result.confinement)}", sep="\n\n")


def _rubric(root: Path) -> Rubric:
    return load_rubric(min(Course(root / "source" / "course").rubric_files().values()))


def _secrets(root: Path) -> tuple[Path, ...]:
    return root / "source", root / "results"


def _memory_for_submission(megabytes: str, seen: int | None) -> int:
    """Past the container's limit the whole run is killed, which would cost every function its points.

    A limit may be set further out, where it cannot be `seen`. It is then taken to be the default.
    """
    whole = int(megabytes) * MEGABYTE if megabytes.isdecimal() else seen or DEFAULT_MEMORY
    if whole < LEAST_MEMORY:
        raise MachineError(
            f"The container has {whole // MEGABYTE} MB. Give it {LEAST_MEMORY // MEGABYTE} MB or more."
        )
    return whole - _GRADER_MEMORY


def main(mode: str, root: str, visibility: str, megabytes: str) -> None:
    try:
        if mode == "rehearse":
            rehearse(Path(root), megabytes)
        else:
            grade(Path(root), cast(Visibility, visibility), megabytes)
    except (GraderError, OSError) as error:
        # With no results, Gradescope shows a failure of the autograder, and not a zero.
        print(f"Error: nothing was graded. {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, UsageError | OSError) else 3)


if __name__ == "__main__":
    main(*sys.argv[1:])
