"""From an entry of `pictures` to the arrays that a function's inputs are made of."""

import inspect
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.random import RandomState

from grader.errors import RubricError, did_you_mean
from grader.rubric.model import PictureSpec, Rubric
from grader.values.array_type import Array
from grader.values.arrays.pictures.generators import GENERATORS


def make_picture(rubric: Rubric, spec: PictureSpec, random: RandomState) -> Array:
    """(height, width, 4) bytes. Alpha is noise, so that a function which mishandles it is caught."""
    colours = (
        _generate(rubric, spec, random) if spec.source in GENERATORS else _photograph(rubric, spec, random)
    )
    alpha = random.randint(0, 256, colours.shape[:2], dtype=np.uint8)
    return np.dstack([colours.astype(np.uint8), alpha])


def picture_scope(rgba: Array, wanted: set[str]) -> dict[str, Any]:
    """The names by which expressions reach a picture."""
    makers: dict[str, Callable[[], Any]] = {
        "picture": lambda: rgba[..., :3].copy(),
        "red": lambda: rgba[..., 0].copy(),
        "green": lambda: rgba[..., 1].copy(),
        "blue": lambda: rgba[..., 2].copy(),
        "alpha": lambda: rgba[..., 3].copy(),
        "grey": lambda: ((rgba[..., :3] @ np.array([299, 587, 114]) + 500) // 1000).astype(np.uint8),
        "height": lambda: rgba.shape[0],
        "width": lambda: rgba.shape[1],
    }
    return {name: make() for name, make in makers.items() if name in wanted}


def dataset_file(rubric: Rubric, spec: PictureSpec) -> Path | None:
    """The file that an entry names, or None if it names a generator."""
    if spec.source in GENERATORS:
        return None
    path = rubric.course.datasets / spec.source
    if not path.is_file():
        known = [*GENERATORS, *(file.name for file in sorted(rubric.course.datasets.glob("*.*")))]
        problem = f"'{spec.source}' is neither a generator nor a file in datasets/."
        raise RubricError(rubric.path, spec.line, f"{problem} {did_you_mean(spec.source, known)}")
    return path


def _generate(rubric: Rubric, spec: PictureSpec, random: RandomState) -> Array:
    generator = GENERATORS[spec.source]
    if spec.size is None:
        raise RubricError(rubric.path, spec.line, f"'{spec.text}' needs a size, as in `{spec.source} 40x30`")
    _check_options(rubric, spec, list(inspect.signature(generator).parameters)[2:])
    try:
        return generator(random, spec.size[::-1], **dict(spec.options))
    except ValueError as error:
        raise RubricError(rubric.path, spec.line, f"'{spec.text}' cannot be made: {error}") from error


def _check_options(rubric: Rubric, spec: PictureSpec, known: list[str]) -> None:
    for option, value in spec.options:
        if option not in known:
            problem = f"{spec.source} has no option '{option}'. {did_you_mean(option, known)}"
            raise RubricError(rubric.path, spec.line, problem)
        least = 1 if option == "cell" else 0
        if not least <= value <= 255:
            raise RubricError(rubric.path, spec.line, f"'{option}' must be from {least} to 255")


def _photograph(rubric: Rubric, spec: PictureSpec, random: RandomState) -> Array:
    """The whole file, or a seeded part of it sampled to the size asked for."""
    _check_options(rubric, spec, [])
    path = dataset_file(rubric, spec) or Path()
    status = path.stat()
    photograph = _decoded(path, (status.st_mtime_ns, status.st_size))
    if spec.size is None:
        return photograph
    wanted = spec.size[::-1]
    step = min(have / want for have, want in zip(photograph.shape, wanted, strict=False))
    step *= random.uniform(0.7, 1.0)
    rows, columns = (
        (random.uniform(0, have - want * step) + step * np.arange(want)).astype(int)
        for have, want in zip(photograph.shape, wanted, strict=False)
    )
    return np.asarray(photograph[np.ix_(rows, columns)])


@lru_cache(maxsize=2)
def _decoded(path: Path, version: object) -> Array:
    """Many cases come from one photograph. A file that changes has another `version`."""
    from grader.values.arrays.pictures.files import read_picture

    return read_picture(path)[..., :3]
