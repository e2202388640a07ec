"""Where names are looked up."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grader.dataflow.graph.values import Place, Value, Variables
from grader.dataflow.syntax import Address, CFunction, Module


@dataclass(eq=False)
class Scope:
    module: Module
    parent: "Scope | None" = None
    place: Place = field(default_factory=Place)
    """Where the function was called."""
    variables: Variables = field(default_factory=dict)
    shared: set[str] = field(default_factory=set)
    """The names that are stored in an outer scope."""
    waiting: dict[str, list[ast.stmt]] = field(default_factory=dict)
    """The top-level statements that set each name. They are followed only if it is used."""
    starred: list[str] = field(default_factory=list)
    """The modules of `from module import *`."""
    returned: list[Value] = field(default_factory=list)
    yielded: Value | None = None

    def outwards(self) -> "Iterator[Scope]":
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def home_of(self, name: str) -> "Scope":
        """The scope in which `name` is stored."""
        if name not in self.shared or not self.parent:
            return self
        outer = list(self.parent.outwards())
        return next((scope for scope in outer if name in scope.variables), outer[-1])


def stored_in(statements: Sequence[ast.AST]) -> list[ast.expr]:
    """The variables and fields that the statements may assign to."""
    targets: list[ast.expr] = []
    for node in (node for statement in statements for node in ast.walk(statement)):
        if isinstance(node, ast.Assign):
            targets += node.targets
        elif isinstance(node, ast.AugAssign | ast.AnnAssign | ast.NamedExpr | Address):
            targets.append(node.target)
    for target in targets:
        targets += target.elts if isinstance(target, ast.Tuple | ast.List) else []
    return targets


def top_level(module: Module) -> Scope:
    """A module's scope. Its statements wait until they are needed, so a script's own run is not followed."""
    scope = Scope(module)
    for node in module.body:
        for name in dict.fromkeys(_names_set_by(node)):
            scope.waiting.setdefault(name, []).append(node)
        if isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
            scope.starred.append(node.module or "")
    return scope


def _names_set_by(node: ast.stmt) -> list[str]:
    match node:
        case ast.FunctionDef() | ast.ClassDef() | CFunction():
            return [node.name]
        case ast.Import(names) | ast.ImportFrom(_, names):
            return [each.asname or each.name.partition(".")[0] for each in names]
        case ast.Assign() | ast.AnnAssign() | ast.AugAssign():
            return [target.id for target in stored_in([node]) if isinstance(target, ast.Name)]
        case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append" | "extend"))):
            return [name]
        case ast.If() | ast.For() | ast.Try():
            return [name for each in node.body + node.orelse for name in _names_set_by(each)]
    return []
