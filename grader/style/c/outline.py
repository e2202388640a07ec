"""The definitions and comments of C, C++ and CUDA code. A macro is read as a function of its own."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tree_sitter import Node

from grader.c_grammar import line_of, live_children, text_of
from grader.parsing.c import CFile, parse
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.style.c.braces import balanced
from grader.style.outline import MOST_ARGUMENTS, Comment, Definition, Outline, join_line_comments
from grader.submission.model import SourceFile

_MACROS = ("preproc_def", "preproc_function_def")
_DECLARATIONS = ("declaration", "parameter_declaration", "optional_parameter_declaration", "for_range_loop")
_QUALIFIERS = ("storage_class_specifier", "type_qualifier")
_NAMES = ("identifier", "field_identifier")


class Declared(NamedTuple):
    name: str
    node: Node
    rank: int
    """How many `*` and `[]` it is declared with."""
    is_reference: bool
    is_pointer: bool
    qualifiers: frozenset[str]
    declaration: Node

    def says(self, *keywords: str) -> bool:
        return not self.qualifiers.isdisjoint(keywords)


class Body:
    """The nodes of one definition, indexed. Its blocks all share one scope."""

    def __init__(self, node: Node, lines_above: int = 0, *, is_macro: bool = False) -> None:
        self.node, self.is_macro, self._lines_above = node, is_macro, lines_above
        self.nodes = [node]
        self.parents: dict[Node, Node] = {}
        self.names: dict[str, list[Node]] = {}
        self.declared: dict[str, Declared] = {}
        self.parameters: list[str] = []
        for parent in self.nodes:
            self._note(parent)
            children = live_children(parent)
            self.nodes += children
            self.parents.update(dict.fromkeys(children, parent))

    def _note(self, node: Node) -> None:
        kind = node.type
        if kind == "identifier":
            self.names.setdefault(text_of(node), []).append(node)
        elif kind in _DECLARATIONS or kind == "field_declaration":
            found = [each for each in declared_by(node) if not each.says("extern")]
            self.declared.update((each.name, each) for each in found)
            if "parameter" in kind:
                self.parameters.append(found[0].name if found else "")

    def line(self, node: Node) -> int:
        return line_of(node) + self._lines_above


def outline(files: Sequence[CFile], dialect: str) -> Outline[Body]:
    definitions: list[Definition[Body]] = []
    comments: list[Comment] = []
    for file in files:
        root = balanced(file, dialect)
        found: list[Node] = []
        waiting = [root]
        while waiting:
            node = waiting.pop()
            if node.type == "comment":
                found.append(node)
            elif node.type in _MACROS:
                definitions.append(_macro(node, file.source, dialect))
                found += [child for child in node.named_children if child.type == "comment"]
            elif _is_definition(node):
                definitions.append(definition := _definition(node, file.source))
                for each in definition.body.nodes[1:]:
                    if each.type == "comment":
                        found.append(each)
                    elif each.type in _MACROS:
                        definitions.append(_macro(each, file.source, dialect))
            else:
                waiting += reversed(live_children(node))
        lines = file.source.text.encode("utf-8", "replace").split(b"\n")
        found.sort(key=lambda node: node.start_byte)
        comments += join_line_comments(_comment(node, file.source, lines) for node in found)
    return Outline(tuple(definitions), tuple(comments))


def declared_by(declaration: Node) -> Iterator[Declared]:
    """The variables that a declaration makes. A prototype makes none."""
    qualifiers = frozenset(text_of(each) for each in declaration.named_children if each.type in _QUALIFIERS)
    for declarator in declaration.children_by_field_name("declarator"):
        *wrappers, name = _unwrapped(declarator)
        kinds = [each.type for each in wrappers]
        if name.type in _NAMES and kinds[-1:] != ["function_declarator"]:
            rank = kinds.count("pointer_declarator") + kinds.count("array_declarator")
            is_reference, is_pointer = "reference_declarator" in kinds, "pointer_declarator" in kinds
            yield Declared(text_of(name), name, rank, is_reference, is_pointer, qualifiers, declaration)


def called_name(call: Node) -> str:
    """The last part of what is called: `fill` for `std::fill<int>(...)` and for `table.fill(0)`."""
    words = re.findall(r"\w+", text_of(call.child_by_field_name("function")).split("<")[0])
    return str(words[-1]) if words else ""


def helpers_called(call: Node, code: Outline[Body]) -> list[Definition[Body]]:
    return [each for each in code.named(called_name(call)) if each.is_function or each.body.is_macro]


def arguments_of(argument_list: Node) -> list[Node]:
    if argument_list.named_child_count > MOST_ARGUMENTS:
        raise Unreadable(Finding("A call has too many arguments to follow."))
    return [each for each in argument_list.named_children if each.type != "comment"]


def operator_of(node: Node) -> str:
    return text_of(node.child_by_field_name("operator"))


def _unwrapped(declarator: Node) -> list[Node]:
    """A declarator and those inside it, down to the name."""
    chain = [declarator]
    while chain[-1].type.endswith(("_declarator", "qualified_identifier")) and chain[-1].named_children:
        inner = chain[-1].child_by_field_name("declarator") or chain[-1].named_children[-1]
        chain.append(inner)
    return chain


def _is_definition(node: Node) -> bool:
    if node.type == "field_declaration":
        return any(each.says("static") for each in declared_by(node))
    return node.type == "function_definition" or (node.type == "declaration" and any(declared_by(node)))


def _definition(node: Node, file: SourceFile) -> Definition[Body]:
    body = Body(node)
    declarator = node.child_by_field_name("declarator")
    is_function = node.type == "function_definition"
    names = [text_of(_unwrapped(declarator)[-1])] if is_function and declarator else list(body.declared)
    size = sum(
        each.type == "declaration" or (each.type.endswith("_statement") and each.type != "compound_statement")
        for each in body.nodes
    )
    last_line = node.end_point[0] + 1
    block = node.child_by_field_name("body") or node
    start = line_of(next((each for each in block.named_children if each.type != "comment"), block))
    return Definition(
        tuple(names), file, line_of(node), last_line, is_function, size, _mentions(body), body, start
    )


def _macro(node: Node, file: SourceFile, dialect: str) -> Definition[Body]:
    name, value = (text_of(node.child_by_field_name(part)) for part in ("name", "value"))
    parameters = re.findall(r"\w+", text_of(node.child_by_field_name("parameters")))
    header = f"void {name}({', '.join(f'int {each}' for each in parameters)})"
    text = f"{header} {{ {value}\n; }}".replace("\\\n", "\n")
    line = line_of(node)
    body = Body(parse(SourceFile(file.path, text), dialect).root, line - 1, is_macro=True)
    return Definition((name,), file, line, line + value.count("\n"), False, 1, _mentions(body), body)


def _mentions(body: Body) -> frozenset[str]:
    methods = (called_name(node) for node in body.nodes if node.type == "call_expression")
    return frozenset({*body.names, *methods} - body.declared.keys())


def _comment(node: Node, file: SourceFile, lines: list[bytes]) -> tuple[Comment, str]:
    text = text_of(node)
    row, column = node.start_point
    beside_code = bool(lines[row][: min(column, 200)].strip())
    inside = text[2:] if text.startswith("//") else text[2:].removesuffix("*/")
    return Comment(file, row + 1, tuple(inside.split("\n")), beside_code), text[:2]
