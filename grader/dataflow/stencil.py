"""Which neighbours each value of a trace adds together, and in how many passes."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from grader.dataflow.graph import form
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.values import FEW, Value, is_few

_AXES = 4
_MOST_TAPS = 6 * FEW
_MOST_KEPT = 6


class Tap(NamedTuple):
    """A position in an array, or a view of the array from that position."""

    source: Value
    depth: int
    """How many passes, one on the result of another, made the source."""
    offsets: tuple[Form, ...] = (form.ZERO,) * _AXES
    free: tuple[int | None, ...] = tuple(range(_AXES))
    """The axis of the source that each dimension of the view runs along."""
    plane: tuple[float, ...] = ()
    """The constant keys under which it was stored, which may pick one of several pictures in an array."""

    def moved(self, axis: int | None, by: Form) -> "Tap":
        offsets = tuple(each + by if at == axis else each for at, each in enumerate(self.offsets))
        return self._replace(offsets=offsets)


class Stencil(NamedTuple):
    view: Tap | None = None
    """What indexing the value reaches."""
    taps: tuple[Tap, ...] = ()
    """What it is a weighted sum of."""
    depth: int = 0
    lines: tuple[Value, ...] = ()
    """The steps behind it that add neighbours along one axis."""
    squares: tuple[Value, ...] = ()
    """Those that add neighbours along two axes at once."""
    others: tuple[Value, ...] = ()
    """Those that could not be followed, and the results of other graded functions."""


_NONE = Stencil()


def stencils(values: Iterable[Value]) -> dict[Value, Stencil]:
    known: dict[Value, Stencil] = {}
    for value in values:
        known[value] = _stencil(value, [known[each] for each in value.inputs])
    return known


def _stencil(value: Value, inputs: list[Stencil]) -> Stencil:  # noqa: C901
    data = [stencil for each, stencil in zip(value.inputs, inputs, strict=True) if each.pixel]
    past = _history(inputs)
    if value.op == "result" or (value.op == "unknown" and value.pixel):
        past = past._replace(others=(*past.others, value))
    own = past._replace(view=Tap(value, past.depth))
    if not value.pixel:
        return past
    match value.op:
        case "read" if inputs[0].view:
            return past._replace(view=_indexed(inputs[0].view, value.keys))
        case "write":
            return _summed(value, past, _stored(value, inputs))
        case "updated":
            return past._replace(view=Tap(value.inputs[0], past.depth), taps=inputs[1].taps)
        case "add" | "subtract" if len(data) > 1:
            return _summed(value, past, chain(*map(_taps, data)))
        case "reduce" if data and data[0].view:
            return _reduced(value, past._replace(taps=data[0].taps), data[0].view)
        case "filter":
            return _passed(value, past, len(value.keys), past.depth + 1)
        case "shift" if view := inputs[0].view:
            for axis, move in zip(view.free, value.keys, strict=False):
                view = view.moved(axis, form.ZERO - (move.form or form.ZERO))
            return past._replace(view=view)
        case "transpose" if view := inputs[0].view:
            rank = len(value.shape or "yx")
            return past._replace(view=view._replace(free=(*view.free[:rank][::-1], *view.free[rank:])))
        case "choose" if data:
            fullest = max(data, key=lambda each: len(each.taps))
            return past._replace(view=fullest.view, taps=fullest.taps) if value.shape == () else own
        case "multiply" if any(each.number == 0 for each in value.inputs) and value.shape != ():
            return own
        case "join" if len(data) > 1 and all(each.view for each in data):
            return own._replace(taps=tuple(chain(*map(_taps, data)))[-_MOST_TAPS:])
        case "join" if len(data) == 1 and value.inputs[0].items:
            return own._replace(taps=data[0].taps)
        case "same" | "result" | "clip" | "add" | "subtract" | "multiply" | "divide" if len(data) == 1:
            return past._replace(view=data[0].view, taps=data[0].taps)
    return own


def _history(inputs: Sequence[Stencil]) -> Stencil:
    inputs = [each for each in inputs if each.lines or each.squares or each.others]
    if not inputs:
        return _NONE
    steps = (
        tuple(dict.fromkeys(chain(*kind)))[-_MOST_KEPT:]
        for kind in zip(*(s[3:] for s in inputs), strict=True)
    )
    return Stencil(None, (), max(each.depth for each in inputs), *steps)


def _taps(stencil: Stencil) -> tuple[Tap, ...]:
    return (*stencil.taps, stencil.view) if stencil.view else stencil.taps


def _indexed(view: Tap, keys: Sequence[Value]) -> Tap:
    left, free = list(view.free), list[int | None]()
    for key in keys:
        axis = left.pop(0) if left and not key.is_none else None
        view = view.moved(axis, _start(key))
        if key.is_none or key.op == "slice" or key.shape:
            free.append(axis)
    return view._replace(free=(*free, *left))


def _start(key: Value) -> Form:
    start = key.inputs[0] if key.op == "slice" else key
    # Keys that are not understood all count as one, so that they never make a pass seem wider.
    return form.ZERO if start.is_none else start.form or form.ZERO


def _stored(write: Value, inputs: list[Stencil]) -> tuple[Tap, ...]:
    """The taps of an array's elements, each relative to the element's own position."""
    stored = _taps(inputs[1])
    foreign = [_relative(tap, write.keys) for tap in stored if tap.source.cell is not write.cell]
    accumulates = len(foreign) < len(stored) and len(inputs) > 2
    return tuple(dict.fromkeys((*(inputs[2].taps if accumulates else ()), *foreign)))[-_MOST_TAPS:]


def _relative(tap: Tap, keys: Sequence[Value]) -> Tap:
    fixed = [axis for axis in range(_AXES) if axis not in tap.free]
    slices, numbers = ([key for key in keys if (key.op == "slice") == kind] for kind in (True, False))
    pairs = [*zip(tap.free, slices, strict=False), *zip(fixed[::-1], numbers[::-1], strict=False)]
    for axis, key in pairs:
        tap = tap.moved(axis, form.ZERO - _start(key))
    return tap._replace(plane=tuple(key.number for key in keys if key.number is not None))


def _reduced(value: Value, past: Stencil, view: Tap) -> Stencil:
    shape = value.inputs[0].shape
    over = [int(key.number or 0) for key in value.keys]
    if shape is None or not all(is_few(shape[at]) for at in over):
        return past._replace(view=Tap(value, past.depth), taps=(), others=(*past.others, value))
    taps = [*past.taps, view, *(view.moved(view.free[at], form.ONE) for at in over if at < len(view.free))]
    stencil = _summed(value, past, taps)
    if any(is_few(length) and length != form.ONE for length in value.shape or ()):
        # What is left of the window is still part of the same sum.
        free = tuple(axis for at, axis in enumerate(view.free) if at not in over)
        return stencil._replace(view=view._replace(free=free))
    return stencil


def _summed(step: Value, past: Stencil, taps: Iterable[Tap]) -> Stencil:
    kept = tuple(dict.fromkeys(taps))[-_MOST_TAPS:]
    by_source: dict[Hashable, list[Tap]] = defaultdict(list)
    for tap in kept:
        by_source[tap.source, tap.plane].append(tap)
    stencil = past._replace(view=Tap(step, past.depth))
    for group in by_source.values():
        if len(group) > 1:
            axes = sum(len(set(along)) > 1 for along in zip(*map(_coordinates, group), strict=True))
            stencil = _passed(step, stencil, axes, min(tap.depth for tap in group) + 1)
    return stencil._replace(taps=kept)


def _passed(step: Value, past: Stencil, axes: int, depth: int) -> Stencil:
    if axes == 1:
        past = past._replace(lines=(*past.lines, step), depth=max(past.depth, depth))
    elif axes:
        past = past._replace(squares=(*past.squares, step), depth=max(past.depth, depth))
    return past._replace(view=Tap(step, past.depth))


def _coordinates(tap: Tap) -> tuple[Hashable, ...]:
    """In a flat array, the multiples of the width are one axis and the rest is another."""
    shape = (tap.source.cell and tap.source.cell.grown) or tap.source.shape
    if not shape or len(shape) > 1:
        return tap.offsets
    terms = tap.offsets[0].terms
    rows = frozenset(term for term in terms if any(each.sized and not each.loops for each in term[0]))
    return rows, terms - rows
