import shutil
import subprocess
import sys

import pytest

from grader.grading import Grader
from grader.report.html import render_report
from grader.report.plain import criterion_text
from grader.rubric.load import load_rubric
from grader.runners.python.runner import PythonRunner
from grader.values.arrays.diagnosis.shrink import MAX_CALLS
from tests.support import MINI, ROOT, criterion, edited, failure, losers, mini_c, mini_python

HSL = ROOT / "reference" / "hsl"


def pasted(path, lines):
    """What a student sees who does as the report says."""
    if path.suffix == ".py":
        path.with_name("pasted.py").write_text(f"{path.read_text()}\n\n{lines.code}\n")
        command = [sys.executable, "pasted.py"]
    else:
        path.with_name("reproduce.c").write_text(lines.code)
        command = ["sh", "-c", lines.how.partition("run: ")[2]]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr


def assert_shows_the_wrong_value(path, smallest):
    """The lines print the value that the grader saw, and the one that is due."""
    yours, _, expected = pasted(path, smallest.reproduction).splitlines()[-1].partition(" and should be ")
    yours = yours.rpartition(" is ")[2]
    assert yours != expected
    assert f" is {yours}" in smallest.message
    assert f"expected {expected}." in smallest.message


@pytest.mark.parametrize(
    ("solution", "file", "edits"),
    [
        (
            "hsl.py",
            "hsl.py",
            [("3 * C + B", "4 * C + B"), ("2 * down", "3 * down"), ("511 * K", "400 * K")],
        ),
        (
            "solutions/mp6.c",
            "mp6.c",
            [("3 * C + B", "4 * C + B"), ("2 * (above[0]", "3 * (above[0]"), ("511 * table", "400 * table")],
        ),
    ],
)
def test_a_photograph_shrinks_to_what_the_function_needs(small_hsl, submit, solution, file, edits):
    path = submit(edited(HSL / solution, *edits), file)
    result = small_hsl.grade(path)
    shutil.copy(ROOT / "student_template/hsl/mp6.h", path.parent)
    sizes = {"convert_RGB_to_HSL": "1x1", "compute_sobel_kernels": "3x3", "equalize_intensities": "1x1"}
    assert losers(result) == sizes.keys()
    for name, size in sizes.items():
        smallest = failure(result, name).smallest
        assert f"a {size} part of " in smallest.message
        assert_shows_the_wrong_value(path, smallest)


@pytest.mark.parametrize(
    ("body", "size", "seen"),
    [
        ("image[:, 1:][0, 2:].size and 1 / 0", "4x1", "ZeroDivisionError"),
        ("return np.zeros((9, 9))", "1x1", "inverse has the shape (9, 9) and should have (1, 1)"),
        ("return 'text'", "1x1", "It returned 'text'"),
        ("image //= 255; return image", "1x1", "After the call:  [[0]]"),
    ],
)
def test_the_kind_of_failure_is_kept_and_shown(mini, submit, body, size, seen):
    path = submit(mini_python(body))
    smallest = failure(mini.grade(path), "invert").smallest
    assert f"{size} part of" in smallest.message
    assert seen in pasted(path, smallest.reproduction)


def test_another_crash_on_a_tiny_input_is_not_followed(mini, submit):
    smallest = failure(mini.grade(submit(mini_python("image[1, 2]; return image"))), "invert").smallest
    assert "a 3x2 part of" in smallest.message
    assert "IndexError" not in smallest.message


def test_in_place_outputs_and_returned_numbers(mini, submit):
    edits = [("return image // 2", "image //= 3"), ("np.sum(values)", "np.sum(values[:2])")]
    path = submit(edited(MINI / "mini.py", *edits))
    result = mini.grade(path)
    assert_shows_the_wrong_value(path, failure(result, "halve").smallest)
    assert "result is 3 and should be 6" in pasted(path, failure(result, "total").smallest.reproduction)


@pytest.mark.parametrize("body", ["return image // 3, 7", "image //= 3; return 7", "image //= 2; return 8"])
def test_an_in_place_output_beside_a_returned_one(course, sandbox, submit, body):
    rubric, reference = course / "rubrics/mini.yaml", course / "reference/mini/mini.py"
    rubric.write_text(edited(rubric, ("  total:", "    returns: int\n  total:")))
    path = submit(edited(reference, ("return image // 2", body)))
    reference.write_text(edited(reference, ("image // 2", "image // 2, 7")))
    result = Grader(load_rubric(rubric), sandbox=sandbox).grade(path)
    assert_shows_the_wrong_value(path, failure(result, "halve").smallest)


def test_c_crashes_again_even_beside_a_main_of_its_own(mini, submit):
    path = submit(mini_c("inverse[height * width] = 0;", "int main(void) { return 0; }"), "mini.c")
    lines = failure(mini.grade(path), "invert").smallest.reproduction
    shutil.copy(mini.rubric.template_folder / "mini.h", path.parent)
    assert "AddressSanitizer: stack-buffer-overflow" in pasted(path, lines)


def test_kept_state_is_shown_by_calling_twice(mini, submit):
    path = submit(mini_python("calls.append(1); return 256 - len(calls) - image", "calls = []"))
    smallest = failure(mini.grade(path), "invert").smallest
    assert smallest.message.startswith("The second of two equal calls fails.")
    assert_shows_the_wrong_value(path, smallest)


@pytest.mark.parametrize("reference", ["absent", "another"])
def test_without_the_reference_the_smallest_public_case_serves(mini, course, submit, reference):
    file = course / "reference/mini/mini.py"
    file.unlink() if reference == "absent" else file.write_text(edited(file, ("255 - image", "image")))
    grader = Grader(load_rubric(course / "rubrics/mini.yaml"), gold=mini.gold, sandbox=mini.sandbox)
    path = submit(mini_python("return 256 - image.astype(int)"))
    found = failure(grader.grade(path), "invert")
    assert "On noise 1x5," in found.smallest.message
    assert "1 too high" in found.advice
    assert_shows_the_wrong_value(path, found.smallest)


def test_the_search_is_bounded_and_repeatable(small_hsl, submit, monkeypatch):
    path = submit(edited(HSL / "hsl.py", ("P = L.size", "P = L.size + (L.size > 1500)")), "hsl.py")
    first = small_hsl.grade(path)
    made, call = [], PythonRunner.call
    monkeypatch.setattr(PythonRunner, "call", lambda *given: made.append(given) or call(*given))
    monkeypatch.setattr(PythonRunner, "call_in_a_row", lambda *_: [])
    second = small_hsl.grade(path)
    assert first.criteria == second.criteria
    twins = sum(each[2].case in small_hsl.gold.twins for each in made)
    assert 10 < len(made) - second.calls - twins <= MAX_CALLS + 5
    assert failure(second, "equalize_intensities").smallest.reproduction is None  # Too long to paste.


def test_reports_show_it(mini, submit):
    result = mini.grade(submit(mini_python("return image")))
    for text in (render_report(result), criterion_text(result, criterion(result, "invert"))):
        assert "a 1x1 part of noise 6x6" in text
        assert "Paste this at the end of mini.py" in text
        assert "result = invert(image)" in text
