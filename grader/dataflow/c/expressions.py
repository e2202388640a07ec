"""C's expressions, rewritten as Python's syntax tree."""

import ast
from abc import ABC, abstractmethod
from typing import TypeVar

from tree_sitter import Node

from grader.c_grammar import line_of, text_of
from grader.dataflow.syntax import Address, Effect

N = TypeVar("N", bound=ast.expr | ast.stmt)

_BINARY: dict[str, ast.operator] = {
    **{"+": ast.Add(), "-": ast.Sub(), "*": ast.Mult(), "/": ast.Div(), "%": ast.Mod()},
    **{"<<": ast.LShift(), ">>": ast.RShift(), "&": ast.BitAnd(), "|": ast.BitOr(), "^": ast.BitXor()},
}
_COMPARE: dict[str, ast.cmpop] = {
    **{"<": ast.Lt(), "<=": ast.LtE(), ">": ast.Gt(), ">=": ast.GtE(), "==": ast.Eq(), "!=": ast.NotEq()}
}
_UNARY: dict[str, ast.unaryop] = {"-": ast.USub(), "+": ast.UAdd(), "!": ast.Not(), "~": ast.Invert()}
_WORDS = {"true": 1, "false": 0, "null": 0, "nullptr": 0}
_RESULT = "<result>"


def at(node: Node, made: N) -> N:
    made.lineno = line_of(node)
    return made


def name(text: str) -> ast.Name:
    return ast.Name(text, ast.Load())


def call(function: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(name(function), list(arguments), [])


class ExpressionTranslator(ABC):
    @abstractmethod
    def block_value(self, node: Node) -> ast.expr: ...

    def part(self, node: Node, field: str) -> ast.expr:
        return self.expression(node.child_by_field_name(field))

    def effects(self, node: Node | None) -> list[ast.stmt]:
        """An expression whose value is not used."""
        if node is None:
            return []
        made = self.expression(node)
        return [*made.before, *made.after] if isinstance(made, Effect) else [at(node, ast.Expr(made))]

    def expression(self, node: Node | None) -> ast.expr:
        return at(node, self._translate(node)) if node else call("<number>")

    def _translate(self, node: Node) -> ast.expr:  # noqa: C901
        symbol = text_of(node.child_by_field_name("operator"))
        match node.type:
            case "identifier":
                return name(text_of(node))
            case "qualified_identifier" | "template_function":
                return self.part(node, "name")
            case "number_literal":
                return _number(text_of(node))
            case word if word in _WORDS:
                return ast.Constant(_WORDS[word])
            case "parenthesized_expression" | "condition_clause" | "subscript_argument_list" if (
                node.named_children
            ):
                return self.expression(node.named_children[-1])
            case "cast_expression" | "compound_literal_expression":
                return self.part(node, "value")
            case "binary_expression":
                return _binary(symbol, self.part(node, "left"), self.part(node, "right"))
            case "unary_expression":
                return ast.UnaryOp(_UNARY.get(symbol, ast.Not()), self.part(node, "argument"))
            case "pointer_expression" if symbol == "&":
                return Address(self.part(node, "argument"))
            case "pointer_expression":
                return ast.Subscript(self.part(node, "argument"), ast.Constant(0), ast.Load())
            case "subscript_expression":
                return ast.Subscript(
                    self.part(node, "argument"), self.expression(node.named_children[-1]), ast.Load()
                )
            case "field_expression":
                return ast.Attribute(
                    self.part(node, "argument"), text_of(node.child_by_field_name("field")), ast.Load()
                )
            case "conditional_expression":
                return ast.IfExp(
                    self.part(node, "condition"),
                    self.part(node, "consequence"),
                    self.part(node, "alternative"),
                )
            case "call_expression":
                arguments = map(self.expression, node.named_children[-1].named_children)
                return ast.Call(self.part(node, "function"), list(arguments), [])
            case "initializer_list":
                return ast.List(list(map(self.expression, node.named_children)), ast.Load())
            case "initializer_pair":
                return self.part(node, "value")
            case "new_expression":
                length = node.child_by_field_name("declarator")
                return call("malloc", self.part(length, "length") if length else ast.Constant(1))
            case "assignment_expression" | "update_expression" | "comma_expression":
                return self._effect(node, symbol)
            case "compound_statement":
                return self.block_value(node)
            case "lambda_expression":
                return call("<code>")
        return call("<number>")

    def _effect(self, node: Node, symbol: str) -> Effect:
        if node.type == "update_expression":
            target = self.part(node, "argument")
            step = [_update(node, target, symbol[:1], ast.Constant(1))]
            return Effect([], target, step) if node.children[0].is_named else Effect(step, target, [])
        if node.type == "comma_expression":
            last = at(node, ast.Assign([name(_RESULT)], self.part(node, "right")))
            return Effect([*self.effects(node.child_by_field_name("left")), last], name(_RESULT), [])
        target, value = self.part(node, "left"), self.part(node, "right")
        if symbol == "=":
            return Effect([at(node, ast.Assign([target, name(_RESULT)], value))], name(_RESULT), [])
        return Effect([_update(node, target, symbol[:-1], value)], target, [])


def _binary(symbol: str, left: ast.expr, right: ast.expr) -> ast.expr:
    if symbol in _BINARY:
        return ast.BinOp(left, _BINARY[symbol], right)
    if symbol in _COMPARE:
        return ast.Compare(left, [_COMPARE[symbol]], [right])
    return ast.BoolOp(ast.And() if symbol in ("&&", "and") else ast.Or(), [left, right])


def _update(node: Node, target: ast.expr, symbol: str, value: ast.expr) -> ast.stmt:
    if not isinstance(target, ast.Name | ast.Attribute | ast.Subscript):
        return at(node, ast.Expr(value))
    return at(node, ast.AugAssign(target, _BINARY.get(symbol, ast.Add()), value))


def _number(text: str) -> ast.expr:
    digits = text.lower().rstrip("ul")[:40]
    try:
        return ast.Constant(int(digits, 0) if "x" in digits or "b" in digits else float(digits.rstrip("f")))
    except ValueError:
        return call("<number>")
