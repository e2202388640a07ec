"""A released repository as a stored format: where its parts lie, and how it is opened.

    .grader/release.json           the manifest
    .grader/rubrics/               the public rubric, and the course's checks if it has any
    .grader/student_template/      the handout and the untouched starters
    .grader/public.gold.gz         the public cases with their gold
    .grader/goldgrader-*.whl       the engine

Every later version must open what an earlier one wrote.
"""

import hashlib
import sys
from pathlib import Path

from msgspec import Struct

from grader.errors import UsageError
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric
from grader.self_check.public_gold import decode_public_gold
from grader.storage.stored import decode_stored
from grader.values.model import Gold

FORMAT = 1
HOME = ".grader"
MANIFEST = f"{HOME}/release.json"
GOLD = f"{HOME}/public.gold.gz"
_RESTORE = f"Put it back with `git restore {HOME}`, or copy that folder from a fresh clone."


class Manifest(Struct, frozen=True):
    format: int
    assignment: str
    language: str
    files: dict[str, str]
    """The digest of each file as it was released, by its path."""


class Repository(Struct, frozen=True):
    root: Path
    language: str
    """That of the starter at its root."""
    rubric: Rubric
    gold: Gold


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def rubric_path(assignment: str) -> str:
    return f"{HOME}/rubrics/{assignment}.yaml"


def enclosing_repository(folder: Path) -> Path | None:
    folder = folder.resolve()
    return next((each for each in (folder, *folder.parents) if (each / MANIFEST).is_file()), None)


def read_manifest(root: Path) -> Manifest:
    path = root / MANIFEST
    python = "py" if sys.platform == "win32" else "python3"
    advice = f"Run `{python} check.py`, which uses the grader that came with the repository."
    try:
        return decode_stored(path, _read(path), Manifest, FORMAT, advice=advice)
    except ValueError as error:
        raise UsageError(f"{path}: is damaged. {_RESTORE}") from error


def open_repository(folder: Path) -> Repository:
    """The repository that holds `folder`. Raises UsageError if there is none, or if a part was changed."""
    if not folder.is_dir():
        raise UsageError(f"{folder}: there is no such folder")
    if (root := enclosing_repository(folder)) is None:
        raise UsageError(
            f"{folder.absolute()}: is not a repository that `grader release` wrote, as it has no {MANIFEST}. "
            "Go to the folder that you were given, or use `grader grade`."
        )
    manifest = read_manifest(root)
    for name, released in manifest.files.items():
        is_needed = name.startswith(f"{HOME}/") and not name.endswith(".whl")
        if is_needed and digest(_read(root / name)) != released:
            raise UsageError(f"{root / name}: has been changed since it was handed out. {_RESTORE}")
    rubric = load_rubric(root / rubric_path(manifest.assignment))
    if (gold := decode_public_gold(_read(root / GOLD), rubric)) is None:
        raise UsageError(f"{root / GOLD}: is damaged, or is not this assignment's. {_RESTORE}")
    return Repository(root, manifest.language, rubric, gold)


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise UsageError(f"{path}: is missing or cannot be read. {_RESTORE}") from error
