"""C's declarations and statements, rewritten as Python's syntax tree."""

import ast
from collections.abc import Callable, Iterator
from functools import partial, reduce

from tree_sitter import Node

from grader.c_grammar import line_of, text_of, walk
from grader.dataflow.c.expressions import ExpressionTranslator, at, call, name
from grader.dataflow.syntax import CFunction, Effect

_CONTAINERS = (
    "translation_unit",
    "linkage_specification",
    "declaration_list",
    "namespace_definition",
    "ERROR",
)


class Translator(ExpressionTranslator):
    def __init__(self) -> None:
        self.records: dict[str, list[str]] = {}
        """The names of each structure's fields."""
        self.faults: list[tuple[int, str]] = []
        """The line of each thing that cannot be followed, and what it is."""
        self._blocks: list[set[str]] = [set()]
        """The variables declared in each enclosing block. The first is the file."""
        self._labels: set[str] = set()

    def module(self, root: Node) -> list[ast.stmt]:
        self.faults += ((line_of(node), "a syntax error") for node in _errors(root))
        return list(self._top_level(root))

    def _top_level(self, node: Node) -> Iterator[ast.stmt]:
        if node.type in (*_CONTAINERS, "template_declaration"):
            for child in node.named_children:
                yield from self._top_level(child)
        elif node.type == "function_definition" and (declarator := node.child_by_field_name("declarator")):
            yield self._function(node, declarator)
        elif not node.type.endswith("_statement"):
            yield from self.statement(node)

    def _function(self, node: Node, declarator: Node) -> CFunction:
        rewrite = partial(self._definition, node, declarator)
        return CFunction(_declared(declarator)[0], line_of(declarator), node.end_point[0] + 1, rewrite)

    def _definition(self, node: Node, declarator: Node) -> ast.FunctionDef:
        listed = next((each for each in walk(declarator) if each.type == "parameter_list"), declarator)
        declared = [_declared(each.child_by_field_name("declarator")) for each in listed.named_children]
        self._blocks[1:], self._labels = [{identifier for identifier, _ in declared}], set()
        body = self.statement(node.child_by_field_name("body"))
        parameters = [
            ast.arg(identifier, name("&") if "reference_declarator" in kinds else None)
            for identifier, kinds in declared
        ]
        signature = ast.arguments([], parameters, None, [], [], None, [])
        body.insert(0, ast.Global(sorted(self._blocks[0] - self._blocks[1])))
        return at(node, ast.FunctionDef(_declared(declarator)[0], signature, body, []))

    def statement(self, node: Node | None) -> list[ast.stmt]:  # noqa: C901
        if node is None:
            return []
        field = node.child_by_field_name
        match node.type:
            case "labeled_statement":
                self._labels.add(text_of(field("label")))
                return self._block(node.named_children[1:])
            case "goto_statement" if text_of(field("label")) in self._labels:
                self.faults.append((line_of(node), "a loop made with goto"))
            case "compound_statement" | "else_clause":
                return self._scoped(node, lambda: self._block(node.named_children))
            case "expression_statement":
                return self.effects(next(iter(node.named_children), None))
            case "declaration" | "type_definition" | "struct_specifier" | "enum_specifier":
                return list(self._declaration(node))
            case "if_statement":
                arms = self.statement(field("consequence")), self.statement(field("alternative"))
                return [at(node, ast.If(self.part(node, "condition"), *arms))]
            case "for_statement" | "while_statement" | "do_statement":
                return self._scoped(node, lambda: self._loop(node))
            case "for_range_loop":
                target = name(_declared(field("declarator"))[0])
                return [
                    at(node, ast.For(target, self.part(node, "right"), self.statement(field("body")), []))
                ]
            case "switch_statement":
                return self._switch(node)
            case "return_statement":
                return [at(node, ast.Return(next(map(self.expression, node.named_children), None)))]
            case "break_statement" | "continue_statement":
                return [at(node, ast.Continue())]
            case "function_definition" if declarator := field("declarator"):
                return [self._function(node, declarator)]
        return []

    def block_value(self, node: Node) -> ast.expr:
        """GCC's `({ int t = a; t + 1; })`. Its variables may hide any other."""
        inner = Translator()
        inner._blocks[0] = {text_of(each) for each in walk(node) if each.type == "identifier"}
        *before, last = inner.statement(node) or [ast.Pass()]
        if isinstance(last, ast.Expr):
            return Effect(before, last.value, [])
        return Effect([*before, last], call("<number>"), [])

    def _block(self, nodes: list[Node]) -> list[ast.stmt]:
        return [made for node in nodes for made in self.statement(node)]

    def _scoped(self, node: Node, translate: Callable[[], list[ast.stmt]]) -> list[ast.stmt]:
        """Python has no block scope, so a variable that hides another gets a name of its own."""
        self._blocks.append(set())
        made = translate()
        own = self._blocks.pop()
        if hiding := {each for each in own if any(each in outer for outer in self._blocks)}:
            for used in (each for statement in made for each in ast.walk(statement)):
                if isinstance(used, ast.Name) and used.id in hiding:
                    used.id += f"@{node.start_byte}"
        return made

    def _loop(self, node: Node) -> list[ast.stmt]:
        field = node.child_by_field_name
        first = field("initializer")
        start = self.statement(first) if first and first.type == "declaration" else self.effects(first)
        test = self.part(node, "condition") if field("condition") else ast.Constant(1)
        body = self.statement(field("body")) + self.effects(field("update"))
        if node.type == "do_statement" and isinstance(test, ast.Constant) and not test.value:
            return body
        return [*start, at(node, ast.While(test, body, []))]

    def _switch(self, node: Node) -> list[ast.stmt]:
        """Any case may run, whatever ran before it."""
        subject = name("<switch>")
        made: list[ast.stmt] = [at(node, ast.Assign([subject], self.part(node, "condition")))]
        for case in node.named_children[-1].named_children:
            test = ast.Compare(subject, [ast.Eq()], [call("<number>")])
            body = [each for each in self._block(case.named_children) if not isinstance(each, ast.Continue)]
            made.append(at(case, ast.If(test, body, [])))
        return made

    def _declaration(self, node: Node) -> Iterator[ast.stmt]:
        kind = node.child_by_field_name("type") or node
        yield from self._type(kind)
        fields = self.records.get(text_of(kind.child_by_field_name("name") or kind))
        for declarator in node.children_by_field_name("declarator"):
            identifier, kinds = _declared(declarator)
            if node.type == "type_definition":
                lengths = self._lengths(declarator)
                self.records |= {identifier: fields or []} if fields is not None or lengths else {}
            elif "function_declarator" not in kinds or "parenthesized_declarator" in kinds:
                self._blocks[-1].add(identifier)
                plain = "pointer_declarator" not in kinds
                value = self._initial(declarator, fields if plain else None, "<" in text_of(kind))
                words = [text_of(each) for each in node.children[:3]]
                if "static" in words and "const" not in words and len(self._blocks) > 1:
                    value = call("<static>", value)
                yield at(declarator, ast.Assign([name(identifier)], value))

    def _type(self, node: Node) -> Iterator[ast.stmt]:
        body = node.child_by_field_name("body")
        members = body.named_children if body else []
        if node.type == "enum_specifier":
            for number, each in enumerate(members):
                value = (
                    self.part(each, "value") if each.child_by_field_name("value") else ast.Constant(number)
                )
                yield at(each, ast.Assign([name(text_of(each.child_by_field_name("name")))], value))
        elif body:
            fields = [_declared(d)[0] for each in members for d in each.children_by_field_name("declarator")]
            self.records[text_of(node.child_by_field_name("name") or node)] = fields

    def _initial(self, declarator: Node, fields: list[str] | None, is_container: bool) -> ast.expr:
        """What a variable holds once it is declared."""
        given = declarator.child_by_field_name("value")
        listed = (
            given.named_children if given and given.type in ("initializer_list", "argument_list") else None
        )
        if given and listed is None:
            return self.expression(given)
        if lengths := self._lengths(declarator):
            declared = getattr(lengths[-1], "value", 0)
            if listed and len(listed) > 1 and declared in (0, len(listed)):
                return self.expression(given)
            return call("malloc", reduce(lambda a, b: ast.BinOp(a, ast.Mult(), b), lengths))
        if fields is not None:
            named = [text_of(each.child_by_field_name("designator")).strip(". ") for each in listed or []]
            keys = [ast.Constant(key or field) for key, field in zip(named, fields, strict=False)]
            values = [self.expression(each) for each in (listed or [])[: len(keys)]]
            zeroed = len(values) == 1 and isinstance(values[0], ast.Constant)
            return call("malloc", ast.Constant(1)) if zeroed or not keys else ast.Dict(list(keys), values)
        first = self.expression(listed[0] if listed else None)
        return call("malloc", first) if is_container else first

    def _lengths(self, declarator: Node) -> list[ast.expr]:
        return [self.part(node, "size") for node in _nested(declarator) if node.type == "array_declarator"]


def _nested(declarator: Node | None) -> Iterator[Node]:
    while declarator:
        yield declarator
        declarator = declarator.child_by_field_name("declarator") or next(
            iter(declarator.named_children), None
        )


def _declared(declarator: Node | None) -> tuple[str, list[str]]:
    """The name in a declarator, and the kinds of declarator around it."""
    nodes = list(_nested(declarator))
    return text_of(nodes[-1] if nodes else None), [node.type for node in nodes]


def _errors(root: Node) -> Iterator[Node]:
    """Where the parser skipped text. A token that it only had to supply does no harm."""
    return (node for node in walk(root) if node.is_error) if root.has_error else iter(())
