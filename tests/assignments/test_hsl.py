import numpy as np
import pytest

from grader.report.html import render_report
from grader.rubric.course_code import load_module
from tests.support import ROOT, criterion, edited, failure, functionality, losers

REFERENCE = ROOT / "reference/hsl/hsl.py"
IN_C = ROOT / "reference/hsl/solutions/mp6.c"
TO_HSL, TO_RGB = "convert_RGB_to_HSL", "convert_HSL_to_RGB"
SOBEL, EQUALISE = "compute_sobel_kernels", "equalize_intensities"
ZEROS = f"""
def {TO_HSL}(red, green, blue): return red * 0, red * 0, red * 0
def {TO_RGB}(H, S, L): return H * 0, H * 0, H * 0
def {SOBEL}(L): return L * 0, L * 0
def {EQUALISE}(L): return L * 0
"""


def test_the_handout_s_examples():
    hsl = load_module(REFERENCE)

    def pixel(function, *values):
        return tuple(plane.item() for plane in function(*(np.array([[value]]) for value in values)))

    assert pixel(hsl.convert_RGB_to_HSL, 200, 40, 40) == (8192, 21845, 240)
    assert pixel(hsl.convert_HSL_to_RGB, 8192, 21845, 240) == (199, 40, 40)
    Gx, Gy = hsl.compute_sobel_kernels(np.array([[9, 8, 4], [2, 3, 4], [7, 8, 7]]))
    assert (Gx[1, 1], Gy[1, 1]) == (1, -1)
    assert hsl.equalize_intensities(np.array([[0, 0, 7, 300]])).tolist() == [[255, 255, 383, 510]]


@pytest.mark.parametrize("path", [REFERENCE, IN_C, IN_C.with_name("loops.py")], ids=lambda path: path.name)
def test_right_solutions_get_all_70(hsl, path):
    result = hsl.grade(path)
    assert functionality(result) == 70
    assert result.calls == 2 * len(hsl.gold.cases)


@pytest.mark.parametrize("name", ["hsl.py", "mp6.c"])
def test_the_starter_gets_nothing(hsl, name):
    result = hsl.grade(ROOT / "student_template/hsl" / name)
    assert (result.score, result.problem) == (0, "")


def test_zeros_get_nothing_and_their_report_is_under_a_megabyte(hsl, submit):
    result = hsl.grade(submit(ZEROS, "hsl.py"))
    assert result.score == 0
    assert len(render_report(result).encode()) < 1_000_000


@pytest.mark.parametrize(
    ("old", "new", "function", "failed_groups"),
    [
        ("int64_t table[LUMAS] = {0};", "static int64_t table[LUMAS];", EQUALISE, None),
        ("(511 * table[luma] + P", "(511 * (int32_t)table[luma] + P", EQUALISE, ["large"]),
        ("H[i] = S[i] = 0;", "S[i] = 0;", TO_HSL, None),
        ("blue[i] = order[2];", "", TO_RGB, None),
        ("int32_t i = y * width + x;", "int32_t i = y * height + x;", SOBEL, ["non-square", "unseen"]),
        ("if (C == 0) {", "if (M == 0) {", TO_HSL, None),
    ],
    ids=["static", "32 bits", "unwritten for greys", "unwritten", "width and height", "division by zero"],
)
def test_a_mistake_in_c_loses_points_in_its_own_function_only(hsl, submit, old, new, function, failed_groups):
    result = hsl.grade(submit(edited(IN_C, (old, new)), "mp6.c"))
    assert losers(result) == {function}
    failed = [group.name for group in criterion(result, function).groups if group.status == "failed"]
    assert failed_groups in (None, failed)
    assert bool(failure(result, function).earlier_call) == ("static" in new)


@pytest.mark.parametrize(
    ("old", "new", "function"),
    [
        ("dtype=np.int64", "dtype=np.int32", EQUALISE),
        ("return Gx, Gy", "return Gx.reshape(L.shape[::-1]), Gy", SOBEL),
        ("    return table", "    table[0] = 0\n    return table", EQUALISE),
    ],
)
def test_a_mistake_in_python_loses_part_of_its_own_function(hsl, submit, old, new, function):
    result = hsl.grade(submit(edited(REFERENCE, (old, new)), "hsl.py"))
    assert (losers(result), criterion(result, function).status) == ({function}, "partial")
