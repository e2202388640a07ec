"""What the top-level statements of a student's file define and use."""

import ast
import copy
from collections.abc import Iterable, Iterator
from types import CodeType
from typing import TypeAlias

Step: TypeAlias = tuple[ast.stmt, CodeType]
IMPORTS = (ast.Import, ast.ImportFrom)
BLOCKS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def separated(statements: Iterable[ast.stmt]) -> Iterator[ast.stmt]:
    """`import cv2, numpy` counts as two, so that a missing library takes no other with it."""
    for statement in statements:
        if isinstance(statement, IMPORTS):
            for alias in statement.names:
                single = copy.copy(statement)
                single.names = [alias]
                yield ast.copy_location(single, alias)
        else:
            yield statement


def defines(statement: ast.stmt) -> bool:
    return isinstance(statement, (*BLOCKS, *IMPORTS, ast.Assign, ast.AnnAssign))


def is_main_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "__name__" in names_read(statement.test)


def is_star_import(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.ImportFrom) and statement.names[0].name == "*"


def bound_names(statement: ast.stmt) -> set[str]:
    if isinstance(statement, BLOCKS):
        return {statement.name[:100]}
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id[:100])
        elif isinstance(node, ast.alias):
            names.add((node.asname or node.name.partition(".")[0])[:100])
    return names


def uses_in_functions(tree: ast.Module) -> tuple[set[str], dict[str, set[str]]]:
    """The names that functions call, and the attributes that they take of each name."""
    called: set[str] = set()
    attributes: dict[str, set[str]] = {}
    for node in _within_functions(tree):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            called.add(node.func.id)
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            attributes.setdefault(node.value.id, set()).add(node.attr)
    return called, attributes


def late_imports(tree: ast.Module) -> Iterator[ast.stmt]:
    return separated(each for each in _within_functions(tree) if isinstance(each, IMPORTS))


def library_of(statement: ast.stmt) -> str:
    """Empty unless it is an import."""
    if not isinstance(statement, IMPORTS):
        return ""
    return (getattr(statement, "module", None) or statement.names[0].name).partition(".")[0]


def optional_libraries(tree: ast.Module, source: str) -> set[str]:
    """Those that are imported under a `try` which has another way: it sets a name, or returns."""
    optional: set[str] = set()
    for block in (each for each in ast.walk(tree) if isinstance(each, ast.Try)) if "try" in source else ():
        if tried := set(map(library_of, separated(block.body))) - {""}:
            ways = (ast.Assign, ast.AnnAssign, ast.Return, *BLOCKS)
            if any(
                isinstance(each, ways) or (isinstance(each, IMPORTS) and library_of(each) not in tried)
                for each in ast.walk(block)
            ):
                optional |= tried
    return optional


def names_read(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name) and type(each.ctx) is ast.Load}


def _within_functions(tree: ast.Module) -> Iterator[ast.AST]:
    waiting: list[ast.AST] = list(tree.body)
    while waiting:
        if isinstance(node := waiting.pop(), ast.FunctionDef):
            yield from ast.walk(node)
        else:
            waiting += (each for each in ast.iter_child_nodes(node) if not isinstance(each, ast.expr))
