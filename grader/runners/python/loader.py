"""Imports a student's modules one top-level statement at a time, so that one that fails costs no function."""

import __future__

import ast
import copy
import importlib.abc
import importlib.machinery
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

_DEFINITIONS = (ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)
_MAX_ERRORS = 50


def describe(error: BaseException, folder: Path) -> dict[str, Any]:
    """An exception as plain data, with the student's own lines, innermost first."""
    places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno or 0))
    own = [(Path(file), line) for file, line in reversed(places) if file.startswith(str(folder))]
    try:
        text = error.msg if isinstance(error, SyntaxError) else str(error)
    except Exception:
        text = ""
    kind = "MemoryError" if isinstance(error, MemoryError) else type(error).__name__
    name = getattr(error, "name", None)
    return {
        "type": kind[:100],
        "text": str(text).replace(f"{folder}/", "")[:500],
        "name": name[:100] if isinstance(name, str) else "",
        "lines": [(file.relative_to(folder).as_posix(), line) for file, line in own[:5]],
    }


class StudentLoader(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """It goes last among the finders, so that a stray `random.py` hides no real library."""

    def __init__(self, folder: Path, skip: Sequence[Sequence[Any]], definitions_only: bool) -> None:
        self._folder, self._definitions_only = folder, definitions_only
        self._skip = {tuple(place) for place in skip}
        self.announce: Callable[[dict[str, Any]], None] = lambda _: None
        self.errors: list[dict[str, Any]] = []
        self.functions: dict[str, Any] = {}
        """The last function that each name of the main module stood for: `blur = blur(image)` hides none."""
        self._running: list[dict[str, Any]] = []
        self._main: ModuleType | None = None

    def load_main(self, file: str) -> None:
        path = self._folder / file
        name = path.stem if path.stem not in sys.modules else "submission"
        self._main = sys.modules[name] = ModuleType(name)
        self._main.__file__ = str(path)
        sys.meta_path.append(self)
        self.exec_module(self._main)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        spec = None if path else importlib.machinery.PathFinder.find_spec(name, [str(self._folder)])
        if spec and spec.origin and spec.origin.endswith(".py"):
            spec.loader = self
        return spec

    def exec_module(self, module: ModuleType) -> None:
        path = Path(module.__file__ or "")
        source = path.read_text(encoding="utf-8", errors="replace")
        file = path.relative_to(self._folder).as_posix()
        # Compiled before any is run, because some syntax errors show only then.
        for statement, code in list(_compiled(ast.parse(source, str(path)), str(path))):
            place = (file, statement.lineno, statement.col_offset)
            if place not in self._skip and (_defines(statement) or not self._definitions_only):
                self._run(code, module, statement, place)

    def _run(
        self, code: CodeType, module: ModuleType, statement: ast.stmt, place: tuple[str, int, int]
    ) -> None:
        self._running.append(
            {"type": "at", "place": place, "imports": isinstance(statement, _DEFINITIONS[2:])}
        )
        self.announce(self._running[-1])
        try:
            exec(code, vars(module))
        except MemoryError:
            raise
        except BaseException as error:
            if isinstance(statement, ast.FunctionDef) and self._define_without_annotations(statement, module):
                pass
            elif len(self.errors) < _MAX_ERRORS:
                names = sorted(_bound_names(statement))[:20]
                self.errors.append({"place": place, "names": names, "error": describe(error, self._folder)})
        self._running.pop()
        if self._running:
            self.announce(self._running[-1])
        if module is self._main:
            self.functions.update((name, value) for name, value in vars(module).items() if callable(value))

    def _define_without_annotations(self, statement: ast.FunctionDef, module: ModuleType) -> bool:
        """An annotation may name a library that is not installed here; the function does not need it."""
        flags = __future__.annotations.compiler_flag
        try:
            exec(compile(ast.Module([statement], []), module.__file__ or "", "exec", flags), vars(module))
        except (Exception, SystemExit):
            return False
        return True


def _compiled(tree: ast.Module, path: str) -> Iterator[tuple[ast.stmt, CodeType]]:
    flags = 0
    for statement in _statements(tree):
        code = compile(ast.Module([statement], []), path, "exec", flags, dont_inherit=True)
        flags |= code.co_flags & __future__.annotations.compiler_flag
        yield statement, code


def _statements(tree: ast.Module) -> Iterator[ast.stmt]:
    """`import cv2, numpy` counts as two, so that a missing library takes no other with it."""
    for statement in tree.body:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            for alias in statement.names:
                single = copy.copy(statement)
                single.names = [alias]
                yield ast.copy_location(single, alias)
        else:
            yield statement


def _defines(statement: ast.stmt) -> bool:
    return isinstance(statement, (*_DEFINITIONS, ast.Assign, ast.AnnAssign))


def _bound_names(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name[:100]}
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id[:100])
        elif isinstance(node, ast.alias):
            names.add((node.asname or node.name.partition(".")[0])[:100])
    return names
