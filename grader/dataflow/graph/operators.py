"""Arithmetic and comparisons on values, worked out where both sides are constants."""

import operator
from collections.abc import Callable, Sequence

from grader.dataflow.graph import form
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.shapes import broadcast
from grader.dataflow.graph.values import FEW, Cell, Op, Value, is_sized

_OPS: dict[str, Op] = {
    **{"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "//": "divide", ">>": "divide"},
    **{"min": "clip", "max": "clip", "clip": "clip"},
    **dict.fromkeys(("<", "<=", ">", ">=", "==", "!=", "not", "and", "or"), "compare"),
}
_POLYNOMIAL: dict[str, Callable[[Form, Form], Form]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
}
_CONSTANT: dict[str, Callable[..., float]] = {
    **{"/": operator.truediv, "//": operator.floordiv, "%": operator.mod, "min": min, "max": max},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"==": operator.eq, "!=": operator.ne},
    "not": operator.not_,
    "abs": abs,
    "**": lambda base, power: float(base) ** int(power),
    "<<": lambda number, places: number * 2.0**places,
    ">>": lambda number, places: number // 2.0**places,
}


def apply(graph: Graph, symbol: str, *operands: Value) -> Value:
    """The result of an operator, or of a function that works on each element."""
    operands = tuple(map(graph.current, operands))
    if graph.pointers and any(map(graph.is_pointer, operands)):
        return _on_pointers(graph, symbol, operands)
    if symbol in ("+", "*") and (joined := _on_lists(graph, symbol, *operands)):
        return joined
    op = _OPS.get(symbol, "math")
    data = [each for each in operands if each.pixel]
    selects = bool(data) and (op == "compare" or all(each.selects for each in data))
    if symbol == "*" and any(not each.form and not each.selects for each in operands):
        selects = False
    known = _form(symbol, operands)
    return graph.make(op, *operands, shape=broadcast(operands), form=known, selects=selects, name=symbol)


def truth(value: Value) -> bool | None:
    if value.is_none:
        return False
    return None if value.number is None else bool(value.number)


def equal(a: Value, b: Value) -> bool | None:
    """None if it is not known."""
    if a.is_none or b.is_none:
        may_be_none = any(each.op in ("read", "choose", "carried", "unknown", "result") for each in (a, b))
        return None if may_be_none else a.is_none == b.is_none
    if a.op == "text" or b.op == "text":
        is_plain = all(each.op == "text" or each.number is not None for each in (a, b))
        return (a.op, a.name) == (b.op, b.name) if is_plain else None
    first, second = ([each.number for each in side.items or [side]] for side in (a, b))
    return None if None in first + second or bool(a.items) != bool(b.items) else first == second


def _form(symbol: str, operands: Sequence[Value]) -> Form | None:
    forms = [each.form for each in operands if each.form]
    if len(forms) < len(operands):
        return None
    if symbol in _POLYNOMIAL and len(forms) == 2:
        return _POLYNOMIAL[symbol](*forms)
    if symbol in _CONSTANT and all(each.number is not None for each in forms):
        try:
            return form.constant(float(_CONSTANT[symbol](*(each.number for each in forms))))
        except (ArithmeticError, TypeError):
            return form.fresh()
    return form.opaque(symbol, *forms)


def _on_pointers(graph: Graph, symbol: str, operands: Sequence[Value]) -> Value:
    numbers = [each for each in operands if not graph.is_pointer(each)]
    if symbol in ("+", "-") and len(numbers) == 1:
        pointer = next(filter(graph.is_pointer, operands))
        offset = _form(symbol, operands)
        return graph.like(pointer, "move", numbers[0], form=offset, keys=(*pointer.keys[-FEW:], numbers[0]))
    # An offset of 0 says nothing of whether a pointer is null, so this is never a constant.
    offsets = [each.form for each in operands if each.form]
    return graph.make("constant", form=form.opaque(symbol, *offsets))


def _on_lists(graph: Graph, symbol: str, *operands: Value) -> Value | None:
    """Python's `[0] * n` and `[0] + row`, or None if the operator is arithmetic."""
    lists = [each for each in operands if each.cell and each.cell.is_list and each.shape]
    others = [each for each in operands if each not in lists]
    if not lists or any(each.shape != () for each in others):
        return None
    shapes = [each.shape or () for each in lists]
    if symbol == "*" and others:
        if (items := lists[0].items) and 0 < len(items) * (others[0].number or 0) <= FEW:
            return graph.listing(items * int(others[0].number or 0))
        shape = (shapes[0][0] * (others[0].form or form.fresh()), *shapes[0][1:])
        cell = Cell(graph.place, is_list=True)
        return graph.make("new", lists[0], shape=shape, pixel=is_sized(shape) or lists[0].pixel, cell=cell)
    if symbol == "*" or len(lists) < 2:
        return None
    first, second = (each.items for each in lists)
    if first is not None and second is not None and len(first + second) <= FEW:
        return graph.listing(first + second)
    shape = (shapes[0][0] + shapes[1][0], *max(shapes, key=len)[1:])
    return graph.make("join", *lists, shape=shape, cell=Cell(graph.place, is_list=True))
