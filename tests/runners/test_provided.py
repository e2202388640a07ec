"""A course's own headers, sources and libraries, its flags, its leaks rule, and a reference in C."""

import shutil
import subprocess
import sys

import pytest

from grader import load_rubric
from grader.errors import RubricError
from grader.grading import Grader
from grader.report.terminal import summary
from grader.rubric.c.prototype import bare_code, prototype_in
from grader.runners.native.signature import difference
from grader.submission.model import SourceFile, Submission
from tests.support import ROOT, criterion, edited, failure, losers, mini_c

COURSE = ROOT / "tests" / "runners" / "data" / "tint"
REFERENCE = COURSE / "reference" / "tint" / "tint.c"


@pytest.fixture(scope="module")
def tint(sandbox):
    with Grader(load_rubric(COURSE / "rubrics" / "tint.yaml"), sandbox=sandbox) as grader:
        yield grader


@pytest.fixture
def changed(tmp_path, tint):
    """A Grader of the course with edits, by file. It keeps the gold unless told not to."""

    def grader(edits, *, gold=tint.gold):
        root = tmp_path / "course"
        shutil.copytree(COURSE, root, dirs_exist_ok=True)
        for name, replacements in edits.items():
            path = next(root.rglob(name)) if "/" not in name else root / name
            path.write_text(edited(path, *replacements))
        return Grader(load_rubric(root / "rubrics" / "tint.yaml"), gold=gold, sandbox=tint.sandbox)

    return grader


def test_a_reference_in_c_makes_gold_in_red_green_blue_order_from_a_struct_that_is_not(tint, submit):
    case = tint.gold.cases[0]
    given, expected = case.arguments["image"].astype(int), case.answer["image"]
    assert (expected[..., 0] == (given[..., 0] + case.arguments["amount"]).clip(0, 255)).all()
    assert (expected[..., 1:] == given[..., 1:]).all()
    python = """
def redden(image, amount):
    image[..., 0] = (image[..., 0].astype(int) + amount).clip(0, 255)

def measure(values):
    return sum(map(int, values)) / len(values), max(values)
"""
    assert tint.grade(submit(python, "tint.py")).score == 10


def test_a_student_s_copies_give_way_and_a_leak_names_its_line(tint, submit):
    submit("#error not the course's", "pixel.h")
    submit("int clamp(int value) { return 0; }", "clamp.c")
    result = tint.grade(submit(edited(REFERENCE, ("free(copy);", "")), "tint.c").parent)
    assert (result.score, losers(result)) == (9, {"measure"})
    deduction = criterion(result, "measure").groups[0].deduction
    assert "never freed 12 bytes in 1 block" in deduction.message
    assert "malloc(" in deduction.findings[0].code
    assert "deducted for a memory leak" in summary(result)


@pytest.mark.slow
def test_a_table_that_is_kept_is_no_leak_and_an_overrun_is_counted_in_pixels(tint, submit):
    keeps = ("free(copy);", "free(copy); { static int *kept; if (!kept) kept = malloc(8); }")
    result = tint.grade(submit(edited(REFERENCE, keeps, ("y < height", "y <= height")), "tint.c"))
    assert losers(result) == {"redden"}
    assert "image[20], out of bounds (image has 20 elements)" in criterion(result, "redden").message


@pytest.mark.slow
def test_the_rubric_s_flags_decide_what_compiles_but_not_for_the_grader_s_own_code(changed, submit):
    flags = ("file: tint.c", "file: tint.c, flags: [-ansi, -pedantic, -Wall, -Werror]")
    grader = changed({"tint.yaml": [flags, ("leak_deduction", "stray_deduction: 0.5\nleak_deduction")],
                      "tint.h": [("image[height][width]", "*image")]})  # fmt: skip
    right = edited(REFERENCE, ("image[height][width]", "*image"), ("[y][x]", "[y * width + x]"))
    stray = right.replace("free(copy);", "{ volatile int past = copy[count]; (void)past; } free(copy);")
    assert grader.grade(submit(stray, "tint.c")).score == 8
    result = grader.grade(submit(right.replace("free(copy);", "free(copy); { int unused; }"), "tint.c"))
    assert result.score == 0
    assert "unused variable" in result.problem


@pytest.mark.parametrize("file", ["clamp.c", "clamp.h"])
def test_a_course_s_file_that_does_not_compile_is_the_course_s_fault(changed, file):
    with pytest.raises(RubricError, match=rf"{file}.*does not compile"):
        changed({file: [("int clamp(", "int int clamp(")]}).grade(REFERENCE)


@pytest.mark.slow
def test_a_clash_that_shows_in_the_course_s_header_is_the_student_s(changed, submit):
    strict = changed({"tint.yaml": [("file: tint.c", "file: tint.c, flags: [-Wall, -Werror]")]})
    result = strict.grade(submit(f"double clamp;\n{REFERENCE.read_text()}", "tint.c"))
    assert (result.score, "does not compile" in result.problem) == (0, True)


@pytest.mark.slow
def test_a_rubric_can_let_a_student_s_header_stand(changed, submit):
    header = (COURSE / "student_template/tint/tint.h").read_text()
    submit(f"{header}\n#define FIRST 0\n", "tint.h")
    folder = submit(edited(REFERENCE, ("y = 0", "y = FIRST")), "tint.c").parent
    assert (
        changed({"tint.yaml": [("header: tint.h", "header: tint.h, own_header: true")]}).grade(folder).score
        == 10
    )


@pytest.mark.skipif(sys.platform != "linux", reason="the commands are Linux's")
@pytest.mark.slow
def test_a_library_that_is_built_already_is_linked(changed, tmp_path):
    changed({})
    folder = tmp_path / "course/student_template/tint"
    subprocess.run(["gcc", "-shared", "-fPIC", "lib/clamp.c", "-o", "libclamp.so"], cwd=folder, check=True)
    assert changed({"tint.yaml": [("lib/", "lib/clamp.h, libclamp.so")]}).grade(REFERENCE).score == 10


def test_a_reference_that_leaves_an_output_unwritten_makes_no_gold(changed):
    with pytest.raises(RubricError, match="measure gives another result each time"):
        changed({"reference/tint/tint.c": [("*mean = ", "total = ")]}, gold=None)


def test_a_header_whose_pixel_does_not_fit_is_an_error_of_the_rubric(changed):
    with pytest.raises(RubricError, match="TRIPLE has 4 members"):
        changed({"pixel.h": [("uint8_t tRed;", "uint8_t tRed, spare;")]})


def test_another_prototype_is_named_where_it_fails(mini, submit):
    text = mini_c().replace('#include "mini.h"', "#include <stdint.h>")
    result = mini.grade(submit(text.replace("const int32_t *values", "const double *values"), "mini.c"))
    assert losers(result) == {"total"}
    assert "`const double *values` as parameter 2" in failure(result, "total").message


@pytest.mark.parametrize(
    ("heading", "words"),
    [
        ("long total(unsigned n, int values[])", None),
        ("static int64_t total(size_t count, const Number *restrict values)", None),
        ("double total(int count, int *values)", "returns double"),
        ("void total(int count, int *values)", "returns void"),
        ("long total(int *values)", "takes 1 parameter, but is called with 2"),
        ("long total(int *values, int count)", "takes (values, count)"),
        ("long total(float n, int *v)", "`float n` as parameter 1"),
        ("long total(int n, unsigned char v[])", "parameter 2"),
    ],
)
def test_only_a_prototype_that_can_go_wrong_differs(mini, heading, words):
    main = SourceFile("mini.c", f"/* total(a) {{ */\n{heading}\n{{ return total(1, 2); }}")
    fault = difference(mini.rubric.function("total"), Submission("c", "mini.c", main))
    assert fault is None if words is None else words in fault.message


def test_parameters_are_read_with_or_without_names():
    code = bare_code("void f(unsigned char, struct px *, const P (*rows)[3], unsigned int n, P [][W]);")
    found = [(each.type, each.name, each.stars, each.lengths) for each in prototype_in(code, "f").parameters]
    assert found == [
        ("unsigned char", "", 0, ()),
        ("struct px", "", 1, ()),
        ("P", "rows", 0, ("", "3")),
        ("unsigned int", "n", 0, ()),
        ("P", "", 0, ("", "W")),
    ]
