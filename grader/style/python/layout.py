"""The names that a Python function chooses, and the blocks that it indents."""

import ast
from collections.abc import Iterator

from grader.style.outline import Block, Definition, Variable
from grader.style.python.outline import FUNCTIONS, Body


def variables(definition: Definition[Body]) -> Iterator[Variable]:
    body = definition.body
    for node in body.nodes:
        if isinstance(node, FUNCTIONS):
            yield Variable(node.name, node.lineno)
        elif isinstance(node, ast.arg):
            yield Variable(node.arg, node.lineno, isinstance(body.parents[body.parents[node]], ast.Lambda))
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            binder = body.parents[node]
            while isinstance(binder, ast.Tuple | ast.List | ast.Starred):
                binder = body.parents[binder]
            yield Variable(
                node.id, node.lineno, isinstance(binder, ast.For | ast.comprehension | ast.withitem)
            )


def blocks(definition: Definition[Body]) -> Iterator[Block]:
    for node in definition.body.nodes:
        if not isinstance(node, ast.stmt | ast.ExceptHandler):
            continue
        for part in ("body", "orelse", "finalbody"):
            statements: list[ast.stmt] = getattr(node, part, [])
            if statements and statements[0].col_offset > node.col_offset:
                yield Block(node.lineno, tuple(each.lineno for each in statements))
