"""Where C functions change a global or a `static` variable."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from tree_sitter import Node

from grader.c_grammar import text_of, walk
from grader.style.c.outline import Body, Declared, arguments_of, called_name, helpers_called, operator_of
from grader.style.outline import Definition, Outline, Write, trace

_WRITES_FIRST = re.compile(
    r"mem(set|cpy|move)|bzero|strn?c(py|at)|sn?printf|fread|qsort|realloc|fill(_n)?|iota|sort|swap"
    r"|atomic\w+|cudaMem\w+"
)
_ONLY_READS = re.compile(r"f?printf|f?puts|fwrite|(mem|strn?)cmp|strlen|bsearch|accumulate|(min|max)_element")
_CHANGING_METHODS = re.compile(r"(push|pop|emplace)\w*|insert|erase|clear|resize|assign|fill|swap|reset")


class Shared(NamedTuple):
    """A name in a function that stands for the lasting variable `origin`, or points into it."""

    function: Definition[Body]
    name: str
    origin: str
    rank: int
    is_itself: bool
    """Whether an assignment to the bare name changes `origin`, as it does through a reference."""


def writes(outline: Outline[Body], roots: list[str]) -> Iterator[Write]:
    functions = [each for each in outline.reach(roots) if each.is_function or each.body.is_macro]
    starts = [start for function in functions for start in _lasting(function, outline)]
    return trace(starts, partial(_step, outline))


def _lasting(function: Definition[Body], outline: Outline[Body]) -> Iterator[Shared]:
    variables = [each for each in function.body.declared.values() if each.says("static")]
    for name in sorted(function.mentions):
        variables += [each.body.declared[name] for each in outline.named(name) if name in each.body.declared]
    for variable in variables:
        if variable.is_pointer or not variable.says("const", "constexpr"):
            yield Shared(function, variable.name, variable.name, variable.rank, True)


def _step(outline: Outline[Body], shared: Shared, onward: list[Shared]) -> Iterator[Write]:
    body = shared.function.body
    uses = body.names.get(shared.name, [])
    is_reused = not shared.is_itself and sum(_is_pointed_anew(use, body) for use in uses) > 1
    for use in uses:
        changes = _changes(use, shared, outline, onward)
        if changes is not False:
            changes = changes and not is_reused
            message = (
                f"This {'changes' if changes else 'may change'} `{shared.origin}`, which outlives the call."
            )
            yield Write(shared.function.file.finding(body.line(use), message), bool(changes))


def _is_pointed_anew(pointer: Node, body: Body) -> bool:
    parent = body.parents[pointer]
    if parent.type == "pointer_declarator":
        parent = body.parents[parent]
    elif operator_of(parent) != "=" or parent.named_child(0) != pointer:
        return False
    value = parent.child_by_field_name("value") or parent.child_by_field_name("right")
    first_word = re.match(r"\w*", text_of(value))
    return bool(value and first_word and first_word[0] not in ("NULL", "nullptr", "0", text_of(pointer)))


def _changes(node: Node, shared: Shared, outline: Outline[Body], onward: list[Shared]) -> bool | None:  # noqa: C901
    """Whether this use changes the variable; None if unknown. Its other names are added to `onward`."""
    body = shared.function.body
    rank, is_itself, is_member = shared.rank, shared.is_itself, False
    while parent := body.parents.get(node):
        kind, operator = parent.type, operator_of(parent)
        is_first = parent.named_child(0) == node
        here = shared._replace(rank=rank, is_itself=is_itself)
        if (kind == "subscript_expression" and is_first) or (kind, operator) == ("pointer_expression", "*"):
            rank, is_itself = max(rank - 1, 0), True
        elif kind == "pointer_expression":
            rank, is_itself = rank + 1, False
        elif kind == "field_expression":
            if _CHANGING_METHODS.fullmatch(text_of(parent.named_children[-1])) and _is_called(parent, body):
                return True
            # A member may be an array: it is taken for one only where it is handed over whole.
            rank = int(body.parents[parent].type in ("argument_list", "init_declarator"))
            is_itself = is_member = True
        elif kind == "update_expression" or (kind == "assignment_expression" and is_first):
            if is_itself or kind == "assignment_expression":
                return is_itself
        elif kind in ("assignment_expression", "init_declarator", "for_range_loop"):
            return False if is_first else _assigned(parent, here, onward)
        elif kind == "argument_list" and body.parents[parent].type == "call_expression":
            changes = _passed(body.parents[parent], arguments_of(parent).index(node), here, outline, onward)
            return bool(changes) if is_member else changes
        elif kind == "return_statement":
            return None if rank else False
        elif kind == "binary_expression" and rank and operator in ("+", "-"):
            is_itself = False
        elif kind == "call_expression" and called_name(parent) in ("begin", "data"):
            rank, is_itself = 1, False
        elif kind == "qualified_identifier" or (kind == "conditional_expression" and not is_first):
            pass
        elif kind not in ("parenthesized_expression", "cast_expression"):
            return False
        node = parent
    return False


def _is_called(node: Node, body: Body) -> bool:
    return body.parents[node].type == "call_expression"


def _assigned(assignment: Node, shared: Shared, onward: list[Shared]) -> bool:
    target = assignment.child_by_field_name("declarator") or assignment.named_children[0]
    name = next((text_of(each) for each in walk(target) if each.type == "identifier"), "")
    if assignment.type != "assignment_expression" or target.type == "identifier":
        _follow(shared, shared.function, name, onward)
    return False


def _follow(shared: Shared, function: Definition[Body], name: str, onward: list[Shared]) -> None:
    if not (receiver := function.body.declared.get(name)):
        return
    if receiver.is_reference or (function.body.is_macro and name in function.body.parameters):
        onward.append(shared._replace(function=function, name=name, rank=min(shared.rank, 4)))
    elif shared.rank and not receiver.says("const") and not _is_number(receiver):
        onward.append(Shared(function, name, shared.origin, receiver.rank or min(shared.rank, 4), False))


def _is_number(variable: Declared) -> bool:
    kind = variable.declaration.child_by_field_name("type")
    return not variable.rank and bool(kind and kind.type in ("primitive_type", "sized_type_specifier"))


def _passed(
    call: Node, position: int, shared: Shared, outline: Outline[Body], onward: list[Shared]
) -> bool | None:
    helpers = helpers_called(call, outline)
    for helper in helpers:
        for name in helper.body.parameters[position : position + 1]:
            _follow(shared, helper, name, onward)
    name = called_name(call)
    if helpers or not shared.rank or _ONLY_READS.fullmatch(name):
        return False
    return position == 0 if _WRITES_FIRST.fullmatch(name) else None
