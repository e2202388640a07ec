"""Finding a course, and a rubric in it."""

import os
from pathlib import Path

from msgspec import Struct

from grader.errors import UsageError, did_you_mean

DATA_FOLDERS = ("rubrics", "reference", "student_template", "datasets")
_SUFFIXES = (".yaml", ".yml")


class Course(Struct, frozen=True):
    """A folder that holds the four data folders."""

    root: Path

    @property
    def datasets(self) -> Path:
        return self.root / "datasets"

    def rubric_files(self) -> dict[str, Path]:
        files = sorted((self.root / "rubrics").glob("[!.]*"))
        return {file.stem: file for file in files if file.suffix in _SUFFIXES}


def bundled_course() -> Course:
    """The course inside an installed wheel, or else the checkout that holds this package."""
    package = Path(__file__).resolve().parents[1]
    return Course(package / "bundled" if (package / "bundled").is_dir() else package.parent)


def enclosing_course(folder: Path) -> Course | None:
    for candidate in (folder, *folder.parents):
        if (candidate / "rubrics").is_dir() and (candidate / "reference").is_dir():
            return Course(candidate)
    return None


def course_of(rubric_file: Path) -> Course:
    """The course around a rubric. A rubric that lies loose borrows the current or the bundled course."""
    folder = rubric_file.resolve().parent
    if folder.name == "rubrics":
        return Course(folder.parent)
    return enclosing_course(folder) or enclosing_course(Path.cwd()) or bundled_course()


def known_rubrics() -> dict[str, Path]:
    """Every rubric that can be named: the current course's, then the bundled ones that it does not hide."""
    current = enclosing_course(Path.cwd())
    own = current.rubric_files() if current else {}
    return own | {name: path for name, path in bundled_course().rubric_files().items() if name not in own}


def find_rubric(name_or_path: str | os.PathLike[str]) -> Path:
    path = Path(name_or_path)
    if path.suffix.lower() in _SUFFIXES or len(path.parts) != 1:
        if not path.is_file():
            raise UsageError(f"{path}: there is no such rubric file")
        return path
    rubrics = known_rubrics()
    if path.name not in rubrics:
        raise UsageError(f"There is no assignment named '{path}'. {did_you_mean(path.name, rubrics)}")
    return rubrics[path.name]
