"""What the reader takes: Python's syntax tree, with three more kinds of node for C."""

import ast
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.dataflow.graph.values import Site


@dataclass(frozen=True)
class Module:
    name: str
    path: str
    body: list[ast.stmt]
    faults: list[tuple[int, str]]
    """The line of each thing that cannot be followed, and what it is."""
    origins: Sequence[Site] = ()
    """Where each line came from, if they are not the file's own."""

    def site(self, line: int) -> Site:
        return self.origins[min(line, len(self.origins)) - 1] if self.origins else Site(self.path, line)


class Effect(ast.expr):
    """An expression with side effects, such as `*p++`: statements, then a value, then more statements."""

    _fields = ("before", "value", "after")

    def __init__(self, before: list[ast.stmt], value: ast.expr, after: list[ast.stmt]) -> None:
        self.before, self.value, self.after = before, value, after


class Address(ast.expr):
    """`&target`."""

    _fields = ("target",)

    def __init__(self, target: ast.expr) -> None:
        self.target = target


class CFunction(ast.stmt):
    """Its body is rewritten only if it is called."""

    _fields = ()

    def __init__(self, name: str, line: int, last_line: int, rewrite: Callable[[], ast.FunctionDef]) -> None:
        self.name, self.lineno, self.end_lineno, self._rewrite = name, line, last_line, rewrite

    @cached_property
    def definition(self) -> ast.FunctionDef:
        return self._rewrite()
