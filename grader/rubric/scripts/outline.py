"""The top level of the reference and of the modules that the course provides. They are read, never run."""

import ast
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from grader.rubric.course_code import blaming, read_course_text
from grader.rubric.model.scripts import Example

Def: TypeAlias = ast.FunctionDef | ast.AsyncFunctionDef
_USUAL_IMPORTS = {"np": "import numpy as np", "pd": "import pandas as pd"}
_DOCTEST = re.compile(r"^[ \t]*>>> ?(.*(?:\n[ \t]*\.\.\.(?: .*)?$)*)", re.MULTILINE)


class Outline:
    def __init__(self, path: Path, provided: Mapping[str, Path]) -> None:
        """`provided` holds the course's files, by the names under which students have them."""
        self.path, self.tree = path, parsed(path)
        self.defined = dict(_definitions(self.tree.body))
        self.helpers_file = path.with_name("helpers.py")
        has_helpers = self.helpers_file.is_file() and self.helpers_file != path
        self.helpers = dict(_definitions(parsed(self.helpers_file).body)) if has_helpers else {}
        self.modules = {
            name.removesuffix(".py").removesuffix("/__init__").replace("/", "."): parsed(file)
            for name, file in provided.items()
            if name.endswith(".py")
        }
        self._imports = dict(_USUAL_IMPORTS)
        self._given: dict[str, ast.stmt] = {}
        for module, tree in self.modules.items():
            for name, statement in _definitions(tree.body):
                self._imports[name], self._given[name] = f"from {module} import {name}", statement
            self._imports[module.partition(".")[0]] = f"import {module}"
        self._imports |= _imports(self.tree)

    @cached_property
    def type_variables(self) -> set[str]:
        return {each.name for node in ast.walk(self.tree) for each in getattr(node, "type_params", ())}

    def definition(self, name: str) -> ast.stmt | None:
        return self.defined.get(name) or self._given.get(name)

    def import_of(self, name: str) -> str:
        """The statement that brings a name which students need not have imported. Empty if there is none."""
        if name in self.defined:
            return ""
        return self._imports.get(name, f"import {name}" if name in sys.stdlib_module_names else "")

    def ancestry(self, node: ast.stmt) -> list[ast.ClassDef]:
        """The class, then those that it inherits from, as far as they are in the course's files."""
        found = [node] if isinstance(node, ast.ClassDef) else []
        for each in found:
            bases = (self.definition(last_name(base)) for base in each.bases)
            found += [base for base in bases if isinstance(base, ast.ClassDef) and base not in found]
        return found

    def doctests(self, name: str, graded: Iterable[str]) -> Iterator[Example]:
        """Without those that call a helper of the reference's, which students need not have."""
        helpers = {key for key, each in self.defined.items() if isinstance(each, Def)} - set(graded)
        owner = self.defined[name]
        inner = (
            [each for each in owner.body if isinstance(each, Def)] if isinstance(owner, ast.ClassDef) else []
        )
        for node in (owner, *(each for each in inner if not re.match("_[^_]", each.name))):
            if isinstance(node, Def | ast.ClassDef) and (text := ast.get_docstring(node, clean=False)):
                for example in _doctests(text, node.body[0].lineno):
                    if helpers.isdisjoint(re.findall(r"(?<![.\w])(\w+)\(", example.code)):
                        yield example


def parsed(path: Path) -> ast.Module:
    with blaming(path, None, "reading it"), warnings.catch_warnings(action="ignore"):
        return ast.parse(read_course_text(path), str(path))


def last_name(node: ast.expr) -> str:
    """`dataclass` of `dataclasses.dataclass(frozen=True)`, and `List` of `typing.List[int]`."""
    match node:
        case ast.Call(func=inner) | ast.Subscript(value=inner):
            return last_name(inner)
        case ast.Attribute(attr=name) | ast.Name(id=name) | ast.Constant(value=str(name)):
            return name
    return ""


def own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """All within it, but for the insides of the functions and classes that it defines."""
    for child in ast.iter_child_nodes(node):
        yield child
        if not isinstance(child, Def | ast.ClassDef | ast.Lambda):
            yield from own_nodes(child)


def gives_value(function: Def) -> bool:
    return any(
        isinstance(each, ast.Yield | ast.YieldFrom)
        or (isinstance(each, ast.Return) and each.value and ast.unparse(each.value) != "None")
        for each in own_nodes(function)
    )


def _definitions(body: Iterable[ast.stmt]) -> Iterator[tuple[str, ast.stmt]]:
    for statement in body:
        if isinstance(statement, Def | ast.ClassDef):
            yield statement.name, statement
        elif inner := [each for part in ("body", "orelse") for each in getattr(statement, part, ())]:
            yield from _definitions(inner)
        else:
            nodes = list(own_nodes(statement))
            loops = {
                id(name) for each in nodes if isinstance(each, ast.comprehension) for name in ast.walk(each)
            }
            for node in nodes:
                if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and id(node) not in loops:
                    yield node.id, statement


def _imports(tree: ast.Module) -> dict[str, str]:
    found = {}
    for node in own_nodes(tree):
        for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
            origin = f"from {node.module} " if isinstance(node, ast.ImportFrom) else ""
            found[alias.asname or alias.name.partition(".")[0]] = f"{origin}import {ast.unparse(alias)}"
    return found


def _doctests(docstring: str, line: int) -> list[Example]:
    """Each is an example of its own, unless they share a variable."""
    examples = [
        Example(
            re.sub(r"\n[ \t]*\.\.\. ?", "\n", found[1]), line + docstring.count("\n", 0, found.start()), True
        )
        for found in _DOCTEST.finditer(docstring)
        if "+SKIP" not in found[1] and found[1].strip()[:1] not in ("", "#")
    ]
    if all(_is_expression(each.code) for each in examples):
        return examples
    return [Example("\n".join(each.code for each in examples), examples[0].line, True)]


def _is_expression(code: str) -> bool:
    try:
        ast.parse(code, mode="eval")
    except SyntaxError:
        return False
    return True
