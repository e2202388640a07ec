"""Showing a picture or a progress bar costs nothing, like printing, whichever libraries the machine has.

An installed library loses its windows. A missing one gets a stand-in that can show, but compute nothing.
"""

import builtins
import sys
from collections.abc import Callable, Collection, Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any, NoReturn

import numpy as np


def _nothing(*_: object, **__: object) -> None:
    return None


def _escape_key(*_: object, **__: object) -> int:
    return 27


def _close_figures(*_: object, **__: object) -> None:
    sys.modules["matplotlib.pyplot"].close("all")


def _not_installed(library: str) -> NoReturn:
    raise ModuleNotFoundError(f"No module named '{library}'", name=library)


class _Drawing:
    """Any part of a plot. It takes every call, and fails when numbers are asked of it."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *_: object, **__: object) -> Any:
        return self

    def __iter__(self, *_: object, **__: object) -> NoReturn:
        _not_installed("matplotlib")

    __getitem__ = __setitem__ = __enter__ = __call__
    __exit__ = _nothing
    __array__ = __len__ = __iter__


def _subplots(nrows: int = 1, ncols: int = 1, *, squeeze: bool = True, **_: object) -> tuple[Any, Any]:
    axes = np.empty((nrows, ncols), object)
    axes.fill(_Drawing())
    return _Drawing(), axes.squeeze()[()] if squeeze else axes


def _progress(iterable: object = None, *_: object, **__: object) -> object:
    return _Drawing() if iterable is None else iterable


_CV2_WINDOWS = "imshow namedWindow moveWindow resizeWindow startWindowThread destroyWindow destroyAllWindows"
_PYPLOT = "figure subplot subplots imshow plot bar hist title xlabel ylabel xticks yticks axis savefig show"
_NUMPY = {name: each for name, each in vars(np).items() if name[0] != "_" and name not in vars(builtins)}
_NUMPY["np"] = np
_WINDOWLESS: dict[str, dict[str, Any]] = {
    "cv2": dict.fromkeys(_CV2_WINDOWS.split(), _nothing) | {"waitKey": _escape_key},
    "matplotlib": {"use": _nothing},
    "matplotlib.pyplot": dict.fromkeys(("show", "pause", "waitforbuttonpress"), _close_figures),
    "PIL.ImageShow": {"show": _nothing},
}
_STAND_INS: dict[str, dict[str, Any]] = {
    "cv2": _WINDOWLESS["cv2"] | {"imwrite": _nothing, "WINDOW_NORMAL": 0, "WINDOW_AUTOSIZE": 1},
    "matplotlib": {},
    "matplotlib.pyplot": {"__all__": _PYPLOT.split(), "subplots": _subplots},
    "pylab": {"__all__": [*_NUMPY, *_PYPLOT.split()], **_NUMPY, "subplots": _subplots},
    **{f"matplotlib.{name}": {} for name in ("cm", "gridspec", "image")},
    **{name: {} for name in ("google", "google.colab", "IPython")},
    "google.colab.patches": {"cv2_imshow": _nothing},
    "IPython.display": {"display": _nothing, "clear_output": _nothing},
    **{
        name: {"tqdm": _progress, "trange": lambda *bounds, **_: range(*bounds)}
        for name in ("tqdm", "tqdm.auto", "tqdm.notebook")
    },
}


def close_windows(optional: Collection[str]) -> None:
    """`optional` holds the libraries that the student's code can do without: they get no stand-in."""
    vars(builtins).setdefault("display", _nothing)  # A notebook has it without an import.
    sys.meta_path.insert(0, _Installed())
    sys.meta_path.append(_Missing(optional))


class _Installed(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in _WINDOWLESS else None
        if spec and spec.loader:
            execute: Callable[[ModuleType], None] = spec.loader.exec_module

            def execute_and_replace(module: ModuleType) -> None:
                execute(module)
                vars(sys.modules[name]).update(_WINDOWLESS[name])

            vars(spec.loader)["exec_module"] = execute_and_replace
        return spec


class _Missing(MetaPathFinder, Loader):
    def __init__(self, optional: Collection[str]) -> None:
        self._optional = optional

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name not in _STAND_INS or name.partition(".")[0] in self._optional:
            return None
        return ModuleSpec(name, self, is_package=True)

    def exec_module(self, module: ModuleType) -> None:
        library = module.__name__.partition(".")[0]

        def other(name: str) -> Any:
            if name.startswith("__") or f"{module.__name__}.{name}" in _STAND_INS:
                raise AttributeError(name)
            draws = library in ("matplotlib", "pylab") and name != "imread"
            return _Drawing() if draws else _not_installed(library)

        vars(module).update(_STAND_INS[module.__name__], __getattr__=other)
