"""A class in two languages, in which one criterion is worth more in CUDA and the other is left out."""

import shutil

import pytest

from grader.errors import UsageError
from tests.classroom.conftest import Classroom
from tests.runners.cuda.labs import DATA
from tests.support import edited

SECOND_FUNCTION = """functions:
  twice: {points: 5, parameters: {n: int}, returns: int, inputs: {n: 3}}
"""


def test_a_class_in_python_and_cuda(tmp_path):
    course = shutil.copytree(DATA / "course", tmp_path / "course")
    classroom, reference = Classroom(course, tmp_path), course / "reference" / "matmul" / "matmul.py"
    classroom.rubric = course / "rubrics" / "matmul.yaml"
    languages = ("languages:\n", "languages:\n  python: {file: matmul.py}\n")
    classroom.rubric.write_text(edited(classroom.rubric, languages, ("functions:\n", SECOND_FUNCTION)))
    reference.write_text(reference.read_text() + "\n\ndef twice(n):\n    return 2 * n\n")
    unsupported = "__global__ void k() { __syncwarp(); }\nint main() {}"
    solution = (reference.parent / "solutions" / "matmul.cu").read_text()
    classroom.hand_in(
        {"a/matmul.py": reference.read_text(), "b/matmul.cu": solution, "c/lab.cu": unsupported}
    )

    classroom.grade()
    rows = classroom.grades()
    assert [(row["status"], row["twice"], row["multiply"], row["score"]) for row in rows.values()] == [
        ("graded", "5", "9", "15"),
        ("graded", "", "14", "15"),
        ("provisional", "", "0", "0"),
    ]
    assert 'max="14"' in (classroom.output / "index.html").read_text(encoding="utf-8")

    classroom.override("c,multiply,12")
    classroom.grade()
    assert classroom.scores()["c"] == "12"
    for line, words in [("a,multiply,12", "from 0 to 9"), ("b,twice,1", "has only: multiply, warnings")]:
        classroom.override(line)
        with pytest.raises(UsageError, match=words):
            classroom.grade()
