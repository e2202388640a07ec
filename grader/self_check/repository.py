"""A released repository as a stored format: where its parts lie, and how it is opened.

    .grader/release.json           the manifest
    .grader/rubrics/               the public rubric, and the course's checks if it has any
    .grader/student_template/      the handout and the untouched starters
    .grader/public.gold.gz         the public cases with their gold
    .grader/goldgrader-*.whl       the engine

Every later version must open what an earlier one wrote.
"""

import hashlib
import zlib
from pathlib import Path

import msgspec
from msgspec import Struct

from grader.cases.gold_file import decode_gold
from grader.cases.model import Case, Expected, Gold
from grader.cases.shapes import check_shape
from grader.errors import UsageError
from grader.rubric.load import load_rubric
from grader.rubric.model import Function, Rubric

FORMAT = 1
HOME = ".grader"
MANIFEST = f"{HOME}/release.json"
GOLD = f"{HOME}/public.gold.gz"
LARGEST_GOLD = 1 << 30
GZIP = 31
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


class _Version(Struct):
    format: int


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def rubric_path(assignment: str) -> str:
    return f"{HOME}/rubrics/{assignment}.yaml"


def enclosing_repository(folder: Path) -> Path | None:
    folder = folder.resolve()
    return next((each for each in (folder, *folder.parents) if (each / MANIFEST).is_file()), None)


def read_manifest(root: Path) -> Manifest:
    path = root / MANIFEST
    data = _read(path)
    try:
        if (version := msgspec.json.decode(data, type=_Version).format) != FORMAT:
            raise UsageError(
                f"{path}: has format {version}, but this grader reads format {FORMAT}. "
                "Run `python3 check.py`, which uses the grader that came with the repository."
            )
        return msgspec.json.decode(data, type=Manifest)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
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
    return Repository(root, manifest.language, rubric, _read_gold(root / GOLD, rubric))


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise UsageError(f"{path}: is missing or cannot be read. {_RESTORE}") from error


def _read_gold(path: Path, rubric: Rubric) -> Gold:
    """The digests stop accidents only, so the content is distrusted too."""
    functions = {function.id: function for function in rubric.functions}
    try:
        gold = decode_gold(memoryview(zlib.decompressobj(GZIP).decompress(_read(path), LARGEST_GOLD)))
        fits = gold.seed >= 0 and all(_fits(case, functions[case.function]) for case in gold.cases)
    except (zlib.error, ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
        fits = False
    if not fits or {case.function for case in gold.cases} != functions.keys():
        raise UsageError(f"{path}: is damaged, or is not this assignment's. {_RESTORE}")
    return gold


def _fits(case: Case, function: Function) -> bool:
    """A missing or misshapen array raises."""
    for parameter in function.parameters:
        arrays = [case.arguments[parameter.name]] if parameter.is_input or parameter.role == "size" else []
        if parameter.is_output:
            arrays += [answer[parameter.name].value for answer in case.answers]
            if case.buffers[parameter.name] != case.answers[0][parameter.name].value.shape:
                return False
        for array in arrays:
            check_shape(parameter, array, case.arguments)
        if any(array.dtype != parameter.dtype for array in arrays):
            return False
    is_public = not case.hidden and any(group.name == case.group for group in function.groups)
    return is_public and all(_is_whole(each) for answer in case.answers for each in answer.values())


def _is_whole(expected: Expected) -> bool:
    alike = [expected.low, expected.high, expected.ignore, *expected.either]
    alike += [expected.odds.high, expected.odds.labels] if expected.odds else []
    alike += [expected.blurred.like] if expected.blurred else []
    if expected.levels is not None and expected.levels.ndim != 1:
        return False
    return all(each.shape == expected.value.shape for each in alike if each is not None)
