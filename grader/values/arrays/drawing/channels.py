"""Arrays in the shapes that can be drawn: a scalar, a list, a plane, or a picture of three channels."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from grader.values.array_type import Array

_SPELLINGS = (("red", "green", "blue"), ("r", "g", "b"))


def drawable(array: Array) -> Array:
    """Alpha is left out. Any other deep array is laid flat, with its last axis across."""
    if array.ndim <= 2:
        return array
    if array.ndim == 3 and array.shape[2] in (3, 4):
        return array[..., :3]
    if array.ndim == 3 and array.shape[2] == 1:
        return array[..., 0]
    return array.reshape(int(np.prod(array.shape[:-1])), array.shape[-1])


def colour_triples(arrays: Mapping[str, Array]) -> list[tuple[str, ...]]:
    """The names of byte planes that make a picture, such as (in_red, in_green, in_blue)."""
    by_folded = {name.lower(): name for name, array in arrays.items() if array.dtype == np.uint8}
    triples = [
        tuple(by_folded[name] for name in candidate)
        for folded in by_folded
        for candidate in _siblings(folded)
        if all(name in by_folded for name in candidate)
    ]
    return [triple for triple in triples if stackable(arrays, triple)]


def stackable(arrays: Mapping[str, Array], names: tuple[str, ...]) -> bool:
    shapes = {arrays[name].shape if name in arrays else () for name in names}
    return len(shapes) == 1 and len(shapes.pop()) == 2


def stacked(arrays: Mapping[str, Array], triples: list[tuple[str, ...]]) -> dict[str, Array]:
    """Each triple becomes one picture, named "red, green, blue", in the place of its first plane."""
    triple_of = {name: triple for triple in triples if stackable(arrays, triple) for name in triple}
    return {
        ", ".join(names): _stack([arrays[name] for name in names])
        for names in dict.fromkeys(triple_of.get(name, (name,)) for name in arrays)
    }


def _stack(planes: list[Array]) -> Array:
    # Copying whole planes is several times as quick as interleaving them.
    return planes[0] if len(planes) == 1 else np.moveaxis(np.stack(planes), 0, 2)


def _siblings(name: str) -> Iterator[list[str]]:
    for words in _SPELLINGS:
        for red in re.finditer(words[0], name):
            yield [name[: red.start()] + word + name[red.end() :] for word in words]
