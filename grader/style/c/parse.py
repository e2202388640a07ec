"""C, C++ and CUDA to tree-sitter syntax trees. Macros are not expanded."""

import re
import time
from collections.abc import Iterator
from functools import cache

from msgspec import Struct
from tree_sitter import Language, Node, Parser

from grader.result import Finding
from grader.style.verdict import Unreadable
from grader.submission.model import SourceFile

DEEPEST = 150
_SURELY_QUICK = 4_000
# The longest file that a rule reads takes about a tenth of this, if it is valid.
_MOST_CPU_SECONDS = 1
_CUDA_ONLY = re.compile(
    r"<<<[^;<]{0,400}?>>>|\b__launch_bounds__\s*\([^()]{0,80}\)"
    r"|\b__(?:global|device|host|shared|constant|managed|forceinline|noinline|restrict)__\b"
)


class CFile(Struct, frozen=True):
    source: SourceFile
    root: Node
    """No deeper than DEEPEST. Where the syntax is wrong, it holds ERROR nodes: see `Node.has_error`."""

    def finding(self, node: Node, message: str) -> Finding:
        return self.source.finding(line_of(node), message)


def parse(source: SourceFile, dialect: str) -> CFile:
    text = _CUDA_ONLY.sub(_blanked, source.text) if dialect == "cuda" else source.text
    data, language = text.encode("utf-8", "replace"), _language(dialect == "c")
    if len(data) > _SURELY_QUICK and not _parses_in_time(data, language):
        raise Unreadable(Finding("The code has too many syntax errors to follow.", source.path))
    root = Parser(language).parse(data).root_node
    level = [root]
    for _ in range(DEEPEST):
        level = [child for node in level for child in node.named_children]
    if level:
        raise Unreadable(source.finding(line_of(level[0]), "The code is nested too deeply to follow."))
    return CFile(source, root)


def line_of(node: Node) -> int:
    return node.start_point[0] + 1


def text_of(node: Node | None) -> str:
    return (node.text or b"").decode("utf-8", "replace") if node else ""


def walk(node: Node) -> Iterator[Node]:
    """A node and every named node under it, in the order of the text."""
    stack = [node]
    while stack:
        yield (current := stack.pop())
        stack += reversed(current.named_children)


def _parses_in_time(data: bytes, language: Language) -> bool:
    """Recovering from errors can take quadratic time, so a trial run is cut short by ending its input."""
    deadline = time.thread_time() + _MOST_CPU_SECONDS

    def read(offset: int, _: object) -> bytes:
        return data[offset : offset + 256] if time.thread_time() < deadline else b""

    Parser(language).parse(read)
    return time.thread_time() < deadline


def _blanked(match: re.Match[str]) -> str:
    return re.sub(r"\S", " ", match[0])


@cache
def _language(plain_c: bool) -> Language:
    if plain_c:
        import tree_sitter_c

        return Language(tree_sitter_c.language())
    import tree_sitter_cpp

    return Language(tree_sitter_cpp.language())
