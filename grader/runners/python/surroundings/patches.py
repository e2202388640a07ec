"""Changes a library as soon as it is imported, so that code which does not use it waits for nothing."""

import sys
from collections.abc import Callable, Mapping, Sequence
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any, TypeAlias

Patch: TypeAlias = Callable[[Any], object]


def nothing(*_: object, **__: object) -> None:
    return None


def replacing(**attributes: object) -> Patch:
    def patch(module: Any) -> None:
        vars(module).update(attributes)

    return patch


def patch_on_import(patches: Mapping[str, Patch]) -> None:
    """`patches` is by module name."""
    for name in patches.keys() & sys.modules.keys():
        patches[name](sys.modules[name])
    sys.meta_path.insert(0, _Patcher(patches))


class _Patcher(MetaPathFinder):
    def __init__(self, patches: Mapping[str, Patch]) -> None:
        self._patches = patches

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in self._patches else None
        if spec and spec.loader:
            execute: Callable[[ModuleType], None] = spec.loader.exec_module

            def execute_and_patch(module: ModuleType) -> None:
                execute(module)
                self._patches[name](sys.modules[name])

            vars(spec.loader)["exec_module"] = execute_and_patch
        return spec
