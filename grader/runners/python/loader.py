"""Imports a student's modules one top-level statement at a time, so that one that fails costs no function."""

import __future__

import ast
import builtins
import copy
import importlib.abc
import importlib.machinery
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, TypeAlias

from grader.runners.python import statements
from grader.runners.python.displays import close_windows

_Step: TypeAlias = tuple[ast.stmt, CodeType]
_MAX_ERRORS = 50
_LAZY_ANNOTATIONS = __future__.annotations.compiler_flag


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
        self._starred: dict[str, Any] = {}
        self._optional: set[str] = set()
        self._running: list[dict[str, Any]] = []
        self._main: ModuleType | None = None

    def load_main(self, file: str) -> None:
        path = self._folder / file
        name = path.stem if path.stem not in sys.modules else "submission"
        self._main = sys.modules[name] = ModuleType(name)
        self._main.__file__ = str(path)
        sys.meta_path.append(self)
        close_windows(self._optional)
        self.exec_module(self._main)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        # Inner folders too, as the `sys.path.append("lib")` that worked at home names no folder here.
        folders = [folder for folder, _, _ in os.walk(self._folder)]
        spec = None if path else importlib.machinery.PathFinder.find_spec(name, folders)
        if spec and spec.origin and spec.origin.endswith(".py"):
            spec.loader = self
        return spec

    def exec_module(self, module: ModuleType) -> None:
        path = Path(module.__file__ or "")
        source = path.read_text(encoding="utf-8", errors="replace")
        tree = ast.parse(source, str(path))
        # Compiled before any is run, because some syntax errors show only then.
        steps = _compiled(statements.separated(tree.body), str(path))
        self._optional |= statements.tried_imports(tree, source)
        self._run_all(steps, module, [code for _, code in steps])
        if module is self._main:
            self._restore_functions(tree, vars(module))

    def _run_all(self, steps: list[_Step], module: ModuleType, whole: list[CodeType]) -> None:
        """A block that fails, or that is for `__main__` alone, still gives the functions what they need."""
        path = module.__file__ or ""
        file = Path(path).relative_to(self._folder).as_posix()
        for statement, code in steps:
            ran = self._run(statement, code, module, (file, statement.lineno, statement.col_offset))
            if statements.is_main_guard(statement) or not (ran or statements.defines(statement)):
                needed = statements.needed_statements(statement, whole, set(vars(module)))
                with suppress(SyntaxError):  # A `break` cannot stand without its loop.
                    self._run_all(_compiled(needed, path), module, whole)

    def _run(
        self, statement: ast.stmt, code: CodeType, module: ModuleType, place: tuple[str, int, int]
    ) -> bool:
        """Whether it ran to its end."""
        if place in self._skip or (self._definitions_only and not statements.defines(statement)):
            return False
        self._running.append(
            {"type": "at", "place": place, "imports": isinstance(statement, statements.IMPORTS)}
        )
        self.announce(self._running[-1])
        error = _error_of(code, module)
        if error and isinstance(statement, ast.FunctionDef):
            error = _error_of(_forgiving(statement, module), module)
        if error and len(self.errors) < _MAX_ERRORS:
            names = sorted(statements.bound_names(statement))[:20]
            self.errors.append({"place": place, "names": names, "error": describe(error, self._folder)})
        self._running.pop()
        if self._running:
            self.announce(self._running[-1])
        if module is self._main:
            self._note_functions(vars(module), starred=statements.is_star_import(statement))
        return error is None

    def _note_functions(self, names: dict[str, Any], *, starred: bool) -> None:
        """The `histogram` that `from numpy import *` brings is not the student's."""
        for name, value in names.items():
            if callable(value) and value is not self._starred.get(name, self.functions.get(name)):
                self._starred.pop(name, None)
                home = getattr(sys.modules.get(getattr(value, "__module__", "")), "__file__", None) or ""
                is_own = not starred or home.startswith(str(self._folder))
                (self.functions if is_own else self._starred)[name] = value

    def _restore_functions(self, tree: ast.Module, names: dict[str, Any]) -> None:
        """After `max = image.max()` at the top level, a function that calls `max` still can."""
        for name, value in names.items():
            before = self.functions.get(name) or getattr(builtins, name, None)
            is_hidden = not callable(value) or (name in self._starred and name in self.functions)
            if is_hidden and callable(before) and statements.called_in_functions(tree, name):
                names[name] = before


def _compiled(body: Iterable[ast.stmt], path: str, flags: int = 0) -> list[_Step]:
    steps = []
    for statement in body:
        code = compile(ast.Module([statement], []), path, "exec", flags, dont_inherit=True)
        flags |= code.co_flags & _LAZY_ANNOTATIONS
        steps.append((statement, code))
    return steps


def _error_of(code: CodeType, module: ModuleType) -> BaseException | None:
    try:
        exec(code, vars(module))
    except MemoryError:
        raise
    except BaseException as error:
        return error
    return None


def _forgiving(function: ast.FunctionDef, module: ModuleType) -> CodeType:
    """`def blur(image: cv2.Mat = lena)` needs neither cv2 nor lena when it is given an image."""
    path, function = module.__file__ or "", copy.deepcopy(function)
    for index, default in enumerate(function.args.defaults):
        if _error_of(compile(ast.Expression(default), path, "eval"), module):
            function.args.defaults[index] = ast.copy_location(ast.Constant(None), default)
    return _compiled([function], path, _LAZY_ANNOTATIONS)[0][1]
