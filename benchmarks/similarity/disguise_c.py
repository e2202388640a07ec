"""Disguising a copy in C or C++. The levels are those of `compare.py`. A copy need not compile."""

from collections.abc import Callable
from random import Random

from disguise_python import half_renamed
from tree_sitter import Node

from grader.c_grammar import tree_of

UNUSED = ("int {0} = {1};", "long {0} = {1} * {2};", 'if (0) {{ printf("%d", {1}); }}')
IDLE = ("assert({1} >= 0);", "(void) abs({1} * {2});", "if ({1} + {2} < 0) {{ exit({2}); }}")
SPARE = """
static int {0}(const int *items, int count) {{
    int total = {2};
    for (int at = 0; at < count; at++) {{ if (items[at] % {2} > {1}) total += items[at] * {1}; }}
    return total;
}}
"""
_MIRRORS = {"<": ">", ">": "<", "<=": ">=", ">=": "<=", "==": "=="}


def disguised(text: str, level: int, random: Random) -> str:
    def filled(template: str) -> str:
        return template.format(f"v{random.randrange(10**6)}", random.randrange(99), random.randrange(2, 9))

    names: dict[str, str] = {}

    def note(node: Node, own: str) -> str:
        if node.type in ("identifier", "field_identifier") and node.parent.type.endswith(
            ("declarator", "declaration")
        ):
            is_declared = node in node.parent.children_by_field_name("declarator") and own != "main"
            names.update({own: f"v{random.randrange(10**6)}"} if is_declared else {})
        return own

    def reword(node: Node, own: str) -> str:
        if node.type == "comment":
            return "/* as the handout says */"
        return names.get(own, own) if node.type.endswith("identifier") else "\n{" if own == "{" else own

    def pad(node: Node, own: str) -> str:
        if _is_in_block(node) and random.random() < 0.35:
            return f"{filled(random.choice(UNUSED + IDLE * (level >= 5)))}\n{own}"
        return own

    _edited(text, note)
    if level == 0:
        return half_renamed(text, names, random)
    text = _edited(text, reword)
    text = _shuffled(text, random) if level >= 2 else text
    for kind in ("for_statement", "if_statement", "binary_expression", "assignment_expression") * (
        level >= 4
    ):
        text = _edited(text, lambda node, own, kind=kind: _rewritten(node, own) if node.type == kind else own)
    text = _edited(text, lambda node, own: _part_named(node, own, random)) if level >= 5 else text
    return _edited(text, pad) + filled(SPARE) if level >= 3 else text


def _edited(text: str, edit: Callable[[Node, str], str]) -> str:
    """`edit` is given each node, with its text after the edits within it."""
    data = text.encode()

    def written(node: Node) -> str:
        parts, at = [], node.start_byte
        for child in node.children:
            parts += [data[at : child.start_byte].decode(), written(child)]
            at = child.end_byte
        return edit(node, "".join(parts) + data[at : node.end_byte].decode())

    return written(tree_of(data, False).root_node)


def _shuffled(text: str, random: Random) -> str:
    functions = []

    def take(node: Node, own: str) -> str:
        if node.type != "function_definition" or node.parent.type != "translation_unit":
            return own
        functions.append(own)
        return ""

    return "\n".join([_edited(text, take), *random.sample(functions, len(functions))])


def _is_in_block(node: Node) -> bool:
    return node.is_named and bool(node.parent) and node.parent.type == "compound_statement"


def _field(node: Node, name: str) -> str:
    child = node.child_by_field_name(name)
    return child.text.decode() if child else ""


def _rewritten(node: Node, own: str) -> str:
    left, sign, right = (_field(node, each) for each in ("left", "operator", "right"))
    test, body = _field(node, "condition"), _field(node, "body")
    if node.type == "binary_expression" and sign in _MIRRORS:
        return f"{right} {_MIRRORS[sign]} {left}"
    if node.type == "assignment_expression" and sign != "=":
        return f"{left} = {left} {sign[:-1]} ({right})"
    if otherwise := _field(node, "alternative").removeprefix("else"):
        return f"if (!{test}) {{ {otherwise} }} else {{ {_field(node, 'consequence')} }}"
    if node.type == "for_statement" and test and "continue" not in body:
        return f"{{ {_field(node, 'initializer')}; while ({test}) {{ {body} {_field(node, 'update')}; }} }}"
    return own


def _part_named(node: Node, own: str, random: Random) -> str:
    """Gives a test, or what is assigned, a variable of its own."""
    if not _is_in_block(node) or random.random() > 0.4:
        return own
    is_simple = node.type == "expression_statement" and node.named_children
    part = _field(node.named_children[0], "right") if is_simple else ""
    part = _field(node, "condition")[1:-1] if node.type == "if_statement" else part
    name = f"v{random.randrange(10**6)}"
    return f"long {name} = {part};\n{own.replace(part, name, 1)}" if len(part) > 8 else own
