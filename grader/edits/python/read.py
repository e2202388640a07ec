"""Python source as definitions that can be edited."""

import ast
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from grader.edits.python.sorts import sort_of, variables_of
from grader.edits.python.tokens import line_starts
from grader.edits.syntax import Definition, Form, Kind, Node, Role, Statement, narrow

_OPERATOR = re.compile(r"#.*|(is\s+not\b|not\s+in\b|[a-z]+|[-+*/%@&|^<>=!]+)")
_EMPTY = ("[]", "()", "{}", "set()")
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_FORMS: dict[type[ast.stmt], Form] = {
    **{ast.Assign: "assign", ast.AnnAssign: "assign", ast.AugAssign: "update", ast.Expr: "effect"},
    **{ast.Return: "return", ast.Break: "jump", ast.Continue: "jump", ast.If: "if", ast.For: "loop"},
    **{ast.While: "loop", ast.FunctionDef: "function", ast.Raise: "effect", ast.Delete: "effect"},
}


def definitions_of(file: str, text: str, *, is_program: bool = False) -> list[Definition]:
    """A program's script is one definition. Raises SyntaxError, or RecursionError if it nests too deeply."""
    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(text)
    own = [each for each in tree.body if not isinstance(each, ast.Import | ast.ImportFrom)]
    script = [each for each in own if not isinstance(each, (*_FUNCTIONS, ast.ClassDef))]
    reader = _Reader(source := narrow(text), variables_of(script, {}))
    found = [reader.definition(file, each) for each in own]
    steps = [each for each, statement in zip(found, own, strict=True) if statement in script]
    if not (is_program and steps):
        return found
    block = [each.statement for each in steps]
    start, end, line, last = block[0].start, block[-1].end, block[0].line, block[-1].last_line
    whole = Statement("other", start, end, line, source[start:end], line, last, blocks=[block], indent="")
    uses = frozenset(name for each in steps for name in each.uses)
    return [
        *(each for each in found if each not in steps),
        Definition(file, whole, frozenset(["main"]), uses),
    ]


class _Reader:
    def __init__(self, source: str, script: Mapping[str, str]) -> None:
        self._source, self._script = source, script
        self._starts = line_starts(source.encode("latin-1"))
        self._variables: Mapping[str, str] = {}

    def definition(self, file: str, tree: ast.stmt) -> Definition:
        nodes = list(ast.walk(tree))
        names = [each for each in nodes if isinstance(each, ast.Name)]
        uses = {each.id for each in names} | {each.attr for each in nodes if isinstance(each, ast.Attribute)}
        if isinstance(tree, (*_FUNCTIONS, ast.ClassDef)):
            makes = {tree.name}
            own = {each.id for each in names if isinstance(each.ctx, ast.Store)}
            own |= {each.arg for each in nodes if isinstance(each, ast.arg)}
            uses -= own - {name for each in nodes if isinstance(each, ast.Global) for name in each.names}
        else:
            makes = {each.id for each in names if isinstance(each.ctx, ast.Store)} | set(_filled(nodes))
        self._variables = {
            name: sort for name, sort in self._script.items() if name in uses or name.isupper()
        }
        if not isinstance(tree, (*_FUNCTIONS, ast.ClassDef)):
            self._variables = self._script
        parameters = [narrow(each.arg) for each in tree.args.args] if isinstance(tree, _FUNCTIONS) else []
        return Definition(file, self._statement(tree), frozenset(makes), frozenset(uses), tuple(parameters))

    def _span(self, tree: Any) -> tuple[int, int]:
        return self._starts[tree.lineno] + tree.col_offset, self._starts[
            tree.end_lineno
        ] + tree.end_col_offset

    def _statement(self, tree: ast.stmt) -> Statement:
        (start, end), outer, line = self._span(tree), self._variables, tree.lineno
        if decorators := getattr(tree, "decorator_list", None):
            start = self._source.rindex("@", 0, self._span(decorators[0])[0])
            line -= self._source.count("\n", start, self._starts[line])
        if isinstance(tree, _FUNCTIONS):
            self._variables = variables_of([tree], outer)
        margin, last = self._source[self._starts[line] : start], tree.end_lineno or line
        blocks = [[self._statement(each) for each in block] for block in _blocks_of(tree)]
        statement = Statement(
            form="other" if _is_remark(tree) else _FORMS.get(type(tree), "other"),
            start=start,
            end=end,
            line=line,
            text=self._source[start:end],
            head_end=max(line, blocks[0][0].line - 1) if blocks else last,
            last_line=last,
            parts=[] if _is_remark(tree) else list(self._parts_of(tree)),
            blocks=blocks,
            indent=None if margin.strip() else margin,
            variables=self._variables,
        )
        if isinstance(tree, ast.Assign | ast.AugAssign):
            statement.operator = self._operator(*statement.parts[-2:])
        if statement.text.startswith("elif"):
            statement.form = "other"  # It cannot be moved or left out as an `if` can.
            statement.extras = [(start, start + 4, "if", 2)]
        elif isinstance(tree, ast.If | ast.While) and not tree.orelse:
            old, new = ("if", "while") if isinstance(tree, ast.If) else ("while", "if")
            statement.extras = [(start, start + len(old), new, 3)]
        self._variables = outer
        return statement

    def _parts_of(self, tree: ast.stmt) -> Iterator[Node]:
        parts: Sequence[tuple[ast.AST | None, Role]] = ()
        match tree:
            case ast.Assign():
                parts = [*((each, "target") for each in tree.targets), (tree.value, "value")]
            case ast.AugAssign() | ast.AnnAssign():
                parts = [(tree.target, "target"), (tree.value, "value")]
            case ast.Return():
                parts = [(tree.value, "value")]
            case ast.Expr():
                parts = [(tree.value, "effect")]
            case ast.Delete():
                parts = [(each, "target") for each in tree.targets]
            case ast.If() | ast.While():
                parts = [(tree.test, "test")]
            case ast.For():
                parts = [(tree.target, "target"), (tree.iter, "iterable")]
            case ast.FunctionDef():
                parts = [(each, "value") for each in tree.args.defaults]
                for each in (each for each in tree.args.args if each.arg != "self"):
                    yield Node("other", *self._span(each), each.lineno, narrow(each.arg), "target")
        yield from (self._node(part, role) for part, role in parts if part)

    def _node(self, tree: Any, role: Role) -> Node:
        start, end = self._span(tree)
        text, outer = self._source[start:end], self._variables
        if isinstance(tree, ast.Name):
            kind: Kind = "name" if text in outer else "word"
            return Node(kind, start, end, tree.lineno, text, role, sort=outer.get(text, ""))
        kind, parts = ("constant", []) if text in _EMPTY else _shape_of(tree)
        node = Node(
            kind, start, end, tree.lineno, text, role, [self._node(*each) for each in parts if each[0]]
        )
        node.sort = sort_of(tree, outer)
        if isinstance(tree, ast.Attribute):
            word = narrow(tree.attr)
            node.parts.append(Node("word", end - len(word), end, tree.end_lineno or 0, word, "callee"))
        elif isinstance(tree, ast.UnaryOp) and not isinstance(tree.op, ast.Not):
            node.operator = Node("operator", start, start + 1, tree.lineno, text[0])
        elif kind in ("binary", "comparison", "logic"):
            operators = [self._operator(*pair) for pair in pairwise(node.parts)]
            node.operator, node.further = operators[0], list(filter(None, operators[1:]))
        return node

    def _operator(self, left: Node, right: Node) -> Node | None:
        for match in _OPERATOR.finditer(self._source, left.end, right.start):
            if match[1]:
                line = right.line - self._source.count("\n", match.start(), right.start)
                return Node("operator", *match.span(), line, " ".join(match[1].split()))
        return None


def _shape_of(tree: ast.expr) -> tuple[Kind, list[tuple[Any, Role]]]:  # noqa: C901
    match tree:
        case ast.Constant(value=bool() | None):
            return "constant", []
        case ast.Constant(value=int() | float()):
            return "number", []
        case ast.Constant(value=str()):
            return "text", []
        case ast.BinOp():
            return "binary", [(tree.left, "operand"), (tree.right, "operand")]
        case ast.Compare():
            return "comparison", [(each, "bound") for each in (tree.left, *tree.comparators)]
        case ast.BoolOp():
            return "logic", [(each, "test") for each in tree.values]
        case ast.UnaryOp():
            return "unary", [(tree.operand, "operand")]
        case ast.IfExp():
            return "choice", [(tree.body, "value"), (tree.test, "test"), (tree.orelse, "value")]
        case ast.Call():
            role: Role = "bound" if getattr(tree.func, "id", "") == "range" else "argument"
            arguments = (*tree.args, *(each.value for each in tree.keywords))
            return "call", [(tree.func, "callee"), *((each, role) for each in arguments)]
        case ast.Subscript():
            return "index", [(tree.value, "base"), (tree.slice, "bound")]
        case ast.Slice():
            return "slice", [(each, "bound") for each in (tree.lower, tree.upper, tree.step)]
        case ast.Attribute():
            return "member", [(tree.value, "base")]
        case ast.Tuple() | ast.List() | ast.Set():
            role = "target" if isinstance(getattr(tree, "ctx", None), ast.Store) else "argument"
            return "items", [(each, role) for each in tree.elts]
        case ast.ListComp() | ast.SetComp() | ast.GeneratorExp() | ast.DictComp():
            made = (tree.key, tree.value) if isinstance(tree, ast.DictComp) else (tree.elt,)
            parts: list[tuple[Any, Role]] = [(each, "value") for each in made]
            for each in tree.generators:
                parts += [(each.target, "target"), (each.iter, "iterable"), *((t, "test") for t in each.ifs)]
            return "group", parts
        case ast.JoinedStr():  # Before Python 3.12, the places of its parts are not to be trusted.
            return "other", []
    return "other", [(each, "value") for each in ast.iter_child_nodes(tree) if isinstance(each, ast.expr)]


def _blocks_of(tree: ast.stmt) -> list[list[ast.stmt]]:
    arms = [each.body for each in (*getattr(tree, "handlers", ()), *getattr(tree, "cases", ()))]
    blocks = [getattr(tree, "body", []), *arms, getattr(tree, "orelse", []), getattr(tree, "finalbody", [])]
    return [each for each in blocks if each]


def _is_remark(tree: ast.stmt) -> bool:
    return isinstance(tree, ast.Expr) and isinstance(tree.value, ast.Constant)


def _filled(nodes: Sequence[ast.AST]) -> Iterator[str]:
    """The variables that get an item, or whose method is called for its effect."""
    for node in nodes:
        target: ast.AST | None = None
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            target = node.value.func
        elif isinstance(getattr(node, "ctx", None), ast.Store):
            target = node
        while isinstance(target, ast.Subscript | ast.Attribute):
            if isinstance(target := target.value, ast.Name):
                yield target.id
