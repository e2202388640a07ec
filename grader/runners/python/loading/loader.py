"""Imports a student's modules one top-level statement at a time, so that one that fails costs no function."""

import __future__

import ast
import copy
import gc
import importlib.abc
import inspect
import os
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from grader.runners.python.libraries import WELL_KNOWN
from grader.runners.python.loading import statements
from grader.runners.python.loading.imports import StudentImports
from grader.runners.python.loading.namespace import Namespace
from grader.runners.python.loading.needs import Needs
from grader.runners.python.loading.statements import Step
from grader.runners.python.surroundings.displays import close_windows
from grader.values.addresses import without_addresses

_MAX_ERRORS = 50
_LAZY_ANNOTATIONS = __future__.annotations.compiler_flag
_SCRIPT_CPU_SECONDS, _SCRIPT_SECONDS = 10.0, 60.0


def describe(error: BaseException, folder: Path) -> dict[str, Any]:
    """An exception as plain data, with the student's own lines, innermost first."""
    places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno or 0))
    own = [(Path(file), line) for file, line in reversed(places) if file.startswith(str(folder))]
    if isinstance(error.__cause__, ModuleNotFoundError):  # numpy wraps what a stand-in raises.
        error = error.__cause__
    try:
        text = error.msg if isinstance(error, SyntaxError) else str(error)
    except Exception:
        text = ""
    kind = "MemoryError" if isinstance(error, MemoryError) else type(error).__name__
    name, prefix = getattr(error, "name", None), f"{folder}{os.sep}"
    return {
        "type": kind[:100],
        "text": without_addresses(str(text)).replace(prefix, "").replace(repr(prefix)[1:-1], "")[:500],
        "name": name[:100] if isinstance(name, str) else "",
        "lines": [(file.relative_to(folder).as_posix(), line) for file, line in own[:5]],
    }


class StudentLoader(importlib.abc.Loader):
    def __init__(
        self,
        folder: Path,
        skip: Sequence[Sequence[Any]] = (),
        needed_only: bool = False,
        wanted: Iterable[str] = (),
    ) -> None:
        self._folder, self._wanted = folder, set(wanted)
        self._skip = {tuple(place) for place in skip}
        self.needed_only = needed_only
        """Only the statements that lead to the wanted names are run. A slow script turns this on."""
        self.announce: Callable[[dict[str, Any]], None] = lambda _: None
        self.errors: list[dict[str, Any]] = []
        self.functions: dict[str, Any] = {}
        """The last function that each name of the main module stood for: `blur = blur(image)` hides none."""
        self.names: dict[str, Any] = {}
        self._imports = StudentImports(folder, self)
        self._running: list[dict[str, Any]] = []
        self._cpu_deadline = time.process_time() + _SCRIPT_CPU_SECONDS
        self._deadline = time.monotonic() + _SCRIPT_SECONDS
        self._loop: Any = None

    def load_main(self, file: str) -> None:
        path = self._folder / file
        name = path.stem if path.stem not in sys.modules else "submission"
        main = sys.modules[name] = ModuleType(name)
        main.__file__ = str(path)
        self._imports.install()
        close_windows()
        self.functions, self.names = self._load(main).functions, vars(main)

    def exec_module(self, module: ModuleType) -> None:
        self._load(module)

    def _load(self, module: ModuleType) -> Namespace:
        path = Path(module.__file__ or "")
        source = path.read_text(encoding="utf-8", errors="replace")
        with _never_collected():
            tree = ast.parse(source, str(path))
            # Compiled before any is run, because some syntax errors show only then.
            steps = _compiled(statements.separated(tree.body), str(path))
        self._imports.optional |= statements.optional_libraries(tree, source)
        self._imports.modules[path] = module
        namespace, needs = (
            Namespace(module, self._folder),
            Needs(steps, () if self._running else frozenset(self._wanted)),
        )
        needed: set[ast.stmt] | None = None
        for step in steps:
            if self._wanted and needed is None and self._is_hurried():
                needed, words = needs.leading_to(self._wanted)
                self._wanted |= words  # They hold all that is taken from a helper.
            if needed is None or step[0] in needed:
                self._run_or_rescue(step, namespace, needs)
        namespace.restore(tree)
        if "  import " in source or "  from " in source or "\t" in source:
            self._import_early(tree, namespace)
        return namespace

    def _is_hurried(self) -> bool:
        # A helper that is already being imported is run to its end: what is wanted of it is not yet known.
        if not self.needed_only and not self._running:
            self.needed_only = time.process_time() > self._cpu_deadline or time.monotonic() > self._deadline
        return self.needed_only

    def _run_or_rescue(self, step: Step, namespace: Namespace, needs: Needs) -> None:
        """A block that fails, or that is for `__main__` alone, still gives the functions what they need."""
        statement, ran = step[0], self._run(step, namespace)
        if statements.is_main_guard(statement) or not (ran or statements.defines(statement)):
            with suppress(SyntaxError):  # A `break` cannot stand without its loop.
                for inner in _compiled(needs.within(statement, namespace.names), namespace.path):
                    self._run_or_rescue(inner, namespace, needs)

    def _import_early(self, tree: ast.Module, namespace: Namespace) -> None:
        """Or a library that a function imports would use up the time and memory of its first call."""
        for statement in statements.late_imports(tree):
            place = (namespace.file, statement.lineno, statement.col_offset)
            if statements.library_of(statement) in WELL_KNOWN and place not in self._skip:
                self.announce({"type": "at", "place": place, "imports": True})
                self._error_of(_compiled([statement], namespace.path)[0][1], {})

    def _run(self, step: Step, namespace: Namespace) -> bool:
        """Whether it ran to its end."""
        statement, code = step
        place = (namespace.file, statement.lineno, statement.col_offset)
        if place in self._skip:
            return False
        imports = isinstance(statement, statements.IMPORTS)
        self._running.append({"type": "at", "place": place, "imports": imports})
        self.announce(self._running[-1])
        error = self._error_of(code, namespace.names)
        if error and isinstance(statement, ast.FunctionDef):
            error = self._error_of(self._forgiving(statement, namespace), namespace.names)
        # Failed imports and definitions explain the most, so some room is kept for them.
        explains = imports or isinstance(statement, ast.FunctionDef)
        if error and len(self.errors) < _MAX_ERRORS * (1 + explains):
            names = sorted(statements.bound_names(statement))[:20]
            self.errors.append({"place": place, "names": names, "error": describe(error, self._folder)})
        self._running.pop()
        if self._running:
            self.announce(self._running[-1])
        namespace.note(statement, code)
        return error is None

    def _error_of(self, code: CodeType, names: dict[str, Any]) -> BaseException | None:
        depth = sys.getrecursionlimit()
        try:
            self._execute(code, names)
        except MemoryError:
            raise
        except BaseException as error:
            return error
        finally:
            sys.setrecursionlimit(max(depth, sys.getrecursionlimit()))
        return None

    def _execute(self, code: CodeType, names: dict[str, Any]) -> None:
        """A notebook's cells run within an event loop, so they may await, and start tasks."""
        starts_task = "create_task" in code.co_names and "run_until_complete" not in code.co_names
        if not (code.co_flags & inspect.CO_COROUTINE or starts_task):
            eval(code, names)
            return
        import asyncio

        async def within_loop() -> None:
            value = eval(code, names)
            if code.co_flags & inspect.CO_COROUTINE:
                await value

        self._loop = self._loop or asyncio.new_event_loop()
        self._loop.run_until_complete(within_loop())

    def _forgiving(self, function: ast.FunctionDef, namespace: Namespace) -> CodeType:
        """`def blur(image: cv2.Mat = lena)` needs neither cv2 nor lena when it is given an image."""
        function = copy.deepcopy(function)
        defaults: Any
        for defaults in (function.args.defaults, function.args.kw_defaults):
            for index, default in enumerate(defaults):
                if default and self._error_of(compile(ast.Expression(default), "", "eval"), namespace.names):
                    defaults[index] = ast.copy_location(ast.Constant(None), default)
        return _compiled([function], namespace.path, _LAZY_ANNOTATIONS)[0][1]


@contextmanager
def _never_collected() -> Iterator[None]:
    """Or the collector would go through a long file's tree again and again."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _compiled(body: Iterable[ast.stmt], path: str, flags: int = 0) -> list[Step]:
    steps = []
    flags |= ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    for statement in body:
        code = compile(ast.Module([statement], []), path, "exec", flags, dont_inherit=True)
        flags |= code.co_flags & _LAZY_ANNOTATIONS
        steps.append((statement, code))
    return steps
