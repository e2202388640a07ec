"""Right output with an access out of bounds: a deduction if the rubric sets one and it is harmless."""

import pytest

from grader import load_rubric
from grader.errors import RubricError
from grader.grading import Grader
from grader.report.plain import criterion_text
from grader.report.views import student_view
from grader.runners.native import harness
from tests.support import MINI, criterion, edited, failure, mini_c

BODY_LINE = 8
RIGHT = "for (int i = 0; i < height * width; i++) inverse[i] = 255 - image[i];"
EVERY_KIND = """
    volatile int v = image[height * width] + image[-1] + image[height * width + 20000];
    inverse[height * width] = inverse[-width] = 7;
    int local[4] = {0}; v = local[3 + !!width]; local[3 + !!width] = 1;
    static const int fixed[3] = {1, 2, 3}; v = fixed[2 + !!width];
    char *own = realloc(calloc(1, 1), width); own[-1] = own[width]; memset(own, 0, width + 9); free(own);
"""


@pytest.fixture
def lenient(course, sandbox):
    def load(*edits):
        path = course / "rubrics/mini.yaml"
        path.write_text(edited(path, ("total: 10", "total: 10\nstray_deduction: 0.25"), *edits))
        return Grader(load_rubric(path), sandbox=sandbox)

    return load


def test_harmless_accesses_cost_the_deduction_and_nothing_that_needs_the_function(lenient, submit):
    grader = lenient(("  halve:\n", "  halve:\n    needs: [invert]\n"))
    result = grader.grade(submit(mini_c(" ".join(EVERY_KIND.split()), "#include <string.h>"), "mini.c"))
    invert = criterion(result, "invert")
    assert (result.score, invert.status) == (9, "partial")
    assert [group.deduction.points for group in invert.groups] == [0.5, 0.25, 0.25]
    assert "Every result was right, but it read image[" in invert.message
    assert invert.groups[0].deduction.findings[0].line == BODY_LINE
    assert "a deduction of 1\n" in criterion_text(result, invert)


@pytest.mark.parametrize(
    "body",
    [
        f"{RIGHT} inverse[0] += image[height * width]; return;",
        "char *own = malloc(width); own[width] = 5; if (own[width] != 5) return;",
        "volatile int v = image[-1]; char *own = malloc(4); free(own); own[0] = 1;",
        "volatile int v = image[height * width]; ((uint8_t *)image)[0] = image[0];",
    ],
    ids=["used", "written-and-read-back", "then-after-free", "then-const"],
)
def test_an_access_that_matters_fails(lenient, submit, body):
    result = lenient().grade(submit(mini_c(body), "mini.c"))
    assert result.score == 6
    assert "out of bounds" in failure(result, "invert").message


def test_an_access_on_a_hidden_case_costs_in_that_group_and_tells_nothing(lenient, submit):
    result = lenient().grade(submit(mini_c("volatile int v = image[width == 11 ? 143 : 0];"), "mini.c"))
    assert result.score == 9.75
    assert "image[143]" in criterion(result, "invert").message
    assert "143" not in repr(student_view(result).criteria)


def test_the_deduction_needs_no_sanitiser(lenient, submit, monkeypatch):
    monkeypatch.setattr(harness, "_FLAG_CHOICES", (("-fsanitize=none-such",), ()))
    assert lenient().grade(submit(mini_c("volatile int v = image[height * width];"), "mini.c")).score == 9


def test_a_deduction_is_a_share(lenient):
    with pytest.raises(RubricError, match="`stray_deduction` is 10, but must be a share from 0 to 1"):
        lenient(("0.25", "10"))


def test_a_near_miss_of_a_name_is_named(mini, submit):
    source = edited(MINI / "solutions/mini.c", ("void invert(", "void in_Vert("))
    result = mini.grade(submit(source, "mini.c"))
    assert "You define in_Vert: did you mean invert?" in criterion(result, "invert").message
