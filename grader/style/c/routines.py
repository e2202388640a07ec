"""The constructs and calls of C, C++ and CUDA code. Code under `if (0)` or after a `return` is left out."""

import re
from collections.abc import Iterator

from tree_sitter import Node

from grader.c_grammar import live_children, text_of
from grader.style.c.outline import Body, arguments_of
from grader.style.outline import Definition, Outline
from grader.style.routines import Call, Routine

_KINDS = {
    **dict.fromkeys(("for_statement", "for_range_loop"), ("for", "loop")),
    **dict.fromkeys(("while_statement", "do_statement"), ("while", "loop")),
    **dict.fromkeys(("if_statement", "conditional_expression"), ("if",)),
    "switch_statement": ("switch",),
    "break_statement": ("break",),
    "continue_statement": ("continue",),
    "goto_statement": ("goto",),
    "lambda_expression": ("lambda",),
    "try_statement": ("try",),
    "throw_statement": ("raise",),
}
_IN_C = {"recursion", "loop", "for", "while", "if", "switch", "break", "continue", "goto", "assert", "global"}
_IN_CPP = {*_IN_C, "lambda", "try", "raise"}
CONSTRUCTS = {"c": _IN_C, "cpp": _IN_CPP, "cuda": {*_IN_CPP, "shared_memory", "constant_memory"}}
_FALSE = re.compile(r"\(\s*(?:0|false)\s*\)")
# The parser is not shown these words.
_MEMORY = re.compile(r"[^/]*?\b__(shared|constant)__\b")


def routines(outline: Outline[Body]) -> dict[Definition[object], Routine]:
    found: dict[Definition[object], Routine] = {
        each: Routine("".join(each.names[:1]), each, each.is_function) for each in outline.definitions
    }
    for definition in outline.definitions:
        routine, body = found[definition], definition.body
        nodes = _live_nodes(body)
        labels = {text_of(each.named_child(0)): each for each in nodes if each.type == "labeled_statement"}
        for node in nodes:
            line = body.line(node)
            routine.constructs += ((kind, line) for kind in _kinds(node, definition, labels))
            if node.type in ("identifier", "field_identifier"):
                for target, certain in _meant(node, body, outline):
                    routine.calls.append(Call(found[target], line, certain))
                    if _is_variable(target):
                        routine.constructs.append(("global", line))
            elif (node.is_error or node.is_missing) and not body.is_macro:
                routine.unread.append(line)
    return found


def _live_nodes(body: Body) -> list[Node]:
    top = body.node.named_children[0] if body.is_macro and body.node.named_children else body.node
    nodes = [top.child_by_field_name("body") or top]
    for node in nodes:
        inside = live_children(node)
        if node.type == "if_statement" and _FALSE.fullmatch(text_of(node.child_by_field_name("condition"))):
            inside = node.children_by_field_name("alternative")
        elif node.type == "compound_statement" and not any(
            each.type == "labeled_statement" for each in inside
        ):
            inside = inside[
                : next((at + 1 for at, each in enumerate(inside) if each.type == "return_statement"), None)
            ]
        nodes += inside
    return nodes


def _kinds(node: Node, definition: Definition[Body], labels: dict[str, Node]) -> tuple[str, ...]:
    kinds: tuple[str, ...] = _KINDS.get(node.type, ())
    if node.type == "do_statement" and _FALSE.fullmatch(text_of(node.child_by_field_name("condition"))):
        return ()
    if node.type == "goto_statement":
        label = labels.get(text_of(node.child_by_field_name("label")))
        return (*kinds, "loop") if label and label.start_byte < node.start_byte else kinds
    if node.type == "break_statement":
        return () if _ends_a_case(node, definition.body) else kinds
    if node.type == "declaration":
        lines = definition.file.lines[definition.body.line(node) - 1 :][:1]
        return tuple(f"{found[1]}_memory" for line in lines if (found := _MEMORY.match(line)))
    return ("assert",) if node.type == "identifier" and text_of(node) == "assert" else kinds


def _ends_a_case(node: Node, body: Body) -> bool:
    while (
        node in body.parents and "loop" not in _KINDS.get(node.type, ()) and node.type != "switch_statement"
    ):
        node = body.parents[node]
    return node.type == "switch_statement"


def _meant(node: Node, body: Body, outline: Outline[Body]) -> Iterator[tuple[Definition[Body], bool]]:
    """The definitions that a name may stand for, and whether it surely does."""
    name, parent = text_of(node), body.parents.get(node, node)
    named = outline.named(name)
    is_the_librarys = parent.type == "qualified_identifier" and text_of(parent).startswith(("std::", "::std"))
    if not named or is_the_librarys or parent.type == "function_declarator":
        return
    is_member = node.type == "field_identifier"
    call = body.parents.get(parent, parent) if is_member or parent.type == "qualified_identifier" else parent
    arguments = call.child_by_field_name("arguments") if call.type == "call_expression" else None
    if (is_member and not arguments) or (not is_member and name in body.declared):
        return
    if arguments and len(named) > 1:
        count = len(arguments_of(arguments))
        named = [each for each in named if len(each.body.parameters) == count] or named
    is_on_another = is_member and text_of(parent.named_child(0)) != "this"
    for each in named:
        yield each, not (each.body is body and (len(named) > 1 or is_on_another))


def _is_variable(definition: Definition[Body]) -> bool:
    declared = definition.body.declared.values()
    is_data = not definition.is_function and not definition.body.is_macro
    return is_data and not all(each.says("const", "constexpr") for each in declared)
