"""A script's lines, compiled so that each tells what it called, and with which arguments."""

import ast
import warnings
from types import CodeType
from typing import TypeAlias

WATCH = "__watch__"
Compiled: TypeAlias = tuple[CodeType, bool, bool]
"""Its code, whether that gives a value, and whether later lines may need it."""


def compiled(line: str) -> Compiled:
    tree = ast.parse(line)
    match tree.body:
        case [ast.Expr(value)]:
            if isinstance(value, ast.Call):
                value.func, value.args = (
                    ast.copy_location(ast.Name(WATCH, ast.Load()), value),
                    [value.func, *value.args],
                )
            return compile(ast.Expression(value), "<example>", "eval", dont_inherit=True), True, False
        case [ast.Delete() | ast.Assign(targets=[ast.Subscript() | ast.Attribute()])]:
            return compile(tree, "<example>", "exec", dont_inherit=True), False, False
    return compile(tree, "<example>", "exec", dont_inherit=True), False, True


def compiled_if_possible(line: str) -> Compiled | str:
    """Or else the line itself, so that its error comes from the worker, like any other."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return compiled(line)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return line
