"""What a function's `plot` asks for: its result beside the expected one, whether or not it is right."""

import numpy as np

from grader.arrays import Array
from grader.judge.calls import Trial
from grader.judge.drawing.plots import plot_panel
from grader.judge.drawing.scales import as_floats, number_text, shared_scale
from grader.result import Figure
from grader.rubric.model import Function

_BINS = 256


def result_plots(function: Function, trial: Trial) -> tuple[Figure, ...]:
    # A failure has figures of its own, which plot the values already.
    if trial.outcome.fault or (function.plot == "values" and not trial.passed):
        return ()
    case, figures = trial.call.case, []
    for name, answer in case.answers[0].items():
        expected, yours = answer.value, trial.outcome.outputs[name]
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
