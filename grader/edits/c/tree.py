"""Finding one's way in the tree: names, definitions, and what a function reaches."""

import re
from collections.abc import Iterable, Iterator

from tree_sitter import Node

from grader.c_grammar import text_of, walk

_WORD = re.compile(r"[A-Za-z_]\w*")
_NAMES = ("identifier", "field_identifier", "type_identifier", "operator_name", "destructor_name")
_DEFINING = ("function_definition", "declaration", "field_declaration", "enum_specifier", "type_definition")
_WRAPPERS = (
    *("translation_unit", "namespace_definition", "declaration_list", "linkage_specification"),
    *("preproc_if", "preproc_ifdef", "preproc_else", "preproc_elif", "template_declaration"),
    *("class_specifier", "struct_specifier", "field_declaration_list"),
)


def declared_name(declarator: Node | None) -> str:
    while declarator and declarator.type not in _NAMES:
        inner = declarator.child_by_field_name("declarator") or declarator.child_by_field_name("name")
        declarator = inner or next(iter(declarator.named_children), None)
    return text_of(declarator)


def definitions(root: Node) -> Iterator[tuple[Node, set[str]]]:
    """Each function, method, macro, enum and variable outside a function, with the names that it makes."""
    stack = [root]
    while stack:
        node = stack.pop()
        if node.type in _WRAPPERS:
            stack += reversed(node.named_children)
        elif node.type in ("preproc_def", "preproc_function_def"):
            yield node, {text_of(node.child_by_field_name("name"))}
        elif node.type in _DEFINING:
            inner = () if node.type == "function_definition" else walk(node)
            constants = [each for each in inner if each.type == "enumerator"]
            yield node, set(map(declared_name, (*node.children_by_field_name("declarator"), *constants)))


def reached(roots: Iterable[Node], function: str) -> list[Node]:
    """The definitions that make the function, and whatever they name in turn."""
    wanted, found = {function}, []
    waiting = [each for root in roots for each in definitions(root)]
    while new := [node for node, names in waiting if names & wanted]:
        waiting = [each for each in waiting if not each[1] & wanted]
        for node in new:
            for each in walk(node):
                if each.type in (*_NAMES, "preproc_arg"):
                    wanted.update(_WORD.findall(text_of(each)))
        found += new
    return found
