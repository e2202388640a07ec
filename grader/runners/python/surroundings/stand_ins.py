"""What takes the place of a missing library. It can show anything, and compute nothing.

Whenever a number is asked of it, it raises the error that the import would have.
"""

import builtins
import dis
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from types import FunctionType
from typing import Any, NoReturn

from grader.runners.python.libraries import SHOWING
from grader.runners.python.surroundings.keyboard import keyboard

CV2_WINDOWS = """
    imshow namedWindow moveWindow resizeWindow setWindowTitle setWindowProperty startWindowThread
    destroyWindow destroyAllWindows
""".split()  # noqa: SIM905
# Of a library that mostly computes: what shows, and what makes a picture fit to be shown and changes none.
_SHOWING_PARTS = {
    "cv2": {*CV2_WINDOWS, "imwrite", "imread", "cvtColor", "resize", "convertScaleAbs", "applyColorMap"}
    | {"normalize", "hconcat", "vconcat", "merge", "waitKey", "waitKeyEx", "pollKey", "getWindowProperty"},
    "skimage": {"io", "imshow", "show", "imsave", "imread"},
    "imageio": {"v2", "v3", "imwrite", "imsave", "imread"},
}
ANSWERS: dict[str, Callable[..., object]] = {
    **dict.fromkeys(("waitKey", "waitKeyEx", "pollKey"), keyboard.wait_key),
    "getWindowProperty": lambda *_: -1,
    "fignum_exists": lambda *_: False,
    "ginput": lambda *_, **__: [],
}
"""What a window that nobody sees has to say."""
_PLOTTING = """
    figure subplot subplots imshow matshow imread imsave plot scatter bar barh hist stem step loglog semilogx
    semilogy contour contourf pcolor pcolormesh errorbar fill_between axhline axvline text annotate title
    suptitle xlabel ylabel xticks yticks xlim ylim axis axes grid legend colorbar gray cm gca gcf clf cla
    close draw pause ion ioff tight_layout subplots_adjust rc rcParams savefig show
""".split()  # noqa: SIM905
_STARRED = {
    "pyplot": _PLOTTING,
    "pylab": [*_PLOTTING, "plt", "mpl", "matplotlib"],
    "cv2": sorted(_SHOWING_PARTS["cv2"]),
    "tqdm": ["tqdm", "trange"],
    "display": ["display", "clear_output", "HTML", "Markdown", "Math", "Latex", "Audio"],
    "ipywidgets": ["interact", "interactive", "fixed", "widgets"],
}
_PROGRESS_BARS = ("tqdm", "tqdm_notebook", "track")


@cache
def _numpy_s_part_of_pylab() -> dict[str, Any]:
    import numpy as np

    names = {name: each for name, each in vars(np).items() if name[0] != "_" and name not in vars(builtins)}
    return names | {"np": np, "numpy": np}


def has_stand_in(library: str) -> bool:
    return library in SHOWING or library in _SHOWING_PARTS


class StandIn:
    """A module, or anything that comes from it. `path` holds the names by which it was reached."""

    def __init__(self, *path: str) -> None:
        self.__path = path

    def __getattr__(self, name: str) -> Any:
        library, last = self.__path[0], self.__path[-1]
        if name == "__all__":
            return [*_STARRED.get(last, ()), *(_numpy_s_part_of_pylab() if last == "pylab" else ())]
        if name == "__version__":
            return "0"
        if name.startswith(("__", "_StandIn")):
            raise AttributeError(name)
        if last == "pylab" and name in _numpy_s_part_of_pylab():
            return _numpy_s_part_of_pylab()[name]
        if (
            library in _SHOWING_PARTS
            and last != "()"
            and not (name in _SHOWING_PARTS[library] or name[:2].isupper())
        ):
            self._refuse()
        return StandIn(library, last, name)

    def __call__(self, /, *arguments: Any, **options: Any) -> Any:
        library, name = self.__path[0], self.__path[-1]
        if len(arguments) == 1 and isinstance(arguments[0], FunctionType):
            return arguments[0]  # As a decorator, such as `@interact`.
        if name in ANSWERS:
            return ANSWERS[name](*arguments, **options)
        if name == "subplots":
            axes = _axes(*arguments, **options)
            return (self._result(), axes) if self.__path[-2] in ("pyplot", "pylab") else axes
        if name in _PROGRESS_BARS and (arguments or "iterable" in options):
            return _Progress(arguments[0] if arguments else options["iterable"])
        if name in ("trange", "tnrange"):
            return _Progress(range(*arguments))
        if library == "cv2" and name not in ("imshow", "imwrite") and _has_destination(arguments, options):
            self._refuse()
        return self._result()

    def __iter__(self) -> Iterator[Any]:
        """As many parts as `counts, edges, bars = plt.hist(...)` asks for."""
        caller = sys._getframe(1)
        operation, count = caller.f_code.co_code[caller.f_lasti : caller.f_lasti + 2]
        return iter([self._result()] * (count if dis.opname[operation] == "UNPACK_SEQUENCE" else 1))

    def __format__(self, _: str) -> str:
        return repr(self)

    def __repr__(self) -> str:
        return f"<{self.__path[0]}>"

    def __exit__(self, *_: object) -> None:
        return None

    def __bool__(self) -> bool:
        return True

    def _result(self, *_: object) -> Any:
        return StandIn(self.__path[0], "()")

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise ModuleNotFoundError(f"No module named '{self.__path[0]}'", name=self.__path[0])

    __getitem__ = __setitem__ = __enter__ = __neg__ = __abs__ = __pow__ = _result
    __add__ = __sub__ = __mul__ = __truediv__ = __floordiv__ = __mod__ = __and__ = __or__ = _result
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rfloordiv__ = _result
    __array__ = __len__ = __index__ = __float__ = __round__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse


class _Progress(StandIn):
    def __init__(self, items: Iterable[Any]) -> None:
        super().__init__("tqdm", "()")
        self._items = items

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __enter__(self, *_: object) -> Any:
        return self

    def __len__(self, *_: object, **__: object) -> Any:
        return len(self._items)  # type: ignore[arg-type]


def _axes(nrows: int = 1, ncols: int = 1, *_: object, squeeze: bool = True, **__: object) -> Any:
    import numpy as np

    axes = np.empty((nrows, ncols), object)
    axes.fill(StandIn("matplotlib", "()"))
    return axes.squeeze()[()] if squeeze else axes


def _has_destination(arguments: tuple[Any, ...], options: dict[str, Any]) -> bool:
    """OpenCV would write into that array, and to leave it as it is would give a wrong result."""
    np = sys.modules.get("numpy")
    return np is not None and any(
        isinstance(each, np.ndarray) for each in (*arguments[1:], options.get("dst"))
    )


def as_before_numpy_2(name: str) -> Callable[..., Any]:
    """`from numpy import *` left `max(0, x)` and `sum(x for ...)` working until numpy 2."""
    import numpy as np

    numpy_s, python_s = getattr(np, name), getattr(builtins, name)

    def call(first: Any, /, *rest: Any, **options: Any) -> Any:
        is_plain = isinstance(first, Iterator) or (rest and np.isscalar(first)) or "key" in options
        return (python_s if is_plain else numpy_s)(first, *rest, **options)

    return call
