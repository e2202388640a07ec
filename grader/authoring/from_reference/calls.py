"""The calls with which a reference shows itself at work. They are examples where it has no type hints."""

import ast
import builtins
import copy
from collections import Counter
from collections.abc import Iterator

from grader.authoring.from_reference.graded import is_demonstration
from grader.rubric.names import free_names
from grader.rubric.scripts.outline import Outline, own_nodes

_MOST, _LONGEST = 12, 400
_AT_HAND = {"np", "pd", "math", *vars(builtins)} - {"input", "open", "__name__", "__file__"}


def examples_of(outline: Outline, name: str) -> tuple[str, ...]:
    """Only those that need nothing else of the file, but for a variable that is only ever one literal."""
    is_class = isinstance(outline.defined[name], ast.ClassDef)
    found: list[str] = []
    for scope in (outline.tree, *filter(is_demonstration, outline.tree.body)):
        nodes = list(own_nodes(scope))
        literals = _Literals(nodes)
        calls = [
            ast.unparse(literals.visit(copy.deepcopy(each))) for each in nodes if isinstance(each, ast.Call)
        ]
        if is_class:
            found += _uses_of_objects(name, nodes, literals, calls)
        else:
            found += (each for each in calls if each.startswith(f"{name}(") and _needs_only(each, name))
    return tuple(dict.fromkeys(each for each in found if len(each) <= _LONGEST))[:_MOST]


def _uses_of_objects(
    name: str, nodes: list[ast.AST], literals: "_Literals", calls: list[str]
) -> Iterator[str]:
    """For each object that is made, a script of the calls of its public methods."""
    for node in nodes:
        match node:
            case ast.Assign([ast.Name(variable)], ast.Call(ast.Name(called))) if called == name:
                making = ast.unparse(literals.visit(copy.deepcopy(node)))
                uses = [
                    each for each in calls if each.startswith(f"{variable}.") and f"{variable}._" not in each
                ]
                if uses and _needs_only(script := "\n".join((making, *uses)), name):
                    yield script


def _needs_only(code: str, name: str) -> bool:
    return _AT_HAND.issuperset(set(free_names(code)) - {name})


class _Literals(ast.NodeTransformer):
    def __init__(self, nodes: list[ast.AST]) -> None:
        stores = Counter(
            each.id for each in nodes if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)
        )
        # `items = []` is no value of `items` if something is then appended.
        changed = {
            ast.unparse(each.value) for each in nodes if isinstance(each, ast.Attribute | ast.Subscript)
        }
        self._values = {}
        for node in nodes:
            match node:
                case ast.Assign([ast.Name(name)], value) if stores[name] == 1 and name not in changed:
                    if not any(isinstance(each, ast.Name) for each in ast.walk(value)):
                        self._values[name] = value

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._values.get(node.id, node) if isinstance(node.ctx, ast.Load) else node
