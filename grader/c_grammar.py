"""tree-sitter's parsers and nodes. Recovering from errors can take quadratic time, so `rehearse` is first."""

from collections.abc import Iterator
from functools import cache

from tree_sitter import Language, Node, Parser, Tree


def tree_of(data: bytes, plain_c: bool) -> Tree:
    return Parser(_language(plain_c)).parse(data)


def rehearse(data: bytes, plain_c: bool) -> None:
    """For `within_limits`, which cannot hand back a tree."""
    tree_of(data, plain_c)


def text_of(node: Node | None) -> str:
    return (node.text or b"").decode("utf-8", "replace") if node else ""


def line_of(node: Node) -> int:
    return node.start_point[0] + 1


def walk(node: Node) -> Iterator[Node]:
    """A node and every named node under it, in the order of the text."""
    stack = [node]
    while stack:
        yield (current := stack.pop())
        stack += reversed(current.named_children)


def live_children(node: Node) -> list[Node]:
    """Named children, but for those that `#if 0` turns off."""
    if node.type == "preproc_if" and text_of(node.child_by_field_name("condition")) == "0":
        return node.children_by_field_name("alternative")
    return node.named_children


@cache
def _language(plain_c: bool) -> Language:
    if plain_c:
        import tree_sitter_c

        return Language(tree_sitter_c.language())
    import tree_sitter_cpp

    return Language(tree_sitter_cpp.language())
