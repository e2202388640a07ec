"""Mutants of a reference: its text with one operator, comparison or constant changed."""

import ast
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from msgspec import Struct

from grader.edits.python.tokens import tokens_of
from grader.edits.tokens import C_CHANGES, PYTHON_CHANGES, Token, nearby_numbers, with_token

# These are also part of a signature's or a call's syntax, where no other operator can stand.
_AMBIGUOUS = ("*", "**", "/", "-", "|")


class Mutant(Struct, frozen=True):
    line: int
    code: str
    """The text of that line in the reference, stripped."""
    change: str
    """Such as `<= to <`, or `1 to 2 (#3)` for the line's third 1."""
    functions: tuple[str, ...]
    """The graded functions that can reach it."""
    source: str


def mutants_of(source: str, graded: Iterable[str] | None) -> list[Mutant]:
    """Of Python. Code that no graded function reaches is left alone. None stands for a whole program."""
    tree = ast.parse(source)
    lines: dict[int, tuple[str, ...]] = dict.fromkeys(range(source.count("\n") + 2), ())
    users = lines if graded is None else _users_by_line(tree, graded)
    mutants = _mutants(source, tokens_of(source, tree), users, PYTHON_CHANGES)
    return [each for old, each in mutants if old not in _AMBIGUOUS or _compiles(each.source)]


def c_mutants_of(source: str, graded: Iterable[str], *, plain_c: bool = True) -> list[Mutant]:
    """Of C or C++; for a program, `main` is what is graded. Types are not known, so a few do not build."""
    from grader.c_grammar import tree_of
    from grader.edits.c import tokens, tree

    root = tree_of(source.encode(), plain_c).root_node
    users: dict[int, tuple[str, ...]] = {}
    found: set[Token] = set()
    for function in graded:
        own = {token for each in tree.reached([root], function) for token in tokens.tokens_of(each)}
        users |= {token.line: (*users.get(token.line, ()), function) for token in own}
        found |= own
    return [
        each for _, each in _mutants(source, sorted(found, key=lambda each: each.start), users, C_CHANGES)
    ]


def _mutants(
    source: str,
    tokens: Iterable[Token],
    users: Mapping[int, tuple[str, ...]],
    changes: Mapping[str, tuple[str, ...]],
) -> Iterator[tuple[str, Mutant]]:
    """Each with the token that it replaces."""
    data, lines = source.encode(), source.split("\n")
    seen: Counter[tuple[int, str]] = Counter()
    for token in tokens:
        row, text = token.line, token.text
        seen[row, text] += 1
        if row in users and not token.is_spared:
            which = f" (#{seen[row, text]})" if seen[row, text] > 1 else ""
            for new in changes.get(text) or nearby_numbers(text):
                changed = with_token(data, token, new).decode()
                yield (
                    text,
                    Mutant(row, lines[row - 1].strip(), f"{text} to {new}{which}", users[row], changed),
                )


def _compiles(source: str) -> bool:
    try:
        with warnings.catch_warnings(action="ignore"):
            ast.parse(source)
    except SyntaxError:
        return False
    return True


def _users_by_line(tree: ast.Module, graded: Iterable[str]) -> dict[int, tuple[str, ...]]:
    users: dict[int, tuple[str, ...]] = {}
    for function in graded:
        for statement in reached(tree, function):
            for line in range(statement.lineno, (statement.end_lineno or 0) + 1):
                users[line] = (*users.get(line, ()), function)
    return users


def reached(tree: ast.Module, function: str) -> list[ast.stmt]:
    """The top-level statements that make the function, and whatever they name in turn."""
    wanted, waiting, statements = {function}, {each: _made_by(each) for each in tree.body}, []
    while found := [statement for statement, names in waiting.items() if names & wanted]:
        for statement in found:
            del waiting[statement]
            wanted |= _names(statement, ast.Load) - _locals(statement)
        statements += found
    return statements


def _made_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    if isinstance(statement, ast.If) and "__name__" in _names(statement.test, ast.Load):
        return set()
    parts = (node for node in ast.walk(statement) if isinstance(node, ast.Subscript | ast.Attribute))
    filled = {
        name for part in parts if isinstance(part.ctx, ast.Store) for name in _names(part.value, ast.Load)
    }
    return _names(statement, ast.Store) | filled


def _locals(statement: ast.stmt) -> set[str]:
    if not isinstance(statement, ast.FunctionDef):
        return set()
    return _names(statement, ast.Store) | {each.arg for each in statement.args.args}


def _names(tree: ast.AST, use: type[ast.expr_context]) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, use)}
