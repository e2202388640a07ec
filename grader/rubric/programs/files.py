"""Which files make a program: the student's, the reference and a driver."""

import re
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from grader.errors import RubricError, did_you_mean
from grader.rubric.course_code import read_course_text
from grader.rubric.model import REFERENCE_LANGUAGES, Rubric
from grader.rubric.schema import Language, RubricFile, WorkEntry
from grader.rubric.setting import Text

SOURCE_SUFFIXES = (".c", ".cpp", ".cc", ".cxx")
_MAIN = re.compile(r"\bmain\s*\([^;{}]*\)\s*\{")
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)


def reference_language(folder: Path, file: RubricFile) -> dict[str, Language]:
    """Where a rubric names no language, students write in that of the reference."""
    first = next(iter(file.programs))
    stem = Path(file.programs[first].file or first).stem
    found = _source_named(folder, (folder.name, stem))
    return {REFERENCE_LANGUAGES[found.suffix]: Language(found.name)} if found else {}


def stem_of(rubric: Rubric, name: Text, entry: WorkEntry, *, is_alone: bool) -> str:
    own = {Path(each.file).stem for each in rubric.languages.values()}
    if entry.file is not None:
        if not re.fullmatch(r"\w[\w.-]*", entry.file):
            raise RubricError(rubric.path, entry.file.line, f"'{entry.file}' must be a plain file name")
        stem = Path(entry.file).stem
    else:
        stem = str(name) if not is_alone and _source_named(rubric.reference_folder, [name]) else ""
    return "" if stem in own else stem


def reference_of(rubric: Rubric, name: str, stem: str) -> Path | None:
    own = [Path(each.file).stem for each in rubric.languages.values()]
    return _source_named(rubric.reference_folder, [stem] if stem else [rubric.name, *own, name])


def driver_of(rubric: Rubric, name: Text, entry: WorkEntry, reference: Path | None, *, is_alone: bool) -> str:
    if entry.driver == "":
        return ""
    drivers = rubric.drivers
    if entry.driver is not None:
        if entry.driver not in drivers:
            problem = f"the driver '{entry.driver}' is not a `provided` source with a `main`."
            raise RubricError(
                rubric.path, entry.driver.line, f"{problem} {did_you_mean(entry.driver, drivers)}"
            )
        return str(entry.driver)
    if not is_alone and reference and _holds_main(reference):
        return ""
    if len(drivers) > 1:
        problem = (
            f"{' and '.join(drivers)} each hold a `main`. Say which one runs {name}: `driver: {drivers[0]}`."
        )
        raise RubricError(rubric.path, name.line, problem)
    return "".join(drivers)


def drivers_in(rubric: Rubric, file: RubricFile) -> tuple[str, ...]:
    """A pattern under `provided` may match the starter of a program too, which is no driver."""
    own = {
        f"{Path(entry.file or name).stem}{suffix}"
        for name, entry in file.programs.items()
        for suffix in SOURCE_SUFFIXES
    }
    own -= {*file.provided, *(entry.driver for entry in file.programs.values())}
    return tuple(name for name, path in rubric.provided.items() if _holds_main(path) and name not in own)


def datasets_matching(rubric: Rubric, patterns: Iterable[Text]) -> tuple[Path, ...]:
    """Those of each pattern by name, with `2.in` before `10.in`."""
    folder, found = rubric.course.datasets, []
    for pattern in patterns:
        path = PurePosixPath(pattern.replace("\\", "/"))
        if path.is_absolute() or ".." in path.parts or not path.parts or ":" in pattern:
            raise RubricError(rubric.path, pattern.line, f"'{pattern}' must be a pattern within {folder}")
        try:
            files = [each for each in folder.glob(str(path)) if each.is_file() and each.name[0] != "."]
        except ValueError as error:
            raise RubricError(rubric.path, pattern.line, f"'{pattern}' is not a pattern: {error}") from error
        if not files:
            raise RubricError(rubric.path, pattern.line, f"no file in {folder} matches '{pattern}'")
        found += sorted(files, key=lambda each: re.sub(r"\d+", lambda n: n[0].zfill(20), each.as_posix()))
    return tuple(dict.fromkeys(found))


def _source_named(folder: Path, stems: Iterable[str]) -> Path | None:
    paths = (folder / f"{stem}{suffix}" for stem in stems for suffix in REFERENCE_LANGUAGES)
    return next(filter(Path.is_file, paths), None)


def _holds_main(path: Path) -> bool:
    return path.suffix in SOURCE_SUFFIXES and bool(_MAIN.search(_COMMENT.sub(" ", read_course_text(path))))
