"""The places in C code where a switch can choose between the student's own text and variants of it."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal

from msgspec import Struct
from tree_sitter import Node

from grader.c_grammar import line_of, text_of, walk
from grader.edits.c.tree import declared_name, definitions
from grader.edits.syntax import Edit

_STATEMENTS = (
    *("compound_statement", "expression_statement", "return_statement", "break_statement", "if_statement"),
    *("continue_statement", "for_statement", "while_statement", "do_statement", "switch_statement"),
    "for_range_loop",
)
_WITH_TEST = ("if_statement", "while_statement", "do_statement", "for_statement")
_SCALARS = ("primitive_type", "sized_type_specifier")
# What these hold is worked out by the compiler, or lies in another function.
_CLOSED = ("lambda_expression", "struct_specifier", "class_specifier", "gnu_asm_expression", "argument_list")


class Slot(Struct, eq=False):
    form: Literal["function", "statement", "test", "effect", "value", "macro", "constant"]
    """A `function` is a whole definition, and has no variants."""
    file: str
    start: int
    end: int
    lines: Sequence[int] = ()
    """Those that have run, if it has."""
    name: str = ""
    """The variable that takes a `value` or a `constant`."""
    inner: list["Slot"] = []
    number: int = 0

    def holds(self, edit: Edit) -> bool:
        return self.file == edit.file and self.start <= edit.start and edit.end <= self.end

    def walk(self) -> Iterator["Slot"]:
        yield self
        for each in self.inner:
            yield from each.walk()


def slots_of(file: str, root: Node) -> list[Slot]:
    """The outermost ones."""
    slots = []
    for node, _ in definitions(root):
        body = node.child_by_field_name("body")
        if node.has_error:
            continue
        if node.type == "function_definition" and body and body.type == "compound_statement":
            if not re.search(r"\bconst(?:expr|eval)\b", text_of(node)[: body.start_byte - node.start_byte]):
                slots.append(
                    Slot("function", file, body.start_byte, body.end_byte, inner=_within(file, body))
                )
        elif node.type in ("preproc_def", "preproc_function_def") and (
            value := node.child_by_field_name("value")
        ):
            code = re.split(rb"/[/*]", value.text or b"")[0].rstrip()
            if not re.search(rb"[;{#]", code):
                name = declared_name(node.child_by_field_name("name"))
                slots.append(Slot("macro", file, value.start_byte, value.start_byte + len(code), name=name))
        elif (
            node.type == "declaration"
            and "const" in text_of(node)
            and len(own := list(_values(file, node))) == 1
        ):
            slots.append(Slot("constant", file, node.start_byte, node.end_byte, name=own[0].name))
    fixed = _needed_by_the_compiler(root)
    return [each for each in slots if each.name not in fixed]


def _within(file: str, node: Node) -> list[Slot]:
    if node.type in _CLOSED:
        return []
    if node.type == "declaration":
        is_fixed = re.search(r"\b(?:static|constexpr)\b|\bconst\b[^=]*=[^A-Za-z_]*;", text_of(node))
        return [] if is_fixed else list(_values(file, node))
    inner = []
    for at, child in enumerate(node.children):
        field = node.field_name_for_child(at)
        if field == "condition" and node.type in _WITH_TEST:
            inner += _test(file, child)
        elif (
            field in ("initializer", "update")
            and node.type == "for_statement"
            and child.type != "declaration"
        ):
            inner.append(Slot("effect", file, child.start_byte, child.end_byte))
        elif child.is_named and node.type not in ("expression_statement", "return_statement"):
            inner += _within(file, child)
    is_switch_body = node.parent is not None and node.parent.type == "switch_statement"
    if node.type not in _STATEMENTS or is_switch_body:
        return inner
    return [Slot("statement", file, node.start_byte, node.end_byte, _lines_of(node), inner=inner)]


def _test(file: str, condition: Node) -> list[Slot]:
    if condition.type in ("parenthesized_expression", "condition_clause") and condition.parent:
        parts = [each for each in condition.named_children if each.type != "comment"]
        if condition.parent.type != "for_statement":
            if len(parts) != 1 or parts[0].type == "declaration":
                return []
            condition = parts[0]
    lines = range(line_of(condition), condition.end_point[0] + 2)
    joined = list(_joined(condition))
    inner = [Slot("test", file, each.start_byte, each.end_byte) for each in joined if len(joined) > 1]
    return [Slot("test", file, condition.start_byte, condition.end_byte, lines, inner=inner)]


def _joined(test: Node) -> Iterator[Node]:
    """What `&&` and `||` join. A slot for each keeps variants short, and lets two be switched on."""
    if test.type == "parenthesized_expression" and test.named_child_count == 1:
        yield from _joined(test.named_children[0])
    elif test.type == "binary_expression" and text_of(test.child_by_field_name("operator")) in ("&&", "||"):
        for side in filter(None, map(test.child_by_field_name, ("left", "right"))):
            yield from _joined(side)
    else:
        yield test


def _values(file: str, declaration: Node) -> Iterator[Slot]:
    kind = declaration.child_by_field_name("type")
    for each in declaration.children_by_field_name("declarator") if kind and kind.type in _SCALARS else ():
        name, value = each.child_by_field_name("declarator"), each.child_by_field_name("value")
        if name and value and name.type == "identifier" and not value.type.endswith("_list"):
            yield Slot("value", file, value.start_byte, value.end_byte, name=text_of(name))


def _lines_of(statement: Node) -> list[int]:
    """A declaration cannot be a slot, so it counts as run when its block is."""
    if statement.type != "compound_statement":
        return [line_of(statement)]
    return [line_of(each) for each in statement.named_children if each.type == "declaration"]


def _needed_by_the_compiler(root: Node) -> set[str]:
    """Names whose value must be known as the code is built, or that a local variable takes too."""
    parts: list[Node | None] = []
    for node in walk(root):
        if node.type in ("array_declarator", "case_statement", "enumerator"):
            parts.append(node.child_by_field_name("size" if node.type == "array_declarator" else "value"))
        elif node.type in ("preproc_if", "preproc_elif"):
            parts.append(node.child_by_field_name("condition"))
        elif node.type == "template_argument_list":
            parts.append(node)
        elif node.type == "init_declarator" and node.parent and node.parent.parent == root:
            parts.append(node.child_by_field_name("value"))
    return {word for part in parts for word in re.findall(r"[A-Za-z_]\w*", text_of(part))}
