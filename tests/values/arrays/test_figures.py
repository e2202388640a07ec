import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as st_numpy
from PIL import Image

from grader.values.arrays.drawing.figures import failure_figures
from grader.values.arrays.drawing.pictures import COLOUR_BYTES, LONGEST_SIDE, PLANE_BYTES
from tests.report.samples import figures_of

MAGENTA = (196, 92, 196)


def pixels(panel, mode="RGB"):
    return np.asarray(Image.open(io.BytesIO(panel.png)).convert(mode)).astype(int)


def warmth(panel):
    return pixels(panel)[..., 0] - pixels(panel)[..., 2]


def compare(expected, yours):
    (figure,) = figures_of({}, {"out": np.asarray(expected)}, {"out": np.asarray(yours)})
    return figure.panels


def noise(*shape, seed=0):
    return np.random.default_rng(seed).integers(0, 256, shape, dtype=np.uint8)


def test_a_tiny_array_is_spelled_out_with_its_wrong_values_marked():
    expected, yours, difference = compare(np.uint8([[0, 200], [9, 7]]), np.uint8([[0, 10], [9, 8]]))
    assert expected.numbers == (("0", "200"), ("9", "7"))
    assert yours.numbers == (("0", "10"), ("9", "8"))
    assert difference.numbers == (("·", "-190"), ("·", "+1"))
    assert yours.marked == ((0, 1), (1, 1))
    assert np.sign(warmth(difference)).tolist() == [[0, -1], [0, 1]]


def test_a_large_array_shows_the_numbers_around_the_first_wrong_place():
    plane = np.arange(40 * 30).reshape(30, 40)
    changed = plane.copy()
    changed[29, 20] = 0
    given_input, output = figures_of({"L": plane}, {"out": plane}, {"out": changed})
    yours = output.panels[1]
    assert (yours.origin, yours.marked) == ((25, 18), ((4, 2),))
    assert yours.numbers[4] == ("1178", "1179", "0", "1181", "1182")
    assert given_input.panels[0].numbers[4][2] == "1180"


@pytest.mark.parametrize(
    ("shape", "place"),
    [
        ((2051, 2053), (2050, 2052)),
        ((2051, 2053), (1001, 3)),
        ((1, 9001), (0, 77)),
        ((700, 9, 3), (349, 5, 2)),
    ],
)
def test_a_lone_wrong_pixel_stays_in_sight(shape, place):
    expected = np.zeros(shape, np.uint8)
    yours = expected.copy()
    yours[place] = 1
    marks = warmth(compare(expected, yours)[2]) > 100
    assert max(marks.shape) <= LONGEST_SIDE
    assert marks[place[0] * marks.shape[0] // shape[0], place[1] * marks.shape[1] // shape[1]]
    assert 3 <= marks.sum() <= 49


def test_a_small_error_shows_beside_a_huge_one():
    assert (warmth(compare([[0, 0]], [[1, 10**9]])[2]) > 100).all()


def test_expected_and_yours_share_a_scale():
    expected, yours, _ = compare([[0, 100, 400]], [[0, 100, 200]])
    assert expected.caption == yours.caption == "Black 0, white 400."
    assert pixels(expected)[0, 1].tolist() == pixels(yours)[0, 1].tolist()
    assert pixels(yours)[0, 2, 0] == pytest.approx(128, abs=3)


@pytest.mark.parametrize("wild", [np.nan, np.inf, -2e9, 1.7e308])
def test_a_wild_value_is_flagged_and_does_not_flatten_the_rest(wild):
    _, yours, _ = compare([[0.0, 5.0, 10.0]], [[0.0, wild, 10.0]])
    assert pixels(yours).tolist() == [[[0, 0, 0], list(MAGENTA), [255, 255, 255]]]
    assert "Magenta" in yours.caption


def test_signed_values_are_blue_below_zero_and_orange_above():
    expected, _, _ = compare([[-900, -10, 0, 10, 300]], [[0] * 5])
    assert np.sign(warmth(expected)).tolist() == [[-1, -1, 0, 1, 1]]


def test_the_largest_integers_keep_every_digit():
    top = np.iinfo(np.uint64).max
    expected, _, difference = compare(np.uint64([[top]]), np.uint64([[top - 1]]))
    assert (expected.numbers, difference.numbers) == (((str(top),),), (("-1",),))


@pytest.mark.parametrize("pattern", ["{}", "in_{}", "filtered{}", "{}Out"])
def test_colour_planes_in_any_order_make_one_picture(pattern):
    levels = {"blue": 50, "red": 250, "green": 100}
    planes = {pattern.format(name): np.full((2, 3), level, np.uint8) for name, level in levels.items()}
    given_input, output = figures_of(planes, planes, {name: plane // 2 for name, plane in planes.items()})
    assert [pixels(panel)[0, 0].tolist() for panel in given_input.panels] == [[250, 100, 50]]
    assert pixels(output.panels[1])[0, 0].tolist() == [125, 50, 25]
    assert output.panels[2].numbers[0][0] == "-125\n-50\n-25"


def test_colour_planes_of_unequal_shapes_are_drawn_apart():
    planes = {name: noise(4, 5) for name in ("red", "green", "blue")}
    (figure,) = figures_of({}, planes, planes | {"green": noise(5, 4)})
    assert figure.title == "Output: green"
    assert [(panel.width, panel.height) for panel in figure.panels] == [(5, 4), (4, 5)]


def test_a_crash_still_shows_what_was_expected():
    _, output = failure_figures({"L": noise(9, 9)}, {"out": noise(9, 9)}, {}, {})
    assert [(panel.label, bool(panel.png)) for panel in output.panels] == [
        ("Expected", True),
        ("Yours", False),
    ]


def test_scalars_are_numbers_alone():
    panels = compare(2.5, np.nan)
    assert [(panel.png, panel.numbers) for panel in panels] == [
        (b"", ((text,),)) for text in ("2.5", "NaN", "NaN")
    ]


def test_a_list_is_a_plot_that_keeps_a_lone_wrong_bar():
    counts = np.full(5000, 10)
    yours = counts.copy()
    yours[4321] = 20
    left, right, difference = compare(counts, yours)
    assert left.axes == right.axes == ("0", "20")
    heights = (pixels(right, "RGBA")[..., 3] > 0).sum(axis=0)
    assert heights.argmax() / len(heights) == pytest.approx(4321 / 5000, abs=0.01)
    assert heights.max() == pytest.approx(2 * heights.min(), abs=2)
    assert (difference.origin, difference.numbers[2]) == ((4319,), ("+10",))


def test_a_call_that_passed_has_no_difference():
    assert [panel.label for panel in compare(np.arange(256), np.arange(256))] == ["Expected", "Yours"]


@pytest.mark.parametrize(("shape", "budget"), [((256, 256), PLANE_BYTES), ((500, 512, 3), COLOUR_BYTES)])
def test_noise_stays_within_its_bytes(shape, budget):
    assert all(len(panel.png) <= budget for panel in compare(noise(*shape), noise(*shape, seed=1)))


DTYPES = st.sampled_from(["bool", "uint8", "int8", "uint16", "int64", "uint64", "float16", "float64"])
SHAPES = st_numpy.array_shapes(min_dims=0, max_dims=4, min_side=0, max_side=8)


@pytest.mark.filterwarnings("error")
@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.data(), SHAPES)
def test_any_arrays_are_drawn(data, shape):
    given_input, expected = (data.draw(st_numpy.arrays(DTYPES, shape)) for _ in range(2))
    yours = data.draw(st_numpy.arrays(DTYPES, st.just(shape) | SHAPES))
    figures = figures_of({"in": given_input}, {"out": expected}, {"out": yours})
    assert [panel.label for panel in figures[1].panels][:2] == ["Expected", "Yours"]
    for panel in (*figures[0].panels, *figures[1].panels):
        assert pixels(panel).size if panel.png else panel.numbers or panel.caption


@pytest.mark.parametrize("shape", [(1, 9), (9, 1), (1, 10, 3)])
def test_a_thin_picture_of_a_few_pixels_is_spelled_out_even_with_no_result(shape):
    given_input, _ = failure_figures({"image": noise(*shape)}, {"out": noise(*shape)}, {}, {})
    assert np.shape(given_input.panels[0].numbers) == shape[:2]
