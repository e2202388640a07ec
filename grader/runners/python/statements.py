"""What the top-level statements of a student's file define, and what its functions need of them."""

import ast
import copy
import dis
from collections.abc import Iterable, Iterator, Sequence, Set
from types import CodeType

IMPORTS = (ast.Import, ast.ImportFrom)
_BLOCKS = (ast.FunctionDef, ast.ClassDef)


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
    return isinstance(statement, (*_BLOCKS, *IMPORTS, ast.Assign, ast.AnnAssign))


def is_main_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "__name__" in _names_read(statement.test)


def is_star_import(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.ImportFrom) and statement.names[0].name == "*"


def bound_names(statement: ast.stmt) -> set[str]:
    if isinstance(statement, _BLOCKS):
        return {statement.name[:100]}
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id[:100])
        elif isinstance(node, ast.alias):
            names.add((node.asname or node.name.partition(".")[0])[:100])
    return names


def needed_statements(block: ast.stmt, module: Sequence[CodeType], defined: Set[str]) -> list[ast.stmt]:
    """Of a block's own statements: its functions, and those that make a global which a function lacks."""
    candidates = list(separated(getattr(block, "body", ())))
    lacking = set().union(*map(bound_names, candidates)) - defined
    needed = {name for code in module for name in _globals_read(code, lacking)}
    kept: list[ast.stmt] = []
    for statement in reversed(candidates):
        if isinstance(statement, _BLOCKS):
            kept += [statement] if statement.name not in defined else []
        elif is_star_import(statement) or (needed and _names_changed(statement) & needed):
            kept.append(statement)
            needed |= _names_read(statement) - defined
    return kept[::-1]


def called_in_functions(tree: ast.Module, name: str) -> bool:
    functions = (each for each in ast.walk(tree) if isinstance(each, ast.FunctionDef))
    calls = (each.func for function in functions for each in ast.walk(function) if isinstance(each, ast.Call))
    return any(isinstance(each, ast.Name) and each.id == name for each in calls)


def tried_imports(tree: ast.Module, source: str) -> set[str]:
    """The libraries that are imported under a `try`."""
    tries = (each for each in ast.walk(tree) if isinstance(each, ast.Try)) if "try" in source else ()
    imports = separated(each for block in tries for each in block.body)
    return {
        (getattr(each, "module", None) or each.names[0].name).partition(".")[0]
        for each in imports
        if isinstance(each, IMPORTS)
    }


def _names_read(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name) and type(each.ctx) is ast.Load}


def _names_changed(statement: ast.stmt) -> set[str]:
    """Also `table` in `table[n] = 0` and in `table.append(0)`."""
    parts = (
        each
        for each in ast.walk(statement)
        if (isinstance(each, ast.Subscript) and type(each.ctx) is ast.Store)
        or (isinstance(each, ast.Attribute) and each.attr in ("append", "extend", "update"))
    )
    return bound_names(statement).union(*(_names_read(each.value) for each in parts))


def _globals_read(code: CodeType, names: set[str]) -> Iterator[str]:
    """Those of `names` that the functions within `code` read. Comprehensions at its top are no functions."""
    for inner in code.co_consts:
        if isinstance(inner, CodeType) and not (code.co_name == "<module>" and "comp>" in inner.co_name):
            if not names.isdisjoint(inner.co_names):
                steps = dis.get_instructions(inner)
                yield from names & {each.argval for each in steps if each.opname == "LOAD_GLOBAL"}
            yield from _globals_read(inner, names)
