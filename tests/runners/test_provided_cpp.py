"""A course's own headers and sources, in C++ and in CUDA."""

import shutil
from pathlib import Path

import pytest

from grader import load_rubric
from grader.errors import RubricError
from grader.grading import Grader
from tests.programs.courses import rubric_in, written
from tests.support import edited, losers

pytestmark = pytest.mark.slow
HERE = Path(__file__).parent
NOT_THE_COURSES = "#error This copy is the student's.\n"


def rubric_with(course, folder, name, provided):
    """That of a copy of the course, which provides these files."""
    shutil.copytree(course, folder)
    written(folder / "student_template" / name, provided)
    path = folder / "rubrics" / f"{name}.yaml"
    path.write_text(f"{path.read_text()}\nfind_line: false\nprovided: [{', '.join(provided)}]\n")
    return load_rubric(path)


def test_a_program_on_pictures_is_built_with_the_courses_files(tmp_path, sandbox):
    course = HERE / "data" / "tool"
    own = {name: (course / "program" / name).read_text() for name in ("image.h", "image.cpp")}
    rubric = rubric_with(course, tmp_path / "course", "tool", own)
    main = {"main.cpp": (course / "program" / "main.cpp").read_text()}
    with Grader(rubric, sandbox=sandbox) as grader:
        alone = grader.grade(written(tmp_path / "alone", main))
        copies = grader.grade(written(tmp_path / "copies", main | dict.fromkeys(own, NOT_THE_COURSES)))
    assert (alone.score, copies.score) == (10, 10)


def test_a_cpp_driver_is_linked_with_the_students_class(tmp_path, sandbox):
    given = {
        "tally.h": "struct Tally { int sum = 0; void add(int n); };\n",
        "driver.cpp": '#include <cstdio>\n#include "tally.h"\n'
        'int main() { Tally t; for (int n; scanf("%d", &n) == 1;) t.add(n); printf("%d\\n", t.sum); }\n',
    }
    right = '#include "tally.h"\nvoid Tally::add(int n) { sum += n; }\n'
    text = (
        "find_line: false\nprovided: [tally.h, driver.cpp]\nprograms: {lab: {points: 2, stdin: [1 2, 4 4]}}"
    )
    with Grader(rubric_in(tmp_path, text, {"lab.cpp": right}, given), sandbox=sandbox) as grader:
        passed = grader.grade(written(tmp_path / "a", {"lab.cpp": right, "tally.h": NOT_THE_COURSES}))
        failed = grader.grade(written(tmp_path / "b", {"lab.cpp": right.replace("+=", "=")}))
    assert (passed.score, losers(failed), failed.problem) == (2, {"lab"}, "")


def test_a_cuda_lab_is_built_with_the_courses_files(tmp_path, sandbox):
    course = HERE / "cuda" / "data" / "course"
    solution = course / "reference" / "matmul" / "solutions" / "matmul.cu"
    text = solution.read_text()
    copying = text[text.index("float *onDevice") : text.index("int main")]
    given = {
        "support.h": "#pragma once\nfloat *onDevice(const float *host, int count);\n"
        "__device__ inline float times(float a, float b) { return a * b; }\n",
        "support.cu": f'#include "support.h"\n{copying}',
    }
    own = edited(
        solution,
        (copying, ""),
        ("#include <wb.h>", '#include <wb.h>\n#include "support.h"'),
        ("tileA[y][k] * tileB[k][x]", "times(tileA[y][k], tileB[k][x])"),
    )
    student = written(tmp_path / "student", {"matmul.cu": own, "support.h": NOT_THE_COURSES})
    with Grader(rubric_with(course, tmp_path / "course", "matmul", given), sandbox=sandbox) as grader:
        assert grader.grade(student).score == 10
        broken = rubric_with(course, tmp_path / "broken", "matmul", given | {"support.cu": "int int;\n"})
        with pytest.raises(RubricError, match=r"support\.cu.*does not compile"):
            Grader(broken, gold=grader.gold, sandbox=sandbox).grade(student)
