"""A module's names while its script runs. A name that the script uses again is not lost to the functions.

No method of a student's object is called here: even `bool()` may raise.
"""

import ast
import builtins
import sys
from collections.abc import Iterable
from inspect import getattr_static
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

from grader.runners.python.loading import statements
from grader.runners.python.surroundings.stand_ins import StandIn, as_before_numpy_2

_GONE = object()


class Namespace:
    def __init__(self, module: ModuleType, folder: Path) -> None:
        self.names, self.path, self._folder = vars(module), module.__file__ or "", str(folder)
        self.file = Path(self.path).relative_to(folder).as_posix()
        self.functions: dict[str, Any] = {}
        """The last function that each name stood for."""
        self._modules: dict[str, object] = {}
        self._foreign: dict[str, Any] = {}
        """A library's function, where it came by `*` or took the name of one of the student's."""

    def note(self, statement: ast.stmt, code: CodeType) -> None:
        """Follows each statement, so it looks only at the names that the statement could have set."""
        if statements.is_star_import(statement):
            # The library's names, unless it was found under another name.
            library = (
                sys.modules.get(getattr(statement, "module", ""))
                if not getattr(statement, "level", 0)
                else None
            )
            names = [*vars(library), *vars(library).get("__all__", ())] if library else list(self.names)
            self._note(names, imported=True, starred=True)
        else:
            self._note(code.co_names, imported=isinstance(statement, statements.IMPORTS))

    def restore(self, tree: ast.Module) -> None:
        """After `max = image.max()` or `time = [0, 1]`, a function still has `max` and the module `time`."""
        self._note(list(self.names))  # A function may have set a global.
        now = self.names
        earlier = {name: vars(builtins)[name] for name in now.keys() & vars(builtins).keys()} | self.functions
        hidden = {
            name: before
            for name, before in earlier.items()
            if callable(before)
            and name != "__loader__"
            and (not _is_function(now.get(name)) or (name in self._foreign and name in self.functions))
        }
        replaced = {name: each for name, each in self._modules.items() if now.get(name) is not each}
        if hidden or replaced:
            called, attributes = statements.uses_in_functions(tree)
            now.update(
                {name: hidden[name] for name in hidden.keys() & called if type(now.get(name)) is not StandIn}
            )
            for name, module in replaced.items():
                if any(
                    _has(module, each) and not _has(now.get(name), each) for each in attributes.get(name, ())
                ):
                    now[name] = module
        for name in ("max", "min", "sum"):
            if self._foreign.get(name) is now.get(name) is getattr(sys.modules.get("numpy"), name, _GONE):
                now[name] = as_before_numpy_2(name)

    def _note(self, names: Iterable[str], *, imported: bool = False, starred: bool = False) -> None:
        """The `histogram` that `from numpy import *` brings is not the student's."""
        for name in names:
            value = self.names.get(name)
            if type(value) is ModuleType or (imported and type(value) is StandIn):
                self._modules[name] = value
            elif _is_function(value) and value is not self._foreign.get(name, self.functions.get(name)):
                self._foreign.pop(name, None)
                hides_own = imported and self._is_own(self.functions.get(name))
                is_foreign = (starred or hides_own) and not self._is_own(value)
                (self._foreign if is_foreign else self.functions)[name] = value

    def _is_own(self, function: object) -> bool:
        home = (
            function.__module__
            if type(function) is FunctionType
            else getattr_static(function, "__module__", "")
        )
        module = sys.modules.get(home) if type(home) is str else None
        return str(getattr_static(module, "__file__", "")).startswith(self._folder)


def _is_function(value: object) -> bool:
    return callable(value) and not issubclass(type(value), StandIn)


def _has(value: object, attribute: str) -> bool:
    return type(value) is StandIn or getattr_static(value, attribute, _GONE) is not _GONE
