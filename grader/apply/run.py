"""Sends a picture through a chain of steps, from one file to another."""

from collections.abc import Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

from grader.apply.chain import Link
from grader.apply.solutions import Tell, reference_solution, submitted_solution
from grader.apply.steps import steps_file
from grader.errors import RubricError, UsageError
from grader.rubric.course_code import blaming
from grader.rubric.model import Rubric
from grader.storage.files import write_atomically
from grader.values.array_type import Array
from grader.values.arrays.pictures.files import SUFFIXES, keeps_alpha, read_picture, write_picture


def apply_chain(
    rubric: Rubric, chain: Sequence[Link], source: Path, target: Path, submission: Path | None, tell: Tell
) -> None:
    """`target` is untouched unless every step succeeds."""
    _check_ends(chain, target)
    picture, path = read_picture(source), steps_file(rubric)
    opened = submitted_solution(rubric, submission, tell) if submission else reference_solution(rubric)
    with opened as solution:
        for link in chain:
            result = _result(path, link, solution, picture)
            if link.step.gives_text:
                return write_atomically(target, str(result))
            picture = _with_alpha(_as_picture(path, link, result), picture)
    write_picture(target, picture)
    if picture[..., 3].min() < 255 and not keeps_alpha(target):
        tell(f"{target} has no transparency. To keep that, write a PNG.")
    return None


def _check_ends(chain: Sequence[Link], target: Path) -> None:
    """Before any work is done."""
    for link in chain[:-1]:
        if link.step.gives_text:
            raise UsageError(f"{link.step.name} gives text and not a picture, so it must be the last step")
    last, is_picture = chain[-1].step, target.suffix.lower() in SUFFIXES
    if target.is_dir():
        raise UsageError(f"{target}: this is a folder. Name a file to write.")
    if last.gives_text and is_picture:
        raise UsageError(f"{target}: {last.name} gives text and not a picture. Write it to a .txt file.")
    if not last.gives_text and not is_picture:
        raise UsageError(f"{target}: a picture's name must end in one of {', '.join(SUFFIXES)}")


def _result(path: Path, link: Link, solution: SimpleNamespace, picture: Array) -> Any:
    with blaming(path, None, f"the step {link.step.name}"):
        try:
            return link.step.function(solution, picture.copy(), *link.values)
        except ValueError as error:  # How a step refuses an argument or a picture.
            raise UsageError(f"{link.step.name}: {error}") from error


def _as_picture(path: Path, link: Link, result: Any) -> Array:
    """Bytes, with three channels or four."""
    name, array = link.step.name, np.asarray(result)
    if array.dtype.kind not in "biuf" or array.ndim < 2 or array.shape[2:] not in ((), (3,), (4,)):
        problem = (
            f"{name} must return a picture with 1, 3 or 4 channels. If it gives text, annotate it `-> str`."
        )
        raise RubricError(path, link.step.function.__code__.co_firstlineno, problem)
    if not array.size:
        raise UsageError(f"{name} leaves an empty picture, which no file can hold")
    if array.dtype != np.uint8:
        array = np.nan_to_num(array.astype(float)).clip(0, 255).astype(np.uint8)
    return np.dstack([array] * 3) if array.ndim == 2 else array


def _with_alpha(result: Array, before: Array) -> Array:
    """A result with no alpha of its own keeps the one from before, if that still fits."""
    if result.shape[2] == 4:
        return result
    fits = result.shape[:2] == before.shape[:2]
    return np.dstack([result, before[..., 3] if fits else np.full(result.shape[:2], 255, np.uint8)])
