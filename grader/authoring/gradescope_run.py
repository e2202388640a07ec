"""What an autograder's two scripts run in Gradescope's container."""

import os
import shutil
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import cast

from grader.cache import cache_folder
from grader.cases.gold_cache import cached_gold
from grader.errors import GraderError, UsageError
from grader.files import write_atomically
from grader.grading import Grader
from grader.report.platforms.gradescope import Visibility, gradescope_results
from grader.report.terminal import summary
from grader.rubric.course import Course
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric
from grader.runners.toolchain import COMPILE
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.sandbox import Sandbox

DEFAULT_MEMORY = 768 * MEGABYTE
_LEAST_MEMORY = 700 * MEGABYTE
_GRADER_MEMORY = 224 * MEGABYTE
_MEMORY_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def prepare(root: Path) -> None:
    """Make the gold once, when the image is built."""
    rubric = _rubric(root)
    cached_gold(rubric, rubric.seed)


def grade(root: Path, visibility: Visibility, megabytes: str) -> None:
    rubric, results = _rubric(root), root / "results"
    secrets = [root / "source", results]
    with Sandbox(memory_ceiling=_memory_for_submission(megabytes)) as sandbox:
        grader = Grader(rubric, secrets=secrets, sandbox=sandbox)
        answers = [rubric.path, rubric.reference_file, *cache_folder().glob("gold/*")]
        _refuse_if_in_reach(sandbox, answers, secrets)
        result = grader.grade(root / "submission")
    write_atomically(results / "results.json", gradescope_results(result, hidden=visibility))
    print(summary(result), f"Confinement: {', '.join(result.confinement)}", sep="\n\n")


def _rubric(root: Path) -> Rubric:
    return load_rubric(min(Course(root / "source" / "course").rubric_files().values()))


def _memory_for_submission(megabytes: str) -> int:
    """Past the container's limit the whole run is killed, which would cost every function its points."""
    whole = int(megabytes) * MEGABYTE if megabytes.isdecimal() else _container_memory()
    if whole < _LEAST_MEMORY:
        raise UsageError(
            f"The container has {whole // MEGABYTE} MB. Give it {_LEAST_MEMORY // MEGABYTE} MB or more."
        )
    return whole - _GRADER_MEMORY


def _container_memory() -> int:
    """A limit may be set further out, where it cannot be seen. It is then taken to be the default."""
    for path in _MEMORY_LIMITS:
        with suppress(OSError, ValueError):
            if (limit := int(Path(path).read_text(encoding="ascii"))) < 1 << 40:
                return limit
    return DEFAULT_MEMORY


def _refuse_if_in_reach(sandbox: Sandbox, answers: Iterable[Path], secrets: list[Path]) -> None:
    """The layers' names are not taken on trust: a confined process really tries each file."""
    layers = sandbox.layers
    if "seccomp" not in layers or not {"landlock", "user"} & set(layers):
        raise UsageError(
            "A submission cannot be confined here. That takes seccomp, and Landlock or a change of user; "
            f"only these work: {', '.join(layers) or 'none'}. A change of user takes root, and a Python that "
            f"every user can reach; this one is {Path(sys.executable).resolve()}."
        )
    with sandbox.workspace(secrets) as workspace:

        def can_read(path: Path) -> bool:
            command = (shutil.which("head") or "/usr/bin/head", "-c", "1", str(path))
            first_byte, _ = workspace.start(Job(str(workspace.new_folder()), command), COMPILE).finish(
                limit=1
            )
            return bool(first_byte)

        if not can_read(Path(os.__file__)):
            raise UsageError(f"A confined process cannot read Python's own files, such as {os.__file__}.")
        for path in filter(can_read, answers):
            raise UsageError(f"{path}: a submission could read this.")


def main(mode: str, root: str, visibility: str = "", megabytes: str = "") -> None:
    try:
        if mode == "prepare":
            prepare(Path(root))
        else:
            grade(Path(root), cast(Visibility, visibility), megabytes)
    except GraderError as error:
        # With no results, Gradescope shows a failure of the autograder, and not a zero.
        print(f"Error: nothing was graded. {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, UsageError) else 3)


if __name__ == "__main__":
    main(*sys.argv[1:])
