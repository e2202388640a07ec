"""The constructs and calls of Python code. What cannot run, as after a `return`, is left out."""

import ast
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from grader.parsing.python import PythonFile, children
from grader.style.outline import TOP_LEVEL, Definition, Outline
from grader.style.python.outline import FUNCTIONS, Body, called_name, root_name
from grader.style.routines import Call, Routine

Scope: TypeAlias = dict[str, Routine | None]
"""The local names, and the inner function that each stands for, if any."""

_KINDS: dict[type[ast.AST], tuple[str, ...]] = {
    **dict.fromkeys((ast.For, ast.AsyncFor), ("for", "loop")),
    ast.While: ("while", "loop"),
    **dict.fromkeys((ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp), ("comprehension", "loop")),
    **dict.fromkeys((ast.If, ast.IfExp), ("if",)),
    ast.Match: ("switch",),
    ast.Break: ("break",),
    ast.Continue: ("continue",),
    ast.Lambda: ("lambda",),
    **dict.fromkeys((ast.Try, ast.TryStar), ("try",)),
    ast.Raise: ("raise",),
    ast.Assert: ("assert",),
    **dict.fromkeys((ast.With, ast.AsyncWith), ("with",)),
    **dict.fromkeys((ast.Yield, ast.YieldFrom), ("yield",)),
    ast.Global: ("global",),
    ast.Slice: ("slice",),
    ast.JoinedStr: ("f_string",),
}
CONSTRUCTS = frozenset({"recursion", *(kind for kinds in _KINDS.values() for kind in kinds)})
_ENDS = (ast.Return, ast.Raise, ast.Break, ast.Continue)
_CONTAINERS = (list, dict, set, str, tuple, deque)
_LITERALS = (ast.List, ast.Dict, ast.Set, ast.Tuple, ast.ListComp, ast.DictComp, ast.SetComp, ast.JoinedStr)


def routines(outline: Outline[Body], files: Sequence[PythonFile]) -> dict[Definition[object], Routine]:
    reader = _Reader(outline)
    for definition, routine in reader.routines.items():
        reader.read(routine, definition, definition.body.node, {})
        errors = (error.line for file in files if file.source is definition.file for error in file.errors)
        routine.unread += (line for line in errors if definition.line <= line <= definition.last_line + 1)
    return {definition: routine for definition, routine in reader.routines.items()}  # noqa: C416


class _Reader:
    def __init__(self, outline: Outline[Body]) -> None:
        self._outline = outline
        self.routines: dict[Definition[Body], Routine] = {}
        self._stored: dict[str, list[ast.expr]] = defaultdict(list)
        for each in outline.definitions:
            is_function = bool(_function_name(each.body.node))
            runs = is_function or TOP_LEVEL in each.names
            self.routines[each] = Routine("".join(each.names[-1:]), each, is_function, runs)
            for node in each.body.nodes:
                if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
                    for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                        self._stored[_last_name(target)].append(node.value)

    def read(self, routine: Routine, definition: Definition[Body], top: ast.AST, outer: Scope) -> None:
        nodes, inner = _own_nodes(top)
        scope = dict(outer)
        if routine.is_function:
            bound = {
                each.id for each in nodes if isinstance(each, ast.Name) and not isinstance(each.ctx, ast.Load)
            }
            bound |= {each.arg for each in nodes if isinstance(each, ast.arg)}
            scope.update(dict.fromkeys(bound - definition.body.declared_global))
        nested = {node: Routine(_function_name(node), definition, is_function=True) for node in inner}
        scope.update((each.name, each) for each in nested.values())
        for node, each in nested.items():
            self.read(each, definition, node, scope)
            if isinstance(node, ast.Assign):
                routine.constructs.append(("lambda", node.lineno))
        for node in nodes:
            line = getattr(node, "lineno", 0)
            routine.constructs += ((kind, line) for kind in _KINDS.get(type(node), ()))
            if isinstance(node, ast.comprehension):
                routine.constructs += (("if", test.lineno) for test in node.ifs)
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                is_default = isinstance(definition.body.parents[node], ast.arguments)
                routine.calls += self._by_name(node, definition, outer if is_default else scope)
                if node.id in ("eval", "exec"):
                    routine.unread.append(line)
            elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load):
                routine.calls += self._by_attribute(node, definition)

    def _by_name(self, node: ast.Name, user: Definition[Body], scope: Scope) -> Iterator[Call]:
        """A function that is handed on, as to `map`, is called too."""
        parent = user.body.parents[node]
        if node.id in scope:
            if (inner := scope[node.id]) and not isinstance(parent, ast.Attribute):
                yield Call(inner, node.lineno)
            return
        named = self._outline.named(node.id)
        here = [each for each in named if each.file is user.file and not _is_import(each)]
        for each in here or named:
            if not (each.is_function and isinstance(parent, ast.Attribute)):
                yield Call(self.routines[each], node.lineno)
        if isinstance(parent, ast.Call) and parent.func is node:
            yield from (
                Call(self.routines[each], node.lineno) for each in self._outline.named(f"{node.id}.__init__")
            )
            # `len(self.rest)` runs a `__len__`.
            if (
                parent.args
                and not named
                and (certain := self._may_be_own(parent.args[0], f"__{node.id}__")) is not None
            ):
                methods = self._outline.named(f".__{node.id}__")
                yield from (Call(self.routines[each], node.lineno, certain) for each in methods)

    def _by_attribute(self, node: ast.Attribute, user: Definition[Body]) -> Iterator[Call]:
        owner, methods = node.value, self._outline.named(f".{node.attr}")
        name = owner.id if isinstance(owner, ast.Name) else ""
        if node.attr in user.mentions and name and any(map(_is_import, self._outline.named(name))):
            others = (each for each in self._outline.named(node.attr) if each.file is not user.file)
            yield from (Call(self.routines[each], node.lineno) for each in others)
            return
        owning_class = user.names[-1].partition(".")[0] if name in ("self", "cls") and user.names else name
        certain: bool | None = True
        if exact := self._outline.named(f"{owning_class}.{node.attr}") if owning_class else []:
            methods = exact
        elif isinstance(owner, ast.Call) and called_name(owner) == "super":
            methods = [each for each in methods if each is not user]
        else:
            # A decorator, as on a property, may have it run without a call.
            is_called = getattr(user.body.parents[node], "func", None) is node
            methods = [each for each in methods if is_called or each.line < each.body.node.lineno]
            certain = self._may_be_own(owner, node.attr) if methods else None
        for each in methods if certain is not None else ():
            # Of several classes' methods, a tree's own is the one that its children surely share.
            yield Call(
                self.routines[each], node.lineno, bool(certain) and (len(methods) == 1 or each is user)
            )

    def _may_be_own(self, value: ast.expr, method: str) -> bool | None:
        """True for an object of the student's, None for a library's, and False if that is unknown."""
        if isinstance(value, ast.Name) and value.id == "self":
            return True
        is_exception = isinstance(value, ast.Name) and value.id.endswith(("Exception", "Error"))
        if is_exception or any(map(_is_import, self._outline.named(root_name(value)))):
            return None
        sources = [value, *self._stored.get(_last_name(value), ())[:20]]
        made = [called_name(each) for each in sources if isinstance(each, ast.Call)]
        if any(
            isinstance(each.body.node, ast.ClassDef) for name in made for each in self._outline.named(name)
        ):
            return True
        is_plain = any(
            isinstance(each, _LITERALS) or isinstance(getattr(each, "value", 0), str) for each in sources
        )
        if is_plain or any(kind.__name__ in made for kind in _CONTAINERS):
            return None
        return not any(hasattr(kind, method) for kind in _CONTAINERS)


def _own_nodes(top: ast.AST) -> tuple[list[ast.AST], list[ast.AST]]:
    """The nodes that run with a definition, and the functions that it defines."""
    nodes: list[ast.AST] = [top.value] if isinstance(top, ast.Assign) and _function_name(top) else [top]
    inner = []
    for node in nodes:
        for child in _live_children(node):
            if not _function_name(child) or (
                isinstance(child, ast.Assign) and isinstance(node, ast.ClassDef)
            ):
                nodes.append(child)
            elif not (node is top and isinstance(top, ast.ClassDef)):
                inner.append(child)
    return nodes, inner


def _live_children(node: ast.AST) -> list[ast.AST]:
    dead: list[ast.AST | None] = [getattr(node, "annotation", None), getattr(node, "returns", None)]
    if isinstance(node, ast.If | ast.While) and isinstance(node.test, ast.Constant):
        dead += node.orelse if node.test.value else node.body
    for part in ("body", "orelse"):
        if isinstance(block := getattr(node, part, None), list):
            dead += block[
                next((at + 1 for at, each in enumerate(block) if isinstance(each, _ENDS)), len(block)) :
            ]
    skipped = set(dead)
    return [child for child in children(node) if child not in skipped]


def _function_name(node: ast.AST) -> str:
    match node:
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda()):
            return name
    return node.name if isinstance(node, FUNCTIONS) else ""


def _last_name(node: ast.expr) -> str:
    return getattr(node, "attr", None) or getattr(node, "id", "")


def _is_import(definition: Definition[Body]) -> bool:
    return isinstance(definition.body.node, ast.Import | ast.ImportFrom)
