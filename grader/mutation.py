"""Mutants of a reference: its text with one operator, comparison or constant changed."""

import ast
import io
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator

from msgspec import Struct

_PAIRS = (
    *(("+", "-"), ("+=", "-="), ("&", "|"), ("&=", "|="), ("<<", ">>"), ("==", "!="), ("and", "or")),
    *(("True", "False"), ("min", "max"), ("minimum", "maximum"), ("floor", "ceil")),
)
_CHANGES = {
    **{old: (new,) for pair in _PAIRS for old, new in (pair, pair[::-1])},
    **{"*": ("+",), "/": ("*", "//"), "//": ("*",), "%": ("//",), "**": ("*",), "^": ("|",)},
    **{"*=": ("+=",), "/=": ("*=",), "//=": ("*=",)},
    **{"<": ("<=", ">="), "<=": ("<", ">"), ">": (">=", "<="), ">=": (">", "<")},
}
# These are also part of a signature's or a call's syntax, where no other operator can stand.
_AMBIGUOUS = ("*", "**", "/", "-", "|")
# A change to one of these cannot change a right result.
_LEFT_ALONE = (ast.Assert, ast.Raise, ast.JoinedStr, ast.Import, ast.ImportFrom)


class Mutant(Struct, frozen=True):
    line: int
    code: str
    """The text of that line in the reference, stripped."""
    change: str
    """Such as `<= to <`, or `1 to 2 (#3)` for the line's third 1."""
    functions: tuple[str, ...]
    """The graded functions that can reach it."""
    source: str


def mutants_of(source: str, graded: Iterable[str]) -> list[Mutant]:
    """Code that no graded function reaches is left alone."""
    tree, lines = ast.parse(source), source.split("\n")
    users, spared = _users_by_line(tree, graded), list(_spared(tree, lines))
    seen: Counter[tuple[int, str]] = Counter()
    mutants = []
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        (row, start), text = token.start, token.string
        seen[row, text] += 1
        if row not in users or any(first <= token.start < last for first, last in spared):
            continue
        line, which = lines[row - 1], f" (#{seen[row, text]})" if seen[row, text] > 1 else ""
        for new in _other_numbers(text) if token.type == tokenize.NUMBER else _CHANGES.get(text, ()):
            changed = "\n".join([*lines[: row - 1], line[:start] + new + line[token.end[1] :], *lines[row:]])
            if text not in _AMBIGUOUS or _compiles(changed):
                mutants.append(Mutant(row, line.strip(), f"{text} to {new}{which}", users[row], changed))
    return mutants


def _other_numbers(text: str) -> tuple[str, ...]:
    number = ast.literal_eval(text)
    if isinstance(number, int):
        form = "0x{:X}" if text.lower().startswith("0x") and number else "{}"
        return form.format(number + 1), form.format(number - 1)
    return (repr(float(f"{number * 1.1:.6g}")) if number else "1.0",) if isinstance(number, float) else ()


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


def _spared(tree: ast.Module, lines: list[str]) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """Where each assertion, message and annotation starts and ends."""

    def place(row: int, offset: int) -> tuple[int, int]:
        return row, len(
            lines[row - 1].encode()[:offset].decode()
        )  # The tree counts bytes, tokens characters.

    for node in ast.walk(tree):
        annotation = getattr(node, "annotation", None) or getattr(node, "returns", None)
        if part := node if isinstance(node, _LEFT_ALONE) else annotation:
            yield place(part.lineno, part.col_offset), place(part.end_lineno or 1, part.end_col_offset or 0)
