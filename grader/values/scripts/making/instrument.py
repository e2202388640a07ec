"""Rewrites a reference so that it tells `probes` of each branch, each turn of a loop and each call."""

import ast
import itertools
from pathlib import Path
from typing import Any

PROBES = "grader_probes"


def probes_source() -> str:
    return Path(__file__).with_name("probes.py").read_text(encoding="utf-8")


def instrumented(source: str, *, top_level: bool = False) -> str:
    """It adds no operator and no number, so its mutants are the reference's own."""
    tree = _Probing(int(top_level)).visit(ast.parse(source))
    futures = [each for each in tree.body if isinstance(each, ast.ImportFrom) and each.module == "__future__"]
    opening = ast.parse(f"import {PROBES}\n{PROBES}.module = globals()").body
    tree.body = [*futures, *opening, *(each for each in tree.body if each not in futures)]
    return ast.unparse(ast.fix_missing_locations(tree)) + "\n"


class _Probing(ast.NodeTransformer):
    def __init__(self, depth: int) -> None:
        self._numbers = itertools.count()
        self._depth = depth

    def _probe(self, name: str, *arguments: ast.expr) -> ast.expr:
        function = ast.Attribute(ast.Name(PROBES, ast.Load()), name, ast.Load())
        return ast.Call(function, [ast.Constant(f"p{next(self._numbers)}"), *arguments], [])

    def generic_visit(self, node: Any) -> Any:
        is_function = isinstance(node, ast.FunctionDef | ast.Lambda)
        self._depth += is_function
        super().generic_visit(node)
        if self._depth:  # The top level runs once, whatever the input.
            self._add_probes(node)
        self._depth -= is_function
        return node

    def _add_probes(self, node: ast.AST) -> None:
        match node:
            case ast.If() | ast.While() | ast.IfExp():
                node.test = self._probe("branch", node.test)
            case ast.BoolOp():
                node.values[:-1] = [self._probe("branch", each) for each in node.values[:-1]]
            case ast.For():
                node.iter = self._probe("each", node.iter)
            case ast.comprehension():
                node.ifs = [self._probe("hit"), *(self._probe("branch", each) for each in node.ifs)]
            case ast.FunctionDef() | ast.ExceptHandler() | ast.match_case():
                node.body.insert(0, ast.Expr(self._probe("hit")))
