"""Python as an outline. A line that is not Python costs that line, and not the file."""

import ast
import builtins
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from grader.similarity.reading import outline
from grader.similarity.reading.outline import ASSIGN, Statement, Term, Unit

_LIBRARIES = sys.stdlib_module_names | {"numpy", "scipy", "pandas", "PIL", "cv2", "matplotlib", "torch"}
_BUILTINS = frozenset(dir(builtins))
_OWN_MEMBER = re.compile(r"\b(?:def|class) +(\w+)|\.(\w+) *+(?::[^=\n]{0,80}+)?=(?!=)")
_DEFINITION = re.compile(r"^(?=def |class |async def )", re.MULTILINE)
_REPAIRS = 30
_OPERATORS: dict[type, str] = {
    ast.Add: "+",
    ast.Mult: "*",
    ast.BitAnd: "&",
    ast.BitOr: "|",
    ast.BitXor: "^",
    ast.And: "&&",
    ast.Or: "||",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
}
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_JUMPS = (ast.Return, ast.Raise, ast.Break, ast.Continue)


def units(text: str) -> Iterator[Unit]:
    reader, script = _Reader(text), list[Statement]()
    for node in _parsed(text):
        if isinstance(node, (*_FUNCTIONS, ast.ClassDef)):
            yield Unit(node.name, reader.definition(node))
        else:
            script += reader.statement(node)
    yield Unit("", script)


def _parsed(text: str) -> list[ast.stmt]:
    try:
        return ast.parse(text).body
    except (SyntaxError, ValueError):
        nodes, before = [], 0
        for part in _DEFINITION.split(text.replace("\0", " ")):
            nodes += [ast.increment_lineno(each, before) for each in _repaired(part.split("\n"))]
            before += part.count("\n")
        return nodes


def _repaired(lines: list[str]) -> list[ast.stmt]:
    for _ in range(_REPAIRS):
        try:
            return ast.parse("\n".join(lines)).body
        except SyntaxError as error:
            at = min(error.lineno or 1, len(lines)) - 1
        code = lines[at].strip()
        indent = lines[at][: len(lines[at]) - len(lines[at].lstrip())]
        following = next((each for each in lines[at + 1 :] if each.strip()), "")
        opens_block = len(following) - len(following.lstrip()) > len(indent)
        stand_in = "if 1:" if opens_block else "pass"
        lines[at] = "" if code in ("if 1:", "pass") else indent + stand_in
    return []


def _operator(node: ast.AST) -> str:
    return _OPERATORS.get(type(node)) or type(node).__name__


def _names(target: Term) -> tuple[str, ...]:
    if isinstance(target, str):
        return (target,)
    return tuple(name for each in target[1:] for name in _names(each)) if target[0] == "Tuple" else ()


class _Reader:
    def __init__(self, text: str) -> None:
        self._own = {name for pair in _OWN_MEMBER.findall(text) for name in pair}
        self._modules: set[str] = set()
        self._imported: dict[str, str] = {}
        self._outer: set[str] | None = None
        """The names that the current function declares global. None outside any function."""

    def definition(self, node: ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef) -> list[Statement]:
        outer, self._outer = self._outer, None if isinstance(node, ast.ClassDef) else set()
        uses = [*node.decorator_list, *getattr(node, "bases", ())]
        heading = [Statement(("uses", self.term(each)), each.lineno, each.lineno) for each in uses]
        body = self._block(node.body)
        self._outer = outer
        return [*heading, Statement(("def",), node.lineno, node.lineno, body=body)]

    def _block(self, nodes: Iterable[ast.stmt]) -> list[Statement]:
        return outline.reachable(each for node in nodes for each in self.statement(node))

    def statement(self, node: ast.stmt) -> Sequence[Statement]:  # noqa: C901
        lines = node.lineno, node.end_lineno or node.lineno
        match node:
            case ast.Assign(targets, value):
                return [self._assignment(self.term(each), self.term(value), lines) for each in targets]
            case ast.AugAssign(target, operator, value):
                own = self.term(target)
                return [self._assignment(own, (_operator(operator), own, self.term(value)), lines)]
            case ast.AnnAssign(target, _, value):
                return [self._assignment(self.term(target), self.term(value), lines)] if value else []
            case ast.Expr(ast.Constant() | ast.Name()) | ast.Pass():
                return []
            case ast.Expr(value):
                return [Statement(self.term(value), *lines)]
            case ast.If(test, body, orelse):
                heading = node.lineno, test.end_lineno or node.lineno
                return outline.branch(self.term(test), heading, self._block(body), self._block(orelse))
            case ast.While(test, body, orelse):
                heading = node.lineno, test.end_lineno or node.lineno
                return [*outline.loop(self.term(test), heading, self._block(body)), *self._block(orelse)]
            case ast.For(target, source, body, orelse):
                own, heading = self.term(target), (node.lineno, source.end_lineno or node.lineno)
                each = Statement(("for", own, self.term(source)), *heading, _names(own), self._block(body))
                return [each, *self._block(orelse)]
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                return self.definition(node)
            case ast.Import() | ast.ImportFrom():
                return self._import(node)
            case ast.Global(names) | ast.Nonlocal(names):
                self._outer = None if self._outer is None else {*self._outer, *names}
                return []
            case ast.Try() | ast.TryStar() | ast.With() | ast.AsyncWith() | ast.AsyncFor() | ast.Match():
                return self._compound(node)
        return [Statement(self.term(node), *lines, leaves=isinstance(node, _JUMPS))]

    def _compound(self, node: ast.AST) -> list[Statement]:
        heading, body = [], list[Statement]()
        for child in ast.iter_child_nodes(node):
            if isinstance(child, ast.stmt):
                body += self.statement(child)
            elif isinstance(child, (ast.ExceptHandler, ast.match_case)):
                body += self._compound(child)
            else:
                heading.append(self.term(child))
        line = node.pattern.lineno if isinstance(node, ast.match_case) else getattr(node, "lineno", 1)
        return [Statement((type(node).__name__, *heading), line, line, body=body)]

    def _assignment(self, target: Term, value: Term, lines: tuple[int, int]) -> Statement:
        is_local = isinstance(target, str) and self._outer is not None and target not in self._outer
        return Statement((ASSIGN, target, value), *lines, _names(target), is_local=is_local)

    def _import(self, node: ast.Import | ast.ImportFrom) -> list[Statement]:
        """However a library's function is imported, it gets the one label."""
        module = node.module or "" if isinstance(node, ast.ImportFrom) else ""
        renamed = []
        for alias in node.names:
            if (module or alias.name).partition(".")[0] not in _LIBRARIES:
                renamed += [alias.name] if alias.asname else []
            elif module:
                self._imported[alias.asname or alias.name] = alias.name
            else:
                self._modules.add(alias.asname or alias.name.partition(".")[0])
        return [Statement(("uses", *renamed), node.lineno, node.lineno)] if renamed else []

    def term(self, node: Any) -> Term:  # noqa: C901
        kind, term = type(node), self.term
        if kind is ast.Name:
            return (f".{self._imported[node.id]}",) if node.id in self._imported else node.id
        if kind is ast.Constant:
            if isinstance(node.value, (int, float, complex)):
                return outline.number(node.value)
            return outline.text(node.value) if isinstance(node.value, str) else (type(node.value).__name__,)
        if kind is ast.BinOp:
            return (_operator(node.op), term(node.left), term(node.right))
        if kind is ast.Subscript:
            return ("[]", term(node.value), term(node.slice))
        if kind is ast.Call:
            name = node.func.id if type(node.func) is ast.Name else ""
            callee = (name,) if name in _BUILTINS and name not in self._own else term(node.func)
            return ("call", callee, *map(term, node.args), *(term(each.value) for each in node.keywords))
        if kind is ast.Attribute:
            if type(node.value) is ast.Name and node.value.id in self._modules:
                return (f".{node.attr}",)
            if node.attr in self._own:
                return (".", term(node.value), node.attr)
            return (f".{node.attr}", term(node.value))
        if kind is ast.Compare:
            if len(node.ops) == 1:
                return outline.binary(_operator(node.ops[0]), term(node.left), term(node.comparators[0]))
            sides = [term(each) for each in (node.left, *node.comparators)]
            return ("&&", *map(outline.binary, map(_operator, node.ops), sides, sides[1:]))
        if kind is ast.BoolOp:
            return (_operator(node.op), *map(term, node.values))
        if kind is ast.UnaryOp:
            inner = term(node.operand)
            return outline.negated(inner) if type(node.op) is ast.Not else (_operator(node.op), inner)
        if kind is ast.Tuple or kind is ast.List:
            return (kind.__name__, *map(term, node.elts))
        if kind is ast.JoinedStr:
            return ("text", *(term(each.value) for each in node.values if type(each) is ast.FormattedValue))
        if kind is ast.Lambda:
            return ("lambda", term(node.body))
        children = (each for each in ast.iter_child_nodes(node) if not isinstance(each, ast.expr_context))
        return (kind.__name__, *map(term, children))
