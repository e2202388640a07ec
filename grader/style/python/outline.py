"""The definitions and comments of Python code."""

import ast
import dataclasses
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from grader.parsing.faulty_lines import is_main_guard
from grader.parsing.python import PythonFile, children
from grader.parsing.unreadable import Unreadable
from grader.style.outline import MOST_ARGUMENTS, TOP_LEVEL, Comment, Definition, Outline, join_line_comments
from grader.submission.model import SourceFile

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_DEFINING = (*FUNCTIONS, ast.ClassDef, ast.Import, ast.ImportFrom)
# Unlike the tokenize module, this is quick and reads on past a syntax error.
_STRING_OR_COMMENT = re.compile(
    r"""\#.*
    | (?P<triple>'{3}|"{3}) (?s:\\.|(?!(?P=triple)).)* (?P=triple)?
    | (?P<single>['"]) (?:\\(?s:.)|(?!(?P=single)).)* (?P=single)?""",
    re.VERBOSE,
)


class Body:
    """The nodes of one definition, indexed. A nested function shares the names of the one around it."""

    def __init__(self, node: ast.stmt) -> None:
        self.node = node
        self.nodes: list[ast.AST] = [node]
        self.parents: dict[ast.AST, ast.AST] = {}
        self.names: dict[str, list[ast.Name]] = defaultdict(list)
        self.bound: set[str] = set()
        self.declared_global: set[str] = set()
        for parent in self.nodes:
            self._note(parent)
            inside = children(parent)
            if parent is node and isinstance(node, ast.ClassDef):
                inside = [each for each in inside if not isinstance(each, FUNCTIONS)]
            self.nodes += inside
            for child in inside:
                self.parents[child] = parent
        self.names = dict(self.names)
        self.locals = self.bound - self.declared_global if isinstance(node, FUNCTIONS) else set()

    def _note(self, node: ast.AST) -> None:
        if isinstance(node, ast.Name):
            self.names[node.id].append(node)
            if not isinstance(node.ctx, ast.Load):
                self.bound.add(node.id)
        elif isinstance(node, ast.arg):
            self.bound.add(node.arg)
        elif isinstance(node, ast.Global):
            self.declared_global.update(node.names)
        elif isinstance(node, FUNCTIONS) and node is not self.node:
            self.bound.add(node.name)

    @cached_property
    def parameters(self) -> list[str]:
        return [node.arg for node in self.nodes if isinstance(node, ast.arg)]


def outline(files: Sequence[PythonFile], *, as_programs: bool = False) -> Outline[Body]:
    """A method is named `.method`, so that only an attribute can mention it, and also `Class.method`."""
    modules = _own_modules(files)
    definitions: list[Definition[Body]] = []
    comments: list[Comment] = []
    for file in files:
        own = [
            _definition(node, owner, file.source, modules)
            for node, owner in _top_level(_live(file.tree.body), as_programs)
        ]
        if as_programs:  # What stands outside any function is their work too.
            own = [
                each
                if isinstance(each.body.node, _DEFINING)
                else dataclasses.replace(each, names=(TOP_LEVEL, *each.names))
                for each in own
            ]
        definitions += own
        found = [*_hash_comments(file.source), *_docstrings(file.source, own)]
        comments += sorted(found, key=lambda comment: comment.line)
    return Outline(tuple(definitions), tuple(comments))


def root_name(node: ast.AST) -> str:
    """The `a` of `a.b[c].d`; empty if the expression does not start with a name."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Starred):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def called_name(call: ast.Call) -> str:
    """The last part of what is called: `zeros` for `np.zeros(3)`."""
    return getattr(call.func, "attr", None) or root_name(call.func)


def helpers_called(call: ast.Call, caller: Definition[Body], code: Outline[Body]) -> list[Definition[Body]]:
    """The student's functions that a call may run."""
    if len(call.args) > MOST_ARGUMENTS:
        raise Unreadable(caller.file.finding(call.lineno, "This call has too many arguments to follow."))
    name = called_name(call)
    spellings = [name] if isinstance(call.func, ast.Name) else [f".{name}", name]
    found = (each for spelling in spellings if spelling in caller.mentions for each in code.named(spelling))
    return [each for each in found if each.is_function]


def _own_modules(files: Sequence[PythonFile]) -> set[str]:
    """The names under which the student's other files are imported."""
    stems = {part for file in files[1:] for part in file.source.path.removesuffix(".py").split("/")}
    if not stems:
        return stems
    aliases = (node for file in files for node in ast.walk(file.tree) if isinstance(node, ast.alias))
    return stems | {alias.asname for alias in aliases if alias.asname and alias.name.split(".")[-1] in stems}


def _live(statements: list[ast.stmt]) -> list[ast.stmt]:
    """Without the functions that a later one of the same name replaces, such as a stub left in place."""
    last = {node.name: node for node in statements if isinstance(node, FUNCTIONS)}
    return [node for node in statements if not isinstance(node, FUNCTIONS) or last[node.name] is node]


def _top_level(statements: Iterable[ast.stmt], as_programs: bool = False) -> Iterator[tuple[ast.stmt, str]]:
    """In a program, an `if` or a `try` that defines nothing is a step of its own."""
    for node in statements:
        is_step = as_programs and isinstance(node, ast.Try | ast.If)
        if is_step and not any(isinstance(each, _DEFINING) for each in ast.walk(node)):
            yield node, ""
        elif isinstance(node, ast.Try):
            handlers = [each for handler in node.handlers for each in handler.body]
            yield from _top_level([*node.body, *handlers, *node.orelse, *node.finalbody])
        elif isinstance(node, ast.If) and not is_main_guard(node):
            yield from _top_level([*node.body, *node.orelse])
        else:
            yield node, ""
            if isinstance(node, ast.ClassDef):
                yield from ((method, node.name) for method in node.body if isinstance(method, FUNCTIONS))


def _definition(node: ast.stmt, owner: str, file: SourceFile, modules: set[str]) -> Definition[Body]:
    body = Body(node)
    mentions = body.names.keys() - body.locals
    for each in body.nodes:
        if isinstance(each, ast.Attribute):
            mentions.add(each.attr if root_name(each.value) in modules else f".{each.attr}")
        elif isinstance(each, ast.ImportFrom) and (each.module or "").split(".")[-1] in modules:
            mentions.update(alias.name for alias in each.names)
    if isinstance(node, ast.ClassDef):
        mentions |= {".__init__", ".__call__"}
    decorators = getattr(node, "decorator_list", ())
    names = _defined_names(body)
    block: list[ast.stmt] = node.body if isinstance(node, (*FUNCTIONS, ast.ClassDef)) else []
    methods = (each.name for each in block if isinstance(each, FUNCTIONS) and isinstance(node, ast.ClassDef))
    return Definition(
        names=(f".{names[0]}", f"{owner}.{names[0]}") if owner else tuple(names),
        file=file,
        line=decorators[0].lineno if decorators else node.lineno,
        last_line=node.end_lineno or node.lineno,
        is_function=isinstance(node, FUNCTIONS),
        size=sum(isinstance(each, ast.stmt) and not _is_bare_string(each) for each in body.nodes[1:]),
        mentions=frozenset(mentions),
        body=body,
        body_line=block[0].lineno if block else 0,
        docstring_line=block[0].lineno if block and _is_bare_string(block[0]) else 0,
        members=tuple(f"{names[0]}.{method}" for method in methods),
        bases=tuple(map(root_name, getattr(node, "bases", ()))),
    )


def _defined_names(body: Body) -> list[str]:
    node = body.node
    if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
        return [node.name]
    if isinstance(node, ast.Import | ast.ImportFrom):
        return [alias.asname or alias.name.split(".")[0] for alias in node.names]
    if is_main_guard(node):
        return []
    filled = (
        each for each in body.nodes if isinstance(each, ast.Subscript) and isinstance(each.ctx, ast.Store)
    )
    return sorted(body.bound | set(map(root_name, filled)) | set(filter(None, map(_filled_by, body.nodes))))


def _filled_by(statement: ast.AST) -> str:
    """The `squares` of `squares.append(x)`."""
    match statement:
        case ast.Expr(
            ast.Call(
                ast.Attribute(ast.Name(name), "append" | "extend" | "insert" | "update" | "sort" | "add")
            )
        ):
            return name
    return ""


def _is_bare_string(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str)


def _docstrings(file: SourceFile, definitions: Iterable[Definition[Body]]) -> Iterator[Comment]:
    for definition in definitions:
        for node in definition.body.nodes:
            if isinstance(node, ast.Expr) and isinstance(text := getattr(node.value, "value", None), str):
                height = (node.end_lineno or node.lineno) - node.lineno + 1
                lines = text.split("\n", height - 1)
                yield Comment(file, node.lineno, (*lines, *[""] * (height - len(lines))), is_docstring=True)


def _hash_comments(file: SourceFile) -> list[Comment]:
    text, found = file.text, []
    line, counted = 1, 0
    for match in _STRING_OR_COMMENT.finditer(text):
        if match[0].startswith("#"):
            start = match.start()
            line, counted = line + text.count("\n", counted, start), start
            beside_code = bool(text[text.rfind("\n", 0, start) + 1 : start].strip())
            found.append((Comment(file, line, (match[0].lstrip("#"),), beside_code), "#"))
    return join_line_comments(found)
