"""The operators, constants and called names of C and C++: the tokens for which another can stand."""

import re
from collections.abc import Iterator

from tree_sitter import Node

from grader.c_grammar import line_of, text_of
from grader.edits.tokens import Token

_WITH_OPERATOR = ("binary_expression", "unary_expression", "update_expression", "assignment_expression")
_CONSTANTS = ("number_literal", "true", "false")
# A macro's body is not parsed. Where `*`, `&` and `<` have spaces round them, they are operators.
_IN_MACRO = re.compile(
    rb""""(?:\\.|[^"])*"|'(?:\\.|[^'])*'|//.*|/\*.*|->|[A-Za-z_]\w*"""
    rb"|(\.?\d[\w.]*(?:(?<=[eE])[-+]\d+\w?)?"
    rb"|&&|\|\||\+\+|--|<<=?|>>=?|[-+<>=!/%]=|[-+/%<>]|(?<=[ )])[*&|^](?=[ (]))"
)
_STREAM = re.compile(r"(?:std::)?(?:cout|cin|cerr|clog)\b")
_MESSAGE = re.compile(
    r"(?:static_)?assert\b|perror\b|fprintf\s*\(\s*stderr|(?:std::)?(?:cerr|clog)\b|throw\b"
)


def tokens_of(definition: Node) -> list[Token]:
    """In the order of the text."""
    return sorted(_tokens(definition), key=lambda token: token.start)


def _tokens(definition: Node) -> Iterator[Token]:
    stack = [(definition, False)]
    while stack:
        node, is_spared = stack.pop()
        if node.type in ("expression_statement", "throw_statement", "static_assert_declaration"):
            is_spared = is_spared or bool(_MESSAGE.match(text_of(node)))
        if node.type == "preproc_arg":
            yield from _in_macro(node)
        elif own := _own_token(node):
            yield Token(line_of(own), own.start_byte, text_of(own), is_spared)
        # The size of an array is seldom more than room to spare.
        size = node.child_by_field_name("size") if node.type == "array_declarator" else None
        stack += [(child, is_spared or child == size) for child in node.named_children]


def _own_token(node: Node) -> Node | None:
    if node.type in _CONSTANTS:
        return node
    if node.type in _WITH_OPERATOR:
        operator = node.child_by_field_name("operator")
        return None if text_of(operator) in ("<<", ">>") and _STREAM.match(text_of(node)) else operator
    if node.type == "call_expression" and (callee := node.child_by_field_name("function")):
        name = callee.child_by_field_name("name") or callee
        return name if name.type == "identifier" else None
    return None


def _in_macro(body: Node) -> Iterator[Token]:
    text = body.text or b""
    for match in _IN_MACRO.finditer(text):
        if match[1]:
            line = line_of(body) + text.count(b"\n", 0, match.start())
            yield Token(line, body.start_byte + match.start(), match[1].decode())
