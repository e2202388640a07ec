"""The shapes that numpy gives to the results of arithmetic and of indexing. None is an unknown shape."""

from collections.abc import Sequence
from itertools import zip_longest

from grader.dataflow.graph import form
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.values import Shape, Value


def broadcast(operands: Sequence[Value]) -> Shape | None:
    shapes = [each.shape for each in operands if each.shape is not None]
    if not any(shapes):
        return () if len(shapes) == len(operands) else None
    columns = zip_longest(*map(reversed, shapes), fillvalue=form.ONE)
    return tuple(max(column, key=lambda each: (each.sized, each != form.ONE)) for column in columns)[::-1]


def indexed(array: Value, keys: Sequence[Value]) -> Shape | None:
    if array.shape is None and not any(key.is_level for key in keys):
        return None
    left, shape, gathered = list(array.shape or ()), list[Form](), False
    for key in keys:
        if key.is_none:
            shape.append(form.ONE)
            continue
        length = left.pop(0) if left else form.fresh(sized=array.pixel)
        if key.op == "slice":
            shape.append(_slice_length(key, length))
        elif key.shape is None:
            return None
        elif key.shape and key.op == "compare":
            del left[: len(key.shape) - 1]
            shape.append(form.fresh(sized=key.pixel))
        elif not gathered:
            shape += key.shape
            gathered = bool(key.shape)
    return (*shape, *left)


def _slice_length(key: Value, length: Form) -> Form:
    def position(bound: Value, default: Form) -> Form:
        if bound.is_none:
            return default
        known = bound.form or form.fresh()
        return length + known if (known.number or 0) < 0 else known

    start, stop, step = key.inputs
    if step.is_none or step.number == 1:
        return position(stop, length) - position(start, form.ZERO)
    return length if step.number == -1 and start.is_none and stop.is_none else form.fresh(sized=length.sized)
