import numpy as np
import pytest

from grader.report.priority import next_step
from grader.report.views import student_view
from grader.rubric.course_code import load_module
from tests.support import ROOT, criterion, edited, failure

REFERENCE = ROOT / "reference/filters/filters.py"
IN_C = ROOT / "reference/filters/solutions/functions.c"


def failed(result):
    return {each.id for each in result.criteria if each.groups and each.status != "passed"}


def test_the_handout_s_examples():
    filters = load_module(REFERENCE)
    assert (filters.getRadius(2.5), filters.getRadius(1)) == (8, 3)
    assert filters.calculateGausFilter(1)[3, 3] == pytest.approx(0.159241, abs=5e-7)
    assert filters.pixelate(*[np.uint8([[10, 15, 40]])] * 4, 1, 2)[0].tolist() == [[12, 12, 40]]


def test_c_may_use_floats_and_c_plus_plus_and_leave_a_challenge_out(grader_of, submit):
    source = edited(
        IN_C,
        ("double sum = 0;", "float sum = 0;"),
        ("double grey =", "float grey ="),
        ("double total = 0;", "float total = float(0);\n    delete[] new bool[count + 1];"),
        ("void flipImage(", "void notFinished("),
    )
    result = grader_of("filters").grade(submit(source, "functions.c"))
    assert failed(result) == {"flipImage"}
    assert failure(result, "flipImage").kind == "missing"


def test_c_that_writes_past_the_end_or_leaves_alpha_unwritten_loses_points(grader_of, submit):
    source = edited(
        IN_C,
        ("left, sum / (rows * columns), columns);", "left, sum / (rows * columns), pixelX);"),
        ("    memcpy(outAlpha, alpha, width * height);\n", ""),
    )
    result = grader_of("filters").grade(submit(source, "functions.c"))
    assert failed(result) == {"pixelate", "convolveImage", "pencilSketch"}
    assert 0 < criterion(result, "pixelate").score < 30
    assert failure(result, "pixelate").kind == "crash"
    assert "memset" in failure(result, "pixelate").findings[0].code
    assert failure(result, "convolveImage").first_wrong.output == "outAlpha"


def test_a_right_sketch_waits_for_the_challenges_that_it_needs(grader_of, submit):
    source = edited(REFERENCE, ("def invertImage", "def negate"), ("= invertImage(", "= negate("))
    result = grader_of("filters").grade(submit(source, "filters.py"))
    sketch = criterion(result, "pencilSketch")
    assert (sketch.score, sketch.waits_on) == (0, ("invertImage",))
    assert sum(each.score for each in result.criteria if each.extra_credit) == 13
    assert result.max_score == 100


def test_a_blank_plane_beside_right_ones_gets_its_hint(grader_of, submit):
    source = edited(REFERENCE, ("*colours, alpha.copy()", "*colours, 0 * alpha"))
    result = grader_of("filters").grade(submit(source, "filters.py"))
    assert "alpha was never set" in criterion(result, "convolveImage").message


@pytest.mark.parametrize(
    ("line", "cause"), [("#include <vector>", "It"), ("#include <cmath>\nint n = std::max(1, 2);", "Line 3")]
)
def test_an_error_in_the_course_s_header_is_laid_to_the_student_s_file(grader_of, submit, line, cause):
    result = grader_of("filters").grade(submit(f'#include "functions.h"\n{line}\n', "functions.c"))
    assert result.problem.startswith(f"functions.c does not compile. {cause} leads to an error in ")


def test_a_wrong_radius_is_mended_before_the_crash_that_it_causes(grader_of, submit):
    source = edited(IN_C, ("ceil(3 * sigma)", "ceil(sigma) * 3"))
    result = student_view(grader_of("filters").grade(submit(source, "functions.c")))
    assert failure(result, "calculateGausFilter").kind == "crash"
    assert "It calls getRadius, which fails too" in criterion(result, "calculateGausFilter").message
    assert next_step(result).title == "getRadius"


def test_functions_that_fail_apart_do_not_blame_each_other(grader_of, submit):
    source = edited(REFERENCE, ("def pixelate", "def mosaic"), ("def flipImage", "def turn"))
    result = grader_of("filters").grade(submit(source, "filters.py"))
    assert failed(result) == {"pixelate", "flipImage"}
    assert not any(each.calls_failing for each in result.criteria)
