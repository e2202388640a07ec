"""The tokens of Python source."""

import ast
import io
import tokenize
from collections.abc import Iterator
from itertools import accumulate

from grader.edits.tokens import Token

_SPARED = (ast.Assert, ast.Raise, ast.JoinedStr, ast.Import, ast.ImportFrom)


def line_starts(source: bytes) -> list[int]:
    """By the line's number, from 1. The last is one past the end."""
    return [0, *accumulate((len(line) + 1 for line in source.split(b"\n")), initial=0)]


def tokens_of(source: str, tree: ast.Module) -> Iterator[Token]:
    lines, starts = source.split("\n"), line_starts(source.encode())
    spared = list(_spared(tree, starts))
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        if token.type in (tokenize.OP, tokenize.NAME, tokenize.NUMBER):
            row, column = token.start
            start = starts[row] + len(lines[row - 1][:column].encode())
            yield Token(row, start, token.string, any(first <= start < last for first, last in spared))


def _spared(tree: ast.Module, starts: list[int]) -> Iterator[tuple[int, int]]:
    """Where each assertion, message and annotation starts and ends."""
    for node in ast.walk(tree):
        annotation = getattr(node, "annotation", None) or getattr(node, "returns", None)
        if part := node if isinstance(node, _SPARED) else annotation:
            yield (
                starts[part.lineno] + part.col_offset,
                starts[part.end_lineno or 1] + (part.end_col_offset or 0),
            )
