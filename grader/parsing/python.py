"""Python to syntax trees. A line with a syntax error is left out, so that the rest can still be judged."""

import ast

from msgspec import Struct

from grader.parsing.faulty_lines import parsable, tree_of
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.model import SourceFile

DEEPEST = 150
_LEAVES = (ast.Name, ast.Constant)


class PythonFile(Struct, frozen=True):
    source: SourceFile
    tree: ast.Module
    """No deeper than DEEPEST."""
    errors: tuple[Finding, ...] = ()
    """Each line that had to be changed or left out, for its syntax error."""


def parse(source: SourceFile, budget: Budget | None = None) -> PythonFile:
    try:
        text, faulty = within_limits(parsable, source.text, budget=budget)
        if faulty:
            _refuse_if_newer(source, budget)
        errors = tuple(source.finding(line, f"Syntax error: {error}") for line, error in faulty.items())
        if text is None:
            raise Unreadable(errors[0] if errors else Finding("This is not Python text.", source.path))
        tree = tree_of(text)  # The helper has shown that this costs little.
    except (TooCostly, RecursionError):
        raise Unreadable(Finding("The code is nested too deeply to follow.", source.path)) from None
    _refuse_if_deep(tree, source)
    return PythonFile(source, tree, errors)


def children(node: ast.AST) -> list[ast.AST]:
    """As `ast.iter_child_nodes`, without the contexts and operators, and much quicker."""
    found: list[ast.AST] = []
    for field in () if type(node) in _LEAVES else node._fields:
        value = getattr(node, field, None)
        if type(value) is list:
            found += [each for each in value if isinstance(each, ast.AST)]
        elif isinstance(value, ast.AST) and field not in ("ctx", "op"):
            found.append(value)
    return found


def _refuse_if_newer(source: SourceFile, budget: Budget | None) -> None:
    from grader.submission.python.newer_syntax import newer_syntax

    if newer := newer_syntax(source.text, budget):
        raise Unreadable(source.finding(newer.line, f"This line {newer.words}."))


def _refuse_if_deep(tree: ast.AST, source: SourceFile) -> None:
    level = [tree]
    for _ in range(DEEPEST):
        level = [child for node in level for child in children(node)]
    if level:
        line = getattr(level[0], "lineno", 0)
        raise Unreadable(source.finding(line, "The code is nested too deeply to follow."))
