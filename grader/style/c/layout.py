"""The names that a C function chooses, and the blocks that it indents."""

import re
from collections.abc import Iterable, Iterator

from tree_sitter import Node

from grader.c_grammar import line_of, live_children, text_of
from grader.style.c.outline import Body
from grader.style.outline import Block, Definition, Variable

_LOOPS = ("for_statement", "for_range_loop", "while_statement", "do_statement")


def variables(definition: Definition[Body]) -> Iterator[Variable]:
    body = definition.body
    if body.is_macro:
        return
    if definition.is_function:
        yield Variable(definition.names[0], definition.line)
    updates = [node.child_by_field_name("update") for node in body.nodes if node.type == "for_statement"]
    updates += (node for node in body.nodes if _steps_a_while_loop(node, body))
    counters = {text_of(each.named_children[0]) for each in updates if each and each.named_children}
    for each in body.declared.values():
        fleeting = each.name in counters or each.declaration.type == "for_range_loop"
        yield Variable(each.name, line_of(each.node), fleeting)


def _steps_a_while_loop(node: Node, body: Body) -> bool:
    """Whether it is the `n++` of a variable that the loop around it tests."""
    statement = body.parents.get(node)
    if node.type != "update_expression" or not statement or statement not in body.parents:
        return False
    loop = body.parents.get(body.parents[statement])
    test = loop.child_by_field_name("condition") if loop and loop.type in _LOOPS else None
    return bool(test and text_of(node.named_children[0]) in re.findall(r"\w+", text_of(test)))


def blocks(definition: Definition[Body]) -> Iterator[Block]:
    body = definition.body
    for node in body.nodes[1:] if definition.is_function else ():
        owner = body.parents[node]
        if node.type == "compound_statement":
            header = node if owner.type == "compound_statement" else owner
            yield _block(header, live_children(node), may_be_level=owner.type == "switch_statement")
        elif node.type == "case_statement":
            inside = node.named_children[1 if node.child_by_field_name("value") else 0 :]
            yield _block(
                node, (each for each in inside if each.type != "compound_statement"), may_be_level=True
            )
        elif _is_braceless_body(node, owner):
            yield _block(owner, [node], may_be_level=owner.type in _LOOPS and node.type in _LOOPS)


def _is_braceless_body(node: Node, owner: Node) -> bool:
    if owner.type == "else_clause":
        return node.type != "if_statement"
    is_control = owner.type == "if_statement" or owner.type in _LOOPS
    return is_control and node in (
        owner.child_by_field_name("body"),
        owner.child_by_field_name("consequence"),
    )


def _block(header: Node, nodes: Iterable[Node], *, may_be_level: bool) -> Block:
    """Comments, labels, bare braces and preprocessor lines may stand in any column."""
    free = ("comment", "labeled_statement", "compound_statement", "preproc", "ERROR")
    lines = tuple(line_of(node) for node in nodes if not node.type.startswith(free))
    start = header
    while start.parent and "else_clause" in (start.type, start.parent.type):
        start = start.parent
    return Block(line_of(header), lines, may_be_level, line_of(start))
