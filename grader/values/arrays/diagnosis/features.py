"""What can be said of a case of arrays: its numbers, the shape of its picture, and its small tables."""

from collections.abc import Iterator

import numpy as np

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase
from grader.values.features import Amount, Fact, Feature, features_of, features_of_inputs
from grader.values.model import LARGE
from grader.values.outcome import Outcome

_LONGEST_LIST = 1000


def features(function: Function, case: ArrayCase, outcome: Outcome | None) -> Iterator[Feature]:
    inputs = {each.name: case.arguments[each.name] for each in function.inputs}
    grids = [name for name, array in inputs.items() if array.ndim >= 2]
    plain = {
        f"`{name}`": array.tolist()
        for name, array in inputs.items()
        if array.ndim <= 1 and array.size <= _LONGEST_LIST
    }
    for name in _free_sizes(function):
        yield from features_of(f"`{name}`", case.arguments[name].item())
    yield from features_of_inputs(plain)
    if case.size > LARGE:
        yield Fact("the input is very large", is_edge=True)
    for name, array in inputs.items():
        if array.ndim == 1 and array.size > _LONGEST_LIST:
            yield Amount(f"`{name}`", array.size, "item")
        elif array.ndim == 2 and array.dtype.kind == "f" and array.size:
            yield from (Fact(f"`{name}` {words}") for words in _of_weights(array))
    if grids:
        first = inputs[grids[0]]
        subject = "the picture" if case.is_picture(first) else f"`{grids[0]}`"
        yield from (Fact(f"{subject} {words}") for words in _of_shape(first))
        yield from map(Fact, _against_sides(subject, first, plain))
        if any(
            each.ndim >= 2 and np.less(each.shape[:2], first.shape[:2]).any() for each in case.answer.values()
        ):
            yield Fact(f"the result has fewer rows or columns than {subject}")


def _free_sizes(function: Function) -> list[str]:
    """Those that are not simply an input's length, such as a radius."""
    lengths = {length.text for each in function.inputs for length in each.shape if length}
    return [each.name for each in function.parameters if each.role == "size" and each.name not in lengths]


def _of_weights(table: Array) -> Iterator[str]:
    if table.min() < 0:
        yield "has a negative value"
    if not np.array_equal(table, table[::-1, ::-1]) or not np.array_equal(table, table.T):
        yield "is not symmetric"


def _of_shape(grid: Array) -> Iterator[str]:
    rows, columns = grid.shape[:2]
    facts = {
        "is 1 by 1": rows == columns == 1,
        "has only one row": rows == 1,
        "has only one column": columns == 1,
        "has only one row or only one column": 1 in (rows, columns),
        "is wider than it is high": columns > rows,
        "is higher than it is wide": rows > columns,
        "is the same everywhere": grid.size and grid.size <= LARGE and (grid == grid[0, 0]).all(),
    }
    return (words for words, holds in facts.items() if holds)


def _against_sides(subject: str, grid: Array, plain: dict[str, object]) -> Iterator[str]:
    for name, step in plain.items():
        for side, length in zip(("height", "width"), grid.shape, strict=False):
            if isinstance(step, int) and step > 0 and length % step:
                yield f"the {side} of {subject} is not a multiple of {name}"
