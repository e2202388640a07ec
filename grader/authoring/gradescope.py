"""Packs an assignment as a Gradescope autograder."""

import shlex
from pathlib import Path

from grader.authoring.bundle import assignment_files, moved, rendered, zipped
from grader.authoring.engine import engine_wheel
from grader.cases.gold_cache import cached_gold
from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.runners.compiling.toolchain import debian_packages
from grader.self_check.repository import enclosing_repository
from grader.storage.files import write_atomically
from grader.submission.reference import references


def write_autograder(rubric: Rubric, output: Path, visibility: str) -> Path:
    """`output` is the zip, or a folder to put it in. Gives the zip's path."""
    path = output if output.suffix.lower() == ".zip" else output / "autograder.zip"
    for public in (enclosing_repository(path.parent), rubric.template_folder.resolve()):
        if public and path.resolve().is_relative_to(public):
            raise UsageError(
                f"{path}: would hold the answers, but students get {public}. Write it elsewhere."
            )
    if path.exists() and not _is_autograder(path):
        raise UsageError(f"{path}: exists already, and is no autograder. Choose another name.")
    cached_gold(rubric, rubric.seed)  # A broken reference should show here, not in Gradescope's build log.
    wheel, content = engine_wheel()
    rubrics = (rubric, *(own for _, own, _ in references(rubric)))
    languages = (pair for each in rubrics for pair in each.languages.items())
    commands = sorted({each.compiler for name, each in languages if name != "python"})
    compilers = {shlex.quote(command): debian_packages(command) for command in commands}
    files = {
        "setup.sh": rendered("gradescope/setup.sh.jinja", wheel=wheel, compilers=compilers),
        "run_autograder": rendered("gradescope/run_autograder.jinja", visibility=visibility),
        wheel: content,
    }
    write_atomically(path, zipped(files | moved(assignment_files(rubric), "course")), private=True)
    return path


def _is_autograder(path: Path) -> bool:
    import zipfile

    try:
        with zipfile.ZipFile(path) as archive:
            return "run_autograder" in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False
