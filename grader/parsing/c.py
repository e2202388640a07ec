"""C, C++ and CUDA to tree-sitter syntax trees. Macros are not expanded."""

import re

from msgspec import Struct
from tree_sitter import Node

from grader.c_grammar import line_of, rehearse, tree_of
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.model import SourceFile

DEEPEST = 150
_CUDA_ONLY = re.compile(
    r"<<<[^;<]{0,400}?>>>|\b__launch_bounds__\s*\([^()]{0,80}\)"
    r"|\b__(?:global|device|host|shared|constant|managed|forceinline|noinline|restrict)__\b"
)


class CFile(Struct, frozen=True):
    source: SourceFile
    root: Node
    """No deeper than DEEPEST. Where the syntax is wrong, it holds ERROR nodes: see `Node.has_error`."""


def parse(source: SourceFile, dialect: str, budget: Budget | None = None) -> CFile:
    text = _CUDA_ONLY.sub(_blanked, source.text) if dialect == "cuda" else source.text
    data = text.encode("utf-8", "replace")
    try:
        within_limits(rehearse, data, dialect == "c", budget=budget)
    except TooCostly:
        raise Unreadable(Finding("The code has too many syntax errors to follow.", source.path)) from None
    root = tree_of(data, dialect == "c").root_node
    level = [root]
    for _ in range(DEEPEST):
        level = [child for node in level for child in node.named_children]
    if level:
        raise Unreadable(source.finding(line_of(level[0]), "The code is nested too deeply to follow."))
    return CFile(source, root)


def _blanked(match: re.Match[str]) -> str:
    return re.sub(r"\S", " ", match[0])
