"""C and C++ source as definitions that can be edited."""

import re
from collections.abc import Iterator, Mapping

from tree_sitter import Node as Tree

from grader.c_grammar import line_of, text_of, walk
from grader.edits.c import types
from grader.edits.c.tokens import tokens_of
from grader.edits.c.tree import declared_name, definitions
from grader.edits.syntax import NUMBERS, REAL, WHOLE, Definition, Form, Kind, Node, Role, Statement, narrow
from grader.edits.tokens import number_in

_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_LOOPS = ("for_statement", "while_statement", "do_statement", "for_range_loop")
_FORMS: dict[str, Form] = {
    **{"return_statement": "return", "break_statement": "jump", "continue_statement": "jump"},
    **{"if_statement": "if", "declaration": "declare", "function_definition": "function"},
    **dict.fromkeys(_LOOPS, "loop"),
}
_LEAVES: dict[str, Kind] = {
    **{"number_literal": "number", "true": "constant", "false": "constant", "field_identifier": "word"},
    **{"char_literal": "text", "string_literal": "text"},
}
_STREAM = re.compile(r"(?:std::)?(?:cout|cin|cerr)\b")


def definitions_of(file: str, source: str, root: Tree) -> list[Definition]:
    """Without those that tree-sitter could not parse. Raises RecursionError if one is nested too deeply."""
    reader = _Reader(source)
    found = [each for each in definitions(root) if not each[0].has_error]
    for tree, names in found:
        if tree.type == "preproc_def" and number_in(text_of(tree.child_by_field_name("value")).strip()):
            reader.variables = {**reader.variables, **dict.fromkeys(names, WHOLE)}
        elif tree.type in ("declaration", "field_declaration"):
            reader.declare(tree)
    return [reader.definition(file, *each) for each in found]


class _Reader:
    def __init__(self, source: str) -> None:
        self._source = source
        self.variables: Mapping[str, str] = {}

    def definition(self, file: str, tree: Tree, makes: set[str]) -> Definition:
        outer, declarator = self.variables, tree.child_by_field_name("declarator")
        parameters = [each for each in walk(declarator or tree) if each.type == "parameter_declaration"]
        if tree.type == "function_definition":
            for each in parameters:
                self.declare(each)
        statement = self._statement(tree)
        self.variables = outer
        uses = frozenset(re.findall(r"[A-Za-z_]\w*", statement.text))
        names = (declared_name(each.child_by_field_name("declarator")) for each in parameters)
        return Definition(file, statement, frozenset(makes), uses, tuple(names))

    def declare(self, tree: Tree) -> None:
        kind = tree.child_by_field_name("type")
        own = (
            each for each in tree.children_by_field_name("declarator") if each.type != "function_declarator"
        )
        self.variables = {
            **self.variables,
            **{declared_name(each): types.declared_sort(kind, each) for each in own},
        }

    def _statement(self, tree: Tree) -> Statement:
        start, end, outer = tree.start_byte, tree.end_byte, self.variables
        margin = self._source[start - tree.start_point[1] : start]
        line, last = line_of(tree), tree.end_point[0] + 1
        statement = Statement(
            _FORMS.get(tree.type, "other"), start, end, line, self._source[start:end], last, last
        )
        statement.indent = None if margin.strip() else margin
        if tree.type == "for_range_loop":
            self.declare(tree)
        self._read_head(tree, statement)
        statement.variables = outer
        if tree.type in _LOOPS:
            statement.counters = {name: sort for name, sort in self.variables.items() if name not in outer}
        bodies = list(_bodies_of(tree))
        statement.blocks = [
            self._block(each, is_body=tree.type in ("if_statement", *_LOOPS)) for each in bodies
        ]
        if bodies and tree.type != "do_statement":
            statement.head_end = max([line, *(node.line for node in statement.nodes())])
        statement.extras += _punctuation(tree)
        if tree.type != "declaration":
            self.variables = outer
        return statement

    def _block(self, body: Tree, *, is_body: bool) -> list[Statement]:
        outer, inner = self.variables, [body]
        if body.type in ("compound_statement", "case_statement"):
            inner = [each for each in body.named_children if each.type != "comment"]
            inner = [each for each in inner if each != body.child_by_field_name("value")]
        block = [self._statement(each) for each in inner]
        if inner == [body]:
            block[0].is_bare = is_body
        self.variables = outer
        return block

    def _read_head(self, tree: Tree, statement: Statement) -> None:
        field = tree.child_by_field_name
        if tree.type in ("preproc_def", "preproc_function_def"):
            statement.parts = [_of_macro(each.start, each.text, each.line) for each in tokens_of(tree)]
        elif tree.type == "declaration":
            self._read_declaration(tree, statement)
        elif tree.type == "expression_statement" and tree.named_child_count:
            node = self._node(tree.named_children[0], "effect")
            statement.form, statement.parts = "effect", [node]
            if tree.named_children[0].type == "assignment_expression" and node.operator:
                statement.form = "assign" if node.operator.text == "=" else "update"
                statement.parts, statement.operator = node.parts, node.operator
            elif tree.named_children[0].type == "update_expression":
                statement.form, statement.parts, statement.operator = "update", node.parts, node.operator
        elif tree.type == "return_statement":
            statement.parts = [self._node(each, "value") for each in tree.named_children[:1]]
        else:
            if (first := field("initializer")) and first.type == "declaration":
                self._read_declaration(first, statement)
            heads: list[tuple[Tree | None, Role]] = [(first, "effect"), (field("update"), "effect")]
            heads.append((field("condition"), "bound" if tree.type == "switch_statement" else "test"))
            statement.parts += [
                self._node(part, role) for part, role in heads if part and part.type != "declaration"
            ]

    def _read_declaration(self, tree: Tree, statement: Statement) -> None:
        self.declare(tree)
        kind = tree.child_by_field_name("type")
        is_plain = True
        for each in tree.children_by_field_name("declarator"):
            name, value = declared_name(each), each.child_by_field_name("value")
            sort = self.variables.get(name, "")
            is_plain &= sort in NUMBERS
            if value:
                at = each.start_byte
                statement.parts += [Node("other", at, at, line_of(each), name, "target", sort=sort)]
                statement.parts.append(self._node(value, "value"))
            elif sort in NUMBERS and each.type == "identifier":
                statement.extras += [(each.end_byte, each.end_byte, f" = {new}", 2 + new) for new in (0, 1)]
            elif each.type == "array_declarator":
                statement.extras.append((each.end_byte, each.end_byte, " = {0}", 3))
                if size := each.child_by_field_name("size"):
                    statement.extras.append((size.end_byte, size.end_byte, " + 1", 3))
        if kind and is_plain:
            wider = types.wider_types(text_of(kind))
            statement.extras += [(kind.start_byte, kind.end_byte, new, rank) for new, rank in wider.items()]
        for each in (each for each in tree.children if text_of(each) == "static"):
            statement.extras.append((each.start_byte, each.end_byte, "", 2))

    def _node(self, tree: Tree, role: Role) -> Node:
        while tree.type in ("parenthesized_expression", "condition_clause", "subscript_argument_list") and (
            len(inner := [each for each in tree.named_children if each.type != "comment"]) == 1
        ):
            tree = inner[0]
        start, end = tree.start_byte, tree.end_byte
        node = Node("other", start, end, line_of(tree), self._source[start:end], role)
        if tree.type == "identifier":
            node.kind = "name" if node.text in self.variables else "word"
            node.sort = self.variables.get(node.text, "")
        elif tree.type in _LEAVES:
            node.kind = _LEAVES[tree.type]
            is_real = isinstance((number_in(node.text) or [0])[0], float)
            node.sort = {"string_literal": "char*", "field_identifier": ""}.get(
                tree.type, REAL if is_real else WHOLE
            )
        else:
            self._read_parts(tree, node)
        return node

    def _read_parts(self, tree: Tree, node: Node) -> None:  # noqa: C901, PLR0915
        def read(**roles: Role) -> list[Node]:
            found = ((tree.child_by_field_name(name), role) for name, role in roles.items())
            return [self._node(part, role) for part, role in found if part]

        sign = tree.child_by_field_name("operator")
        operator = sign and Node("operator", sign.start_byte, sign.end_byte, line_of(sign), text_of(sign))
        match tree.type, text_of(sign):
            case "binary_expression", "<<" | ">>" if _STREAM.match(node.text):
                node.parts = read(left="effect", right="argument" if text_of(sign) == "<<" else "target")
            case "binary_expression", "&&" | "||":
                node.kind, node.parts, node.operator = "logic", read(left="test", right="test"), operator
            case "binary_expression", text if text in _COMPARISONS:
                node.kind, node.parts, node.operator = (
                    "comparison",
                    read(left="bound", right="bound"),
                    operator,
                )
            case "binary_expression", _:
                node.kind, node.parts, node.operator = (
                    "binary",
                    read(left="operand", right="operand"),
                    operator,
                )
                node.sort = types.mixed_sort(*(each.sort for each in node.parts))
            case "assignment_expression", _:
                node.parts, node.operator = read(left="target", right="value"), operator
            case "update_expression", _:
                node.parts, node.operator = read(argument="target"), operator
            case "unary_expression", _:
                node.kind, node.parts = "unary", read(argument="operand")
                node.sort = node.parts[0].sort
            case "pointer_expression", text:
                node.parts = read(argument="target" if text == "&" else "base")
                node.sort = types.item_sort(node.parts[0].sort) if text == "*" else "*"
            case "cast_expression", _ if kind := tree.child_by_field_name("type"):
                node.kind, node.parts = "cast", read(value="operand")
                node.sort = types.declared_sort(*map(kind.child_by_field_name, ("type", "declarator")))
            case "conditional_expression", _ if tree.child_by_field_name("consequence"):
                node.kind, node.parts = (
                    "choice",
                    read(condition="test", consequence="value", alternative="value"),
                )
            case "call_expression", _ if arguments := tree.child_by_field_name("arguments"):
                node.kind, node.parts = "call", read(function="callee") + self._each(arguments, "argument")
                node.sort = types.result_sort(node.parts[0].text)
            case "subscript_expression", _:
                node.kind, node.parts = "index", read(argument="base", index="bound", indices="bound")
                node.sort = types.item_sort(node.parts[0].sort)
            case "field_expression", _:
                node.kind, node.parts = "member", read(argument="base", field="callee")
            case "qualified_identifier", _:
                node.parts = read(name="callee")
            case "initializer_list" | "argument_list", _:
                node.parts = self._each(tree, "argument")
            case "comma_expression", _:
                node.parts = self._each(tree, "effect")

    def _each(self, tree: Tree, role: Role) -> list[Node]:
        return [self._node(each, role) for each in tree.named_children if each.type != "comment"]


def _of_macro(start: int, text: str, line: int) -> Node:
    node = Node("number" if number_in(text) else "other", start, start + len(text), line, text, "effect")
    if node.kind == "other":
        node.operator = Node("operator", node.start, node.end, line, text)
    return node


def _bodies_of(tree: Tree) -> Iterator[Tree]:
    if tree.type in ("compound_statement", "case_statement"):
        yield tree
    elif tree.type == "labeled_statement":
        yield tree.named_children[-1]
    for name in ("body", "consequence", "alternative"):
        if (body := tree.child_by_field_name(name)) and tree.type != "enum_specifier":
            yield body.named_children[-1] if body.type == "else_clause" else body


def _punctuation(tree: Tree) -> Iterator[tuple[int, int, str, int]]:
    """A `;` for a body, an `else` too many, a `case` that falls through, and the wrong test or loop."""
    body = tree.child_by_field_name("body") or tree.child_by_field_name("consequence")
    if body and text_of(body) == ";" and tree.next_named_sibling:
        yield body.start_byte, body.end_byte, "", 1
    if tree.type == "if_statement" and tree.parent and tree.parent.type == "else_clause":
        yield tree.parent.start_byte, tree.start_byte, "", 3
    if tree.type == "if_statement" and not tree.child_by_field_name("alternative"):
        yield tree.start_byte, tree.start_byte + 2, "while", 4
        if body and tree.parent and tree.parent.type == "else_clause":
            yield tree.start_byte, body.start_byte, "", 3
    if tree.type == "while_statement" and body and text_of(body) != ";":
        test = text_of(tree.child_by_field_name("condition"))
        yield tree.start_byte, tree.end_byte, narrow(f"do {text_of(body)} while {test};"), 3
    if (
        tree.type == "case_statement"
        and tree.named_children
        and tree.named_children[-1].type != "break_statement"
    ):
        yield tree.end_byte, tree.end_byte, " break;", 2
