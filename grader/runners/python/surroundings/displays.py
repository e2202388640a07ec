"""Showing a picture costs nothing, like printing: an installed library loses its windows."""

import builtins
import functools
import sys
from collections.abc import Callable
from typing import Any

from grader.runners.python.surroundings.keyboard import keyboard
from grader.runners.python.surroundings.patches import Patch, nothing, patch_on_import, replacing
from grader.runners.python.surroundings.stand_ins import ANSWERS, CV2_WINDOWS, StandIn

_CHARTS = ("imshow", "matshow", "plot", "scatter", "bar", "stem", "step")


def close_windows() -> None:
    # A notebook, a profiler or `site` supplies these without an import.
    for name in ("display", "get_ipython", "profile", "help"):
        vars(builtins).setdefault(name, StandIn("IPython", name))
    patch_on_import(_WINDOWLESS)


def close_figures() -> None:
    """Comes between calls, or each would draw over those before it, and be slower."""
    keyboard.begin_call()
    _close_all()


def _close_all(*_: object, **__: object) -> None:
    if close := getattr(sys.modules.get("matplotlib.pyplot"), "close", None):
        close("all")


def _forgiving(show: Callable[..., Any], library: str) -> Callable[..., Any]:
    """A test's input may be one that cannot be drawn, and a folder may exist only at home."""

    @functools.wraps(show)
    def attempt(*arguments: Any, **options: Any) -> Any:
        try:
            return show(*arguments, **options)
        except Exception:
            return StandIn(library, "()")

    return attempt


def _forgive(owner: Any, library: str, *names: str) -> None:
    for name in names:
        if hasattr(owner, name):
            setattr(owner, name, _forgiving(getattr(owner, name), library))


def _opencv(cv2: Any) -> None:
    vars(cv2).update(dict.fromkeys(CV2_WINDOWS, nothing))
    vars(cv2).update({name: ANSWERS[name] for name in ANSWERS.keys() & vars(cv2).keys()})
    _forgive(cv2, "cv2", "imwrite")


def _pyplot(pyplot: Any) -> None:
    vars(pyplot).update(dict.fromkeys(("show", "pause", "waitforbuttonpress"), _close_all))
    switch = pyplot.switch_backend
    vars(pyplot).update(switch_backend=lambda *_, **__: switch("agg"))
    vars(pyplot).update(dict.fromkeys(("draw", "savefig", "ion"), nothing))
    _forgive(pyplot, "matplotlib", *_CHARTS, "colorbar", "imsave")
    _forgive(pyplot.style, "matplotlib", "use")
    _forgive(pyplot.Axes, "matplotlib", *_CHARTS)
    _forgive(pyplot.Figure, "matplotlib", "colorbar")
    # Rendering is nearly all of a plot's time.
    for name in ("savefig", "tight_layout", "show"):
        setattr(pyplot.Figure, name, nothing)
    pyplot.Figure.ginput, pyplot.Figure.waitforbuttonpress = ANSWERS["ginput"], nothing


def _plain_progress_bar(notebook: Any) -> None:
    bar = notebook.std_tqdm
    replacing(tqdm=bar, tqdm_notebook=bar, trange=sys.modules["tqdm.std"].trange)(notebook)


_WINDOWLESS: dict[str, Patch] = {
    "cv2": _opencv,
    "matplotlib": replacing(use=nothing),
    "matplotlib.pyplot": _pyplot,
    "PIL.ImageShow": replacing(show=nothing),
    "tqdm.notebook": _plain_progress_bar,
}
