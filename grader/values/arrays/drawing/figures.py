"""The figures of one call: its inputs, then expected, yours and the difference for each wrong output."""

from collections.abc import Mapping

from msgspec.structs import replace

from grader.result import Figure, Panel
from grader.values.array_type import Array
from grader.values.arrays.drawing.channels import colour_triples, drawable, stackable, stacked
from grader.values.arrays.drawing.numbers import Place, first_wrong_place, with_errors, with_values
from grader.values.arrays.drawing.pictures import difference_panel, picture_panels, picture_scale
from grader.values.arrays.drawing.plots import errors_at, plot_panel
from grader.values.arrays.drawing.scales import shared_scale


def failure_figures(
    inputs: Mapping[str, Array],
    expected: Mapping[str, Array],
    yours: Mapping[str, Array],
    wrong: Mapping[str, Array],
) -> tuple[Figure, ...]:
    """Draw arrays of any numeric type and shape.

    `wrong` has a mask for each output whose shape is right; `yours` may lack an output. Outputs that are
    right are left out, unless all are: so with no masks this also draws a call that passed.
    """
    triples = [
        names
        for names in colour_triples(expected)
        if stackable(yours, names) or not any(name in yours for name in names)
    ]
    expected, yours, wrong = (stacked(arrays, triples) for arrays in (expected, yours, wrong))
    masks = {name: drawable(mask) for name, mask in wrong.items() if drawable(mask).any()}
    shown = [name for name in expected if name not in wrong or wrong[name].any()] or list(expected)
    outputs = [_output_figure(name, expected[name], yours.get(name), masks.get(name)) for name in shown]
    if not inputs:
        return tuple(outputs)
    first_mask = next((masks[name] for name in shown if name in masks), None)
    return (_input_figure(stacked(inputs, colour_triples(inputs)), first_mask), *outputs)


def result_figure(title: str, inputs: Mapping[str, Array], yours: Mapping[str, Array]) -> Figure:
    """A call's inputs beside its outputs, where there is no one right answer to show."""
    sides = {"Input": inputs, "Yours": yours}
    panels = [
        _whole_panel(f"{side}: {name}", array)
        for side, arrays in sides.items()
        for name, array in stacked(arrays, colour_triples(arrays)).items()
    ]
    return Figure(title, tuple(panels))


def _input_figure(inputs: Mapping[str, Array], wrong: Array | None) -> Figure:
    place = None if wrong is None else first_wrong_place(wrong)
    panels = []
    for name, original in inputs.items():
        array = drawable(original)
        lines_up = wrong is not None and wrong.shape[:2] == array.shape[:2]
        panel = _lone_panel(name, array)
        panel = with_values(panel, array, place, wrong) if lines_up else with_values(panel, array, None)
        panels.append(_with_shape(panel, original, array))
    return Figure("Input", tuple(panels))


def _output_figure(name: str, expected: Array, yours: Array | None, wrong: Array | None) -> Figure:
    title, gold = f"Output: {name}", drawable(expected)
    if yours is not None and yours.shape == expected.shape and gold.size:
        first, *others = _compared_panels(gold, drawable(yours), wrong)
        return Figure(title, (_with_shape(first, expected, gold), *others))
    if yours is None:
        return Figure(title, (_whole_panel("Expected", expected), Panel("Yours", caption="No result.")))
    return Figure(title, (_whole_panel("Expected", expected), _whole_panel("Yours", yours)))


def _compared_panels(expected: Array, yours: Array, wrong: Array | None) -> list[Panel]:
    left, right, difference = _compared_drawings(expected, yours, wrong)
    place: Place | None = None if wrong is None else first_wrong_place(wrong)
    panels = [with_values(left, expected, place, wrong), with_values(right, yours, place, wrong)]
    if wrong is not None and difference is not None:
        panels.append(with_errors(difference, expected, yours, place, wrong))
    return panels


def _compared_drawings(
    expected: Array, yours: Array, wrong: Array | None
) -> tuple[Panel, Panel, Panel | None]:
    if expected.ndim == 0:
        return Panel("Expected"), Panel("Yours"), Panel("Difference")
    if expected.ndim == 1:
        scale = shared_scale(expected, yours)
        return (
            plot_panel("Expected", expected, scale),
            plot_panel("Yours", yours, scale, wrong),
            None if wrong is None else _error_plot(errors_at(wrong, expected, yours), wrong),
        )
    (left, right), step = picture_panels(
        {"Expected": expected, "Yours": yours}, picture_scale(expected, yours)
    )
    return left, right, None if wrong is None else difference_panel(expected, yours, wrong, step)


def _error_plot(errors: Array, wrong: Array) -> Panel:
    panel = plot_panel("Difference", errors, shared_scale(errors), wrong)
    return replace(panel, caption="Yours less expected.")


def _whole_panel(label: str, original: Array) -> Panel:
    array = drawable(original)
    return _with_shape(with_values(_lone_panel(label, array), array, None), original, array)


def _lone_panel(label: str, array: Array) -> Panel:
    if array.size == 0:
        return Panel(label, caption="Empty.")
    if array.ndim == 0:
        return Panel(label)
    if array.ndim == 1:
        return plot_panel(label, array, shared_scale(array))
    (panel,), _ = picture_panels({label: array}, picture_scale(array))
    return panel


def _with_shape(panel: Panel, original: Array, drawn: Array) -> Panel:
    """Name the true shape where the picture does not show it."""
    if original.size and original.shape == drawn.shape:
        return panel
    return replace(panel, caption=f"{panel.caption} Its shape is {original.shape}.".strip())
