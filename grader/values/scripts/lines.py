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
            return _code(ast.Expression(value), "eval"), True, False
        case [ast.Delete() | ast.Assign(targets=[ast.Subscript() | ast.Attribute()])]:
            return _code(tree, "exec"), False, False
    return _code(tree, "exec"), False, True


def _code(tree: ast.Module | ast.Expression, mode: str) -> CodeType:
    """A grader that runs under `python -O` must not drop an example's `assert`."""
    code: CodeType = compile(tree, "<example>", mode, dont_inherit=True, optimize=0)
    return code


def compiled_if_possible(line: str) -> Compiled | str:
    """Or else the line itself, so that its error comes from the worker, like any other."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return compiled(line)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return line
