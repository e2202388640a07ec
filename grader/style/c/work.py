"""Where a C function computes with its inputs, and does not just overwrite or copy them."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TypeAlias

from tree_sitter import Node

from grader.c_grammar import text_of, walk
from grader.parsing.c import CFile
from grader.rubric.model import Function
from grader.style.c.braces import function_text
from grader.style.c.outline import Body, arguments_of, called_name, helpers_called, operator_of
from grader.style.outline import Definition, Outline, trace

Place: TypeAlias = tuple[Definition[Body], str]

_IGNORES_VALUES = re.compile(r"mem(set|cpy|move)|bzero|f?printf|assert|free|fill(_n)?|copy(_n)?")
_ARITHMETIC_ON_AN_ELEMENT = re.compile(r"\] ?[-+*/<>] ?\S|[\w)] ?[-+*/<>] ?\(?\w{1,40}\[")
_ASSIGNMENTS = ("assignment_expression", "init_declarator")
_WRAPPERS = (
    *("parenthesized_expression", "cast_expression", "pointer_expression", "update_expression"),
    *("comma_expression", "initializer_list", "field_expression"),
)
_DEAD_ENDS = re.compile(
    r"(expression|return|if|for)_statement|condition_clause|sizeof_expression|\w*declarat(or|ion)|for_range_loop"
)


def work(outline: Outline[Body], name: str, function: Function | None) -> Iterator[str]:
    """Each computation on the inputs of the function `name`, in a form that ignores layout."""
    entries = [each for each in outline.named(name) if each.is_function]
    starts = [(each, start) for each in entries for start in _inputs(each, function, outline)]
    return trace(starts, partial(_step, outline))


def unparsed_work(files: Sequence[CFile], starter: str, name: str) -> set[str]:
    """Arithmetic on array elements that the starter lacks, where syntax errors may hide it from the tree."""
    texts = (function_text(file.source.text, name) for file in files if file.root.has_error)
    found = {each for text in texts for each in _ARITHMETIC_ON_AN_ELEMENT.findall(text)}
    return found and found - set(_ARITHMETIC_ON_AN_ELEMENT.findall(function_text(starter, name)))


def _inputs(definition: Definition[Body], function: Function | None, outline: Outline[Body]) -> list[str]:
    """Its input parameters, and any undeclared array, which it may use in their place by mistake."""
    body = definition.body
    declared = function.c_parameters if function else ()
    if len(declared) == len(body.parameters):
        inputs = [name for name, each in zip(body.parameters, declared, strict=True) if each.is_input]
    else:
        inputs = [name for name in body.parameters if name and body.declared[name].rank] or body.parameters
    indexed = (node.named_children[0] for node in body.nodes if node.type == "subscript_expression")
    return inputs + [
        name for name in map(text_of, indexed) if name in definition.mentions and not outline.named(name)
    ]


def _step(outline: Outline[Body], place: Place, onward: list[Place]) -> Iterator[str]:
    function, name = place
    macros = (
        each for mention in sorted(function.mentions) for each in outline.named(mention) if each.body.is_macro
    )
    for macro in macros:
        if name in macro.mentions:
            yield f"{macro.names[0]}:{name}"
    for use in function.body.names.get(name, ()):
        if consumer := _consumer(use, function, outline, onward):
            # If this step is the starter's, the student's own may be the next.
            onward += [(function, name) for name in _receivers(consumer, function.body)]
            yield _tokens(consumer)


def _receivers(node: Node, body: Body) -> Iterator[str]:
    while node in body.parents and node.type not in _ASSIGNMENTS:
        node = body.parents[node]
    if node.type in _ASSIGNMENTS:
        yield _first_name(node)


def _first_name(node: Node) -> str:
    return next((text_of(each) for each in walk(node) if each.type == "identifier"), "")


def _tokens(node: Node) -> str:
    leaves = (each for each in walk(node) if each.type != "comment")
    return " ".join(operator_of(each) if each.named_child_count else text_of(each) for each in leaves)


def _consumer(  # noqa: C901
    node: Node, function: Definition[Body], outline: Outline[Body], onward: list[Place]
) -> Node | None:
    """The computation that a value goes into, if any. Names that merely receive it are added to `onward`."""
    body = function.body
    declared = body.declared.get(text_of(node))
    is_pointer = bool(declared and declared.rank)
    while parent := body.parents.get(node):
        kind = parent.type
        is_first = parent.named_child(0) == node
        if kind == "subscript_expression" and is_first:
            is_pointer = False
        elif kind in _ASSIGNMENTS:
            return _assigned(parent, is_first, is_pointer, function, onward)
        elif kind == "argument_list" and (call := body.parents[parent]).type == "call_expression":
            if not _hands_on(call, arguments_of(parent).index(node), function, outline, onward):
                return None if _IGNORES_VALUES.fullmatch(called_name(call)) else call
            parent = call
        elif kind in ("binary_expression", "unary_expression"):
            if not is_pointer:
                return None if _times_zero(parent) else parent
            if operator_of(parent) not in ("+", "-"):
                return None
        elif kind in _WRAPPERS:
            is_pointer = {"*": False, "&": True}.get(operator_of(parent), is_pointer)
            if kind == "update_expression" and not is_pointer:
                return parent
        else:
            return None if _DEAD_ENDS.fullmatch(kind) else parent
        node = parent
    return None


def _hands_on(
    call: Node, position: int, function: Definition[Body], outline: Outline[Body], onward: list[Place]
) -> bool:
    """Whether a call only passes its argument on: to a helper, to a copy, or through a cast."""
    if helpers := helpers_called(call, outline):
        onward += [(each, name) for each in helpers for name in each.body.parameters[position : position + 1]]
    elif called_name(call) in ("memcpy", "memmove"):
        onward.append((function, _first_name(call.named_children[-1])))
    return bool(helpers) or called_name(call).endswith("_cast")


def _assigned(
    assignment: Node, is_target: bool, is_pointer: bool, function: Definition[Body], onward: list[Place]
) -> Node | None:
    target, value = assignment.named_children[0], assignment.named_children[-1]
    if operator_of(assignment) not in ("", "="):
        return None if is_pointer or _times_zero(assignment) else assignment
    if is_target:
        return None
    if value.type == "pointer_expression" and "--" in text_of(value):
        return assignment  # A copy that runs backwards is a flip.
    if target.type == value.type == "subscript_expression":
        indices = {text_of(side.named_children[-1]).replace(" ", "") for side in (target, value)}
        if len(indices) > 1:
            return assignment
    onward.append((function, _first_name(target)))
    return None


def _times_zero(operation: Node) -> bool:
    return operator_of(operation) in ("*", "&", "*=", "&=") and "0" in map(text_of, operation.named_children)
