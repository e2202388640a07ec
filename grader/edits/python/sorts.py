"""A guess at what each variable holds, from its use. It only decides which edits are tried first."""

import ast
from collections.abc import Iterator, Mapping, Sequence

from grader.edits.syntax import ITEMS, WHOLE, narrow

_GIVE_NUMBERS = ("len", "int", "float", "abs", "sum", "round", "ord", "index", "count", "find")
_GIVE_ITEMS = ("list", "tuple", "sorted", "set", "dict", "str", "split", "join", "copy", "zeros", "range")
_CONTAINERS = (ast.List, ast.Tuple, ast.Set, ast.Dict, ast.ListComp, ast.SetComp, ast.DictComp, ast.JoinedStr)


def variables_of(trees: Sequence[ast.stmt], outer: Mapping[str, str]) -> dict[str, str]:
    """Those of `outer`, then the ones that these statements make."""
    nodes = [node for tree in trees for node in ast.walk(tree)]
    names = [each.arg for each in nodes if isinstance(each, ast.arg)]
    names += [each.id for each in nodes if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)]
    own = dict.fromkeys(map(narrow, names), "")
    variables = {name: sort for name, sort in outer.items() if name not in own} | own
    for node in nodes:
        for part, sort in _signs(node, variables):
            if isinstance(part, ast.Name) and variables.get(narrow(part.id)) == "":
                variables[narrow(part.id)] = sort
    return variables


def sort_of(tree: ast.AST, variables: Mapping[str, str]) -> str:
    match tree:
        case ast.Name():
            return variables.get(narrow(tree.id), "")
        case ast.Constant(value=int() | float()):
            return WHOLE
        case ast.Constant(value=str()) | ast.Subscript(slice=ast.Slice()):
            return ITEMS
        case ast.BinOp():
            sorts = {sort_of(tree.left, variables), sort_of(tree.right, variables)}
            return ITEMS if ITEMS in sorts else WHOLE if sorts == {WHOLE} else ""
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return WHOLE if name in _GIVE_NUMBERS else ITEMS if name in _GIVE_ITEMS else ""
    return ITEMS if isinstance(tree, _CONTAINERS) else ""


def _signs(node: ast.AST, variables: Mapping[str, str]) -> Iterator[tuple[ast.AST, str]]:
    match node:
        case ast.Assign(targets=[target]):
            yield target, sort_of(node.value, variables)
        case ast.For() | ast.comprehension():
            yield node.iter, ITEMS
            if isinstance(node.iter, ast.Call) and getattr(node.iter.func, "id", "") == "range":
                yield node.target, WHOLE
        case ast.Subscript():
            yield node.value, ITEMS
        case ast.Call(func=ast.Name(id="len" | "enumerate" | "sorted"), args=[first, *_]):
            yield first, ITEMS
        case ast.Call(func=ast.Name(id="range")):
            yield from ((each, WHOLE) for each in node.args)
