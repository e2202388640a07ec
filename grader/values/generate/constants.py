"""The numbers and texts that code mentions. Its boundaries lie at them."""

import ast
from collections.abc import Iterable, Iterator

from msgspec import Struct

_LARGEST, _LONGEST = 10**9, 60


class Constants(Struct, frozen=True):
    numbers: tuple[float, ...] = ()
    texts: tuple[str, ...] = ()


def constants_in(trees: Iterable[ast.AST]) -> Constants:
    found = dict.fromkeys(value for tree in trees for value in _values(tree))
    return Constants(
        tuple(sorted(each for each in found if not isinstance(each, str) and abs(each) <= _LARGEST)),
        tuple(each for each in found if isinstance(each, str) and 0 < len(each) <= _LONGEST),
    )


def _values(node: ast.AST) -> Iterator[float | str]:
    """Without docstrings, hints, messages and results, which no input is compared with."""
    match node:
        case (
            ast.Expr(ast.Constant()) | ast.Return(ast.Constant()) | ast.Raise() | ast.JoinedStr() | ast.arg()
        ):
            return
        case ast.Call(func=ast.Name(id="print" | "float")):
            return
        case ast.UnaryOp(ast.USub(), ast.Constant(value=int(number) | float(number))):
            yield -number
        case ast.Constant(value=int(value) | float(value) | str(value)) if not isinstance(value, bool):
            yield value
        case _:
            for child in ast.iter_child_nodes(node):
                if child is not getattr(node, "returns", None):
                    yield from _values(child)
