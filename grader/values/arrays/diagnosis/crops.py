"""Parts of a case's inputs. Inputs that share a size are cut alike."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from msgspec import Struct

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase

Window: TypeAlias = tuple[range, ...]
"""What is kept along each extent."""

_SIDES_AROUND = (1, 2, 3, 5, 9, 17, 33)


class Extent(Struct, frozen=True):
    """A length that can be cut."""

    name: str
    length: int
    axes: tuple[tuple[str, int], ...]
    """Each input that has it, and on which axis."""


def extents_of(function: Function, case: ArrayCase) -> list[Extent]:
    """The named sizes, and the lengths left open with `?`.

    A size in a formula, such as `2*radius + 1`, stays whole: part of a kernel is not a kernel.
    """
    lengths = [length for each in function.inputs for length in each.shape if length]
    in_formulas = {name for length in lengths if length.text not in length.names for name in length.names}
    axes = defaultdict(list)
    for parameter in function.inputs:
        shape = case.arguments[parameter.name].shape
        for axis, length in enumerate(parameter.shape):
            if length is None:
                axes[f"?{axis}", shape[axis]].append((parameter.name, axis))
            elif length.text in length.names - in_formulas:
                axes[length.text, shape[axis]].append((parameter.name, axis))
    return [Extent(name, length, tuple(places)) for (name, length), places in axes.items() if length]


def cropped(case: ArrayCase, extents: Sequence[Extent], window: Window) -> dict[str, Array | int]:
    arrays = dict(case.arguments)
    for extent, kept in zip(extents, window, strict=True):
        for name, axis in extent.axes:
            arrays[name] = arrays[name][(slice(None),) * axis + (slice(kept.start, kept.stop),)]
    return arrays | {extent.name: len(kept) for extent, kept in zip(extents, window, strict=True)}


def whole(extents: Sequence[Extent]) -> Window:
    return tuple(range(extent.length) for extent in extents)


def around(extents: Sequence[Extent], centre: Sequence[int]) -> Iterator[Window]:
    """Ever larger windows about one place."""
    for side in _SIDES_AROUND:
        starts = (
            max(min(at - side // 2, each.length - side), 0) for each, at in zip(extents, centre, strict=True)
        )
        yield tuple(full[start : start + side] for full, start in zip(whole(extents), starts, strict=True))


def trimmed(window: Window, axis: int, count: int) -> Iterator[Window]:
    """With `count` fewer at the end of one axis, then at its start."""
    for kept in (window[axis][:-count], window[axis][count:]):
        yield (*window[:axis], kept, *window[axis + 1 :])
