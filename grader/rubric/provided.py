"""Finds the files that `provided` names."""

from pathlib import Path, PurePosixPath

from grader.errors import RubricError, did_you_mean
from grader.rubric.setting import Text

MAX_FILES, MAX_BYTES = 200, 32 << 20


def provided_files(path: Path, entries: tuple[Text, ...], folder: Path, own: set[str]) -> dict[str, Path]:
    """`folder` holds the starters, and `own` names the files that students write."""
    found: dict[str, Path] = {}
    for entry in entries:
        pattern = PurePosixPath(entry.replace("\\", "/"))
        if pattern.is_absolute() or ".." in pattern.parts or not pattern.parts or ":" in entry:
            raise RubricError(path, entry.line, f"'{entry}' must be a path within {folder}")
        files = {name: file for name, file in _matching(folder, pattern).items() if name not in own}
        if entry in own:
            raise RubricError(path, entry.line, f"'{entry}' is the file that students write")
        if not files:
            known = sorted(_matching(folder, PurePosixPath("*")).keys() - own)
            raise RubricError(
                path, entry.line, f"there is no '{entry}' in {folder}. {did_you_mean(entry, known)}"
            )
        found |= files
        if len(found) > MAX_FILES or sum(each.stat().st_size for each in found.values()) > MAX_BYTES:
            problem = f"`provided` is past its limit of {MAX_FILES} files or {MAX_BYTES >> 20} MB"
            raise RubricError(path, entry.line, problem)
    return found


def _matching(folder: Path, pattern: PurePosixPath) -> dict[str, Path]:
    tops = (
        [folder / pattern]
        if (folder / pattern).exists()
        else sorted(folder.glob(str(pattern).replace("**", "*")))
    )
    files = (
        file for top in tops for file in (sorted(top.rglob("*")) if top.is_dir() else [top]) if file.is_file()
    )
    named = {file.relative_to(folder): file for file in files}
    return {
        name.as_posix(): file
        for name, file in named.items()
        if not any(part[0] == "." or part == "__pycache__" for part in name.parts)
    }
