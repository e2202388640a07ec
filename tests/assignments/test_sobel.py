import numpy as np
import pytest

from grader.errors import RubricError
from grader.report.html import render_report
from grader.report.plain import criterion_text
from grader.report.text import timing_note
from grader.report.views import student_view
from grader.result import CriterionResult, Timing
from grader.rubric.course_code import load_module
from grader.rubric.load import load_rubric
from tests.support import ROOT, criterion, edited

REFERENCE = ROOT / "reference/sobel/sobel.py"


@pytest.fixture(scope="module")
def right(grader_of):
    return student_view(grader_of("sobel").grade(REFERENCE))


def test_the_handout_s_examples():
    gx, gy, _ = load_module(REFERENCE).sobel_2d(np.array([[9, 8, 4], [2, 3, 4], [7, 8, 7]]))
    assert (gx[1, 1], gy[1, 1]) == (-1, 1)


def test_only_an_exact_half_may_go_either_way(grader_of):
    halves = 0
    for case in grader_of("sobel").gold.cases:
        if case.function == "transform_table":
            cumulative, table = case.arguments["cumulative"], case.answers[0]["table"]
            is_half = 510 * cumulative % (2 * cumulative[-1]) == cumulative[-1]
            assert np.array_equal(table.high - table.low, is_half)
            halves += is_half.sum()
    assert halves


def test_right_results_are_plotted_beside_the_expected_ones(right):
    titles = {each.id: [figure.title for figure in each.figures] for each in right.criteria if each.figures}
    assert titles == {
        "histogram": ["counts, for cat.png 48x48"],
        "cumulative_histogram": ["cumulative, for cat.png 48x48"],
        "transform_table": ["table, for cat.png 48x48"],
        "equalize": ["Histogram of equalized, for cat.png 48x48"],
    }
    expected, yours = criterion(right, "histogram").figures[0].panels
    assert (expected.label, yours.label, yours.width) == ("Expected", "Yours", 256)
    assert expected.png == yours.png
    assert render_report(right).count("as a plot") == 8


@pytest.mark.parametrize("returned", ["image", "np.full(image.shape, np.nan)", "table[image][:0]"])
def test_the_histogram_of_a_wrong_picture_is_the_student_s_own(grader_of, submit, returned):
    source = edited(REFERENCE, ("return table[image]", f"return {returned}"))
    (figure,) = criterion(grader_of("sobel").grade(submit(source, "sobel.py")), "equalize").figures
    assert figure.panels[0].png != figure.panels[1].png


def test_times_are_compared_on_public_cases_only(grader_of, right):
    separable = criterion(right, "sobel_separable")
    public = [
        case for case in grader_of("sobel").gold.cases if case.function == "sobel_2d" and not case.hidden
    ]
    assert (separable.timing.rival, separable.timing.cases) == ("sobel_2d", len(public))
    assert timing_note(separable) in render_report(right)
    assert timing_note(separable) in criterion_text(right, separable)


def test_a_function_that_gave_nothing_has_no_time_and_no_plot(grader_of, submit):
    source = edited(REFERENCE, ("def sobel_2d", "def edges"), ("def histogram", "def count"))
    result = grader_of("sobel").grade(submit(source, "sobel.py"))
    assert criterion(result, "sobel_separable").status == "passed"
    assert criterion(result, "sobel_separable").timing is None
    assert criterion(result, "histogram").figures == criterion(result, "equalize").figures == ()


@pytest.mark.parametrize(
    ("timing", "words"),
    [
        (
            Timing(16.2, "slow", 20.9, 3),
            "same 3 inputs, f took 16.20 s and slow took 20.90 s: a ratio of 0.78.",
        ),
        (Timing(0.00025, "quick", 0, 1), "same input, f took 0.25 ms and quick took 0 ms. Time carries"),
    ],
)
def test_the_words_for_a_timing(timing, words):
    assert words in timing_note(CriterionResult("f", "", 0, 0, "passed", "", timing=timing))


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("time_against: halv", "Did you mean 'halve'?"),
        ("time_against: invert", "must name another function"),
        ("plot: values", "needs a one-dimensional output"),
        ("plot: histgram", "Did you mean 'histogram'?"),
    ],
)
def test_a_display_that_cannot_work_is_refused(course, setting, words):
    path = course / "rubrics" / "mini.yaml"
    path.write_text(edited(path, ("  invert:\n", f"  invert:\n    {setting}\n")))
    with pytest.raises(RubricError, match=r"mini\.yaml:\d+") as error:
        load_rubric(path)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("np.hypot(gx, gy)", "abs(gx) + abs(gy)", "|gx| + |gy|"),
        ("return gx, gy, np.hypot", "return gy, gx, np.hypot", "changed places"),
        (".sum(axis=(2, 3))", ".sum(axis=(2, 3)) % 256", "wrap round at 256"),
    ],
)
def test_a_mistake_gets_its_hint_with_flipped_kernels_too(grader_of, submit, old, new, words):
    source = edited(REFERENCE, (old, new), ("windows * kernel", "windows * kernel[::-1, ::-1]"))
    assert words in criterion(grader_of("sobel").grade(submit(source, "sobel.py")), "sobel_2d").message


@pytest.mark.parametrize(("place", "status"), [("0", "passed"), ("1", "partial")])
def test_none_may_stand_only_where_nothing_is_compared(grader_of, submit, place, status):
    emptied = f"gx = gx.tolist()\n    gx[{place}][1] = None\n    return gx, gy, magnitude"
    source = edited(
        REFERENCE, ("return gx, gy, np.hypot(gx, gy)", f"magnitude = np.hypot(gx, gy)\n    {emptied}")
    )
    found = criterion(grader_of("sobel").grade(submit(source, "sobel.py")), "sobel_2d")
    # One wrong value fails the first group, and `partly_right` then keeps some points.
    assert (found.status, found.groups[0].status) == (status, "passed" if status == "passed" else "failed")


@pytest.mark.parametrize(
    ("returned", "words"),
    [
        ("map(np.array, (gx, gy, np.hypot(gx, gy)))", "Every call was right"),
        ("(each for each in (gx, gy))", "returned 2 values instead of the 3"),
        ("(gx for _ in iter(int, 1))", "returned more than the 3 values"),
    ],
)
def test_several_outputs_may_come_from_an_iterator(grader_of, submit, returned, words):
    source = edited(REFERENCE, ("gx, gy, np.hypot(gx, gy)", returned))
    assert words in criterion(grader_of("sobel").grade(submit(source, "sobel.py")), "sobel_2d").message


def test_a_flipped_kernel_makes_no_slip_look_like_a_known_mistake(grader_of, submit):
    source = edited(REFERENCE.parent / "solutions/loops.py", ("[-2, 0, 2]", "[-1, 0, 1]"))
    groups = criterion(grader_of("sobel").grade(submit(source, "sobel.py")), "sobel_2d").groups
    assert {each.failure.mistake for each in groups if each.failure} == {""}
