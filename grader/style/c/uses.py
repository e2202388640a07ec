"""What C code takes from libraries. `a::b` is given as `a.b`."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tree_sitter import Node

from grader.c_grammar import line_of, live_children, text_of
from grader.parsing.c import CFile
from grader.style.c.outline import Body
from grader.style.outline import UNKNOWN, Outline, Use

_USING = re.compile(r"\busing\s+(namespace\s+)?([\w:]+)\s*;")
_NAMESPACE_ALIAS = re.compile(r"\bnamespace\s+(\w+)\s*=\s*([\w:]+)\s*;")


class Namespaces(NamedTuple):
    opened: list[str]
    renamed: dict[str, str]
    own: set[str]


def imports(files: Sequence[CFile]) -> Iterator[Use]:
    for file in files:
        nodes = [file.root]
        for node in nodes:
            nodes += live_children(node)
            if node.type == "preproc_include":
                yield Use(text_of(node.child_by_field_name("path")).strip('<>"'), file.source, line_of(node))


def uses(outline: Outline[Body], roots: list[str]) -> Iterator[Use]:
    """Every outside name in the roots and in all that they reach, whether it is called or passed on."""
    reached = outline.reach(roots)
    text = "\n".join(file.text for file in {each.file for each in reached})
    opened = {name if whole else name.rpartition("::")[0] for whole, name in _USING.findall(text)}
    namespaces = Namespaces(sorted(opened)[:8], dict(_NAMESPACE_ALIAS.findall(text)), _classes(outline))
    for definition in reached:
        body = definition.body
        for node in body.nodes[1:]:
            if body.parents[node].type != "qualified_identifier":
                names = _meanings(node, body, outline, namespaces)
                yield from (Use(each.replace("::", "."), definition.file, body.line(node)) for each in names)


def _classes(outline: Outline[Body]) -> set[str]:
    declarators = (each.body.node.child_by_field_name("declarator") for each in outline.functions)
    return {text_of(each).partition("::")[0].lstrip("*& ") for each in declarators}


def _meanings(node: Node, body: Body, outline: Outline[Body], namespaces: Namespaces) -> list[str]:
    if node.type == "qualified_identifier":
        first, _, rest = text_of(node).split("<")[0].replace(" ", "").lstrip(":").partition("::")
        if first in namespaces.own or not rest:
            return [] if rest else [first]
        return [f"{namespaces.renamed.get(first, first)}::{rest}", *([rest] if first == "std" else [])]
    if node.type not in ("identifier", "field_identifier") or outline.named(name := text_of(node)):
        return []
    if node.type == "field_identifier":
        is_called = body.parents.get(body.parents[node], node).type == "call_expression"
        return [f"{UNKNOWN}::{name}"] if is_called else []
    return [] if name in body.declared else [name, *(f"{each}::{name}" for each in namespaces.opened)]
