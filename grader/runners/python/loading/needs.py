"""Which top-level statements a student's functions need, where not all of them can be run."""

import ast
import dis
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from types import CodeType

from grader.runners.python.loading.statements import (
    BLOCKS,
    IMPORTS,
    Step,
    bound_names,
    is_star_import,
    names_read,
    separated,
)


class Needs:
    """Of one module. Its time grows no faster than the module."""

    def __init__(self, steps: Sequence[Step], wanted: Container[str]) -> None:
        self._steps, self._wanted = steps, wanted
        self._is_read: dict[str, bool] = {}

    def within(self, block: ast.stmt, defined: Mapping[str, object]) -> list[ast.stmt]:
        """Of a block's own statements: its functions, and those that make a name which is lacking."""
        candidates = list(separated(getattr(block, "body", ())))
        bound = set().union(*map(bound_names, candidates))
        needed = {name for name in bound if name not in defined and self.is_read(name)}
        needed |= {name for name in bound if name in self._wanted and defined.get(name) is None}
        kept: list[ast.stmt] = []
        for statement in reversed(candidates):
            if isinstance(statement, BLOCKS):
                kept += [statement] if statement.name not in defined else []
            elif is_star_import(statement) or (needed and _names_changed(statement) & needed):
                kept.append(statement)
                needed |= {name for name in names_read(statement) if name not in defined}
        return kept[::-1]

    def is_read(self, name: str) -> bool:
        """Whether any function reads that global."""
        if name not in self._is_read:
            self._is_read[name] = any(name in _globals_read(code) for code in self._mentions.get(name, ()))
        return self._is_read[name]

    def leading_to(self, names: Iterable[str]) -> tuple[set[ast.stmt], set[str]]:
        """The statements that make or change those names, however indirectly; and every word in them."""
        makers: defaultdict[str, list[Step]] = defaultdict(list)
        changes = {each.name: _globals_changed(each) for each, _ in self._steps if isinstance(each, BLOCKS)}
        imported = {
            name for each, _ in self._steps if isinstance(each, IMPORTS) for name in bound_names(each)
        }
        for step in self._steps:
            for name in _made_by(step[0], changes, imported):
                makers[name].append(step)
        kept: set[ast.stmt] = set()
        words, waiting = set(names), [*names, "*"]
        while waiting:
            for statement, code in makers.pop(waiting.pop(), ()):
                if statement not in kept:
                    kept.add(statement)
                    for each in (code, *_inner(code)):
                        waiting += _globals_read(each)
                        words.update(each.co_names)
        return kept, words

    @cached_property
    def _mentions(self) -> dict[str, list[CodeType]]:
        mentions = defaultdict(list)
        for _, code in self._steps:
            # A comprehension at the top level is no function.
            tops = (
                each for each in code.co_consts if isinstance(each, CodeType) and "comp>" not in each.co_name
            )
            for function in (each for top in tops for each in (top, *_inner(top))):
                for name in function.co_names:
                    mentions[name].append(function)
        return mentions


def _made_by(statement: ast.stmt, changes: dict[str, set[str]], imported: set[str]) -> set[str]:
    """`changes` holds the globals that each function changes. It may change its arguments too."""
    if isinstance(statement, BLOCKS):
        return {statement.name}
    made = _names_changed(statement)
    for node in ast.walk(statement):
        if isinstance(node, BLOCKS):
            made.add(node.name)
        elif isinstance(node, ast.Name):
            made |= changes.get(node.id, set())
        elif (
            isinstance(node, ast.Expr)
            and isinstance(call := node.value, ast.Call)
            and getattr(call.func, "id", None) in changes
        ):
            made |= {each.id for each in call.args if isinstance(each, ast.Name)} - changes.keys()
    return made - (imported - bound_names(statement))  # `plt.plot()` makes no `plt`.


def _globals_changed(block: ast.stmt) -> set[str]:
    nodes = list(ast.walk(block))
    declared = {name for each in nodes if isinstance(each, ast.Global) for name in each.names}
    local = {each.arg for each in nodes if isinstance(each, ast.arg)}
    local |= {each.id for each in nodes if isinstance(each, ast.Name) and type(each.ctx) is ast.Store}
    return declared | (_names_changed(block) - local - bound_names(block))


def _names_changed(statement: ast.stmt) -> set[str]:
    """Also `table` in `table[n] = 0`, in `table.size = 0` and in `table.append(0)`."""
    names = bound_names(statement)
    for node in ast.walk(statement):
        match node:
            case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                names |= names_read(node.value)
            case ast.Expr(value=ast.Call(func=ast.Attribute(value=owner))):
                names |= names_read(owner)
    return names


def _inner(code: CodeType) -> Iterator[CodeType]:
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield each
            yield from _inner(each)


def _globals_read(code: CodeType) -> set[str]:
    return {each.argval for each in dis.get_instructions(code) if each.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
