"""Makes a student's imports find what they found at home."""

import builtins
import os
import sys
from collections.abc import Mapping, Sequence
from functools import cached_property
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import module_from_spec, spec_from_file_location
from itertools import takewhile
from pathlib import Path
from types import ModuleType
from typing import Any

from grader.runners.python.libraries import WELL_KNOWN
from grader.runners.python.surroundings.stand_ins import StandIn, has_stand_in


class StudentImports:
    """`loader` runs each of the student's modules. What libraries import among themselves is left alone."""

    def __init__(self, folder: Path, loader: Loader) -> None:
        self._folder, self._loader, self._plain_import = folder, loader, builtins.__import__
        self.optional: set[str] = set()
        """The libraries that the code has a way to do without: they get no stand-in."""
        self.modules: dict[Path, ModuleType] = {}

    def install(self) -> None:
        sys.meta_path.insert(0, _Finder(self._folder, self._loader, in_packages=True))
        # Last, so that a stray `random.py` hides no real library.
        sys.meta_path.append(_Finder(self._folder, self._loader, in_packages=False))
        vars(builtins)["__import__"] = self._import

    def _import(
        self,
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: Mapping[str, Any] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        try:
            return self._plain_import(name, globals, locals, fromlist or (), level)
        except ImportError:
            importer, parts = str((globals or {}).get("__file__")), name.split(".") if name else []
            if not importer.startswith(str(self._folder)):
                raise
            if not level and has_stand_in(parts[0]) and parts[0] not in self.optional:
                return StandIn(*parts) if fromlist else StandIn(parts[0])
            if (level or parts[0] not in WELL_KNOWN) and (own := self._own(parts, fromlist, Path(importer))):
                return own
            if not level:
                raise
        name = name or (fromlist or [""])[0]
        raise ModuleNotFoundError(f"No module named '{name}'", name=name)

    def _own(self, parts: list[str], fromlist: Sequence[str] | None, importer: Path) -> ModuleType | None:
        """The packages round the files may not have been handed in, so a module is found by its last name."""
        module = self._load(parts, importer) if parts else None
        for name in fromlist or ():
            if not hasattr(module, name) and (inner := self._load([*parts, name], importer)):
                setattr(module := module or ModuleType("package"), name, inner)
        if module and not fromlist:
            for name in parts[:0:-1]:
                inner, module = module, ModuleType("package")
                setattr(module, name, inner)
        return module

    def _load(self, parts: list[str], importer: Path) -> ModuleType | None:
        def nearness(file: Path) -> tuple[int, bool]:
            named = (file.parent if file.stem == "__init__" else file.with_suffix("")).parts
            pairs = zip(reversed(named), reversed(parts), strict=False)
            return len(
                list(takewhile(lambda pair: pair[0] == pair[1], pairs))
            ), file.parent == importer.parent

        file = max(self._files, key=nearness)
        if not nearness(file)[0]:
            return None
        if file not in self.modules and (spec := spec_from_file_location(f"own_{parts[-1]}", file)):
            sys.modules[spec.name] = module = module_from_spec(spec)
            self._loader.exec_module(module)
        return self.modules[file]

    @cached_property
    def _files(self) -> list[Path]:
        return sorted(self._folder.rglob("*.py"))


class _Finder(MetaPathFinder):
    def __init__(self, folder: Path, loader: Loader, *, in_packages: bool) -> None:
        self._folder, self._loader, self._in_packages = str(folder), loader, in_packages

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if self._in_packages:
            folders = [each for each in path or () if str(each).startswith(self._folder)]
        else:  # Inner folders too, as the `sys.path.append("lib")` that worked at home names no folder here.
            folders = [] if path else [folder for folder, _, _ in os.walk(self._folder)]
        spec = PathFinder.find_spec(name, folders) if folders else None
        if spec and spec.origin and spec.origin.endswith(".py"):
            spec.loader = self._loader
        return spec
