"""The expressions of shapes, inputs and comparisons: Python's syntax for arithmetic and calls."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

_OPERATORS: dict[type[ast.AST], Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_SYNTAX = (
    *_OPERATORS,
    *(ast.Constant, ast.Name, ast.Load, ast.List, ast.Tuple, ast.BinOp, ast.UnaryOp, ast.Compare),
    *(ast.IfExp, ast.Call, ast.keyword, ast.Subscript, ast.Slice),
)
BUILT_INS: dict[str, Any] = {"abs": abs, "ceil": math.ceil, "floor": math.floor, "max": max, "min": min}


class Expression:
    """Parsed once; two are equal when their text is. Raises ValueError for text outside the language."""

    __slots__ = ("_tree", "line", "names", "text")

    def __init__(self, text: str, line: int = 0) -> None:
        self.text, self.line = text.strip(), line
        try:
            self._tree = ast.parse(self.text, mode="eval").body
        except (SyntaxError, RecursionError, MemoryError) as error:
            raise ValueError(
                f"'{self.text[:80]}' is not an expression. Inside [ ] or {{ }}, quote one that has commas."
            ) from error
        nodes = list(ast.walk(self._tree))
        if any(not isinstance(node, _SYNTAX) or len(getattr(node, "ops", "")) > 1 for node in nodes):
            raise ValueError(
                f"'{self.text[:80]}' goes beyond numbers, lists, arithmetic, indexing and calls. "
                "Write it as a function in the reference's helpers.py, and call that."
            )
        self.names = frozenset(node.id for node in nodes if isinstance(node, ast.Name))

    def evaluate(self, scope: Mapping[str, Any]) -> Any:
        return _evaluate(self._tree, scope)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return f"Expression({self.text!r})"


def _evaluate(node: ast.expr | None, scope: Mapping[str, Any]) -> Any:  # noqa: C901
    def value(child: ast.expr | None) -> Any:
        return _evaluate(child, scope)

    match node:
        case ast.Constant():
            return node.value
        case ast.Name(id=name):
            return BUILT_INS[name] if name in BUILT_INS and name not in scope else scope[name]
        case ast.List(elts=items):
            return [value(item) for item in items]
        case ast.Tuple(elts=items):
            return tuple(value(item) for item in items)
        case ast.BinOp(left, op, right):
            return _OPERATORS[type(op)](value(left), value(right))
        case ast.Compare(left, [comparison], [right]):
            return _OPERATORS[type(comparison)](value(left), value(right))
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](value(operand))
        case ast.IfExp(test, body, orelse):
            return value(body if value(test) else orelse)
        case ast.Call(func, args, keywords):
            return value(func)(*map(value, args), **{str(each.arg): value(each.value) for each in keywords})
        case ast.Subscript(container, index):
            return value(container)[value(index)]
        case ast.Slice(lower, upper, step):
            return slice(value(lower), value(upper), value(step))
    return None  # An omitted part of a slice.
