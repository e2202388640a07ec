"""What a function's `plot` asks for: its result beside the expected one, whether or not it is right."""

import numpy as np

from grader.result import Figure
from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.drawing.plots import plot_panel
from grader.values.arrays.drawing.scales import as_floats, number_text, shared_scale
from grader.values.arrays.model import of_arrays
from grader.values.model import Case
from grader.values.outcome import Outcome

_BINS = 256


def result_plots(function: Function, case: Case, outcome: Outcome, *, passed: bool) -> tuple[Figure, ...]:
    # A failure has figures of its own, which plot the values already.
    if outcome.fault or (function.plot == "values" and not passed):
        return ()
    figures = []
    for name, expected in of_arrays(case).answer.items():
        yours = outcome.outputs[name]
        if function.plot == "values" and expected.ndim == 1 and expected.size and yours.size:
            figures.append(_side_by_side(f"{name}, for {case.label}", expected, yours))
        elif function.plot == "histogram" and expected.ndim and expected.size:
            figures.append(_histograms(f"Histogram of {name}, for {case.label}", expected, yours))
    return tuple(figures)


def _histograms(title: str, expected: Array, yours: Array) -> Figure:
    """Values outside the expected range, and NaN, are in no bin."""
    span = (0.0, float(_BINS))
    if expected.dtype != np.uint8:
        span = float(expected.min()), float(expected.max())
        title += f", in {_BINS} bins from {number_text(span[0])} to {number_text(span[1])}"
    return _side_by_side(
        title, *(np.histogram(as_floats(each), _BINS, span)[0] for each in (expected, yours))
    )


def _side_by_side(title: str, expected: Array, yours: Array) -> Figure:
    scale = shared_scale(expected, yours)
    return Figure(title, (plot_panel("Expected", expected, scale), plot_panel("Yours", yours, scale)))
