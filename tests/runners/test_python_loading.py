"""Python files as students really write them."""

from importlib.util import find_spec
from textwrap import indent

import pytest

from grader.runners.python import runner
from tests.support import MINI, criterion, edited, losers, mini_python


@pytest.fixture(autouse=True)
def short_patience(monkeypatch):
    monkeypatch.setattr(runner, "STATEMENT", runner.STATEMENT._replace(cpu_seconds=0.4, waiting_seconds=0.2))


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("picture = open('lena.png', 'rb').read()", "FileNotFoundError"),
        ("import no_such_cv2", "not installed"),
        ("name = input('Which picture? ')", "EOFError"),
        ("import time; time.sleep(1000)", "while it waited"),
        ("while True: pass", "did not finish"),
        ("import sys; sys.exit(1)", "SystemExit"),
        ("import os; os._exit(0)", "exit status 0"),
        ("import ctypes; ctypes.string_at(0)", "segmentation fault"),
        ("huge = bytearray(1 << 40)", "out of memory"),
        ("import tkinter; tkinter.Tk().mainloop()", "failed with"),
        ("scale = np.float(2)", "has been removed"),
        ("import sys; path = sys.argv[1]", "IndexError"),
    ],
)
def test_a_top_level_statement_costs_no_function_around_it(mini, submit, statement, words):
    text = edited(MINI / "mini.py", ("def halve", f"{statement}\ndef halve"))
    result = mini.grade(submit(text))
    assert result.score == 10
    assert any(words in note.message and note.code == statement for note in result.notes), result.notes


@pytest.mark.parametrize(
    "text",
    [
        edited(MINI / "mini.py", ("import numpy as np", "import no_such_cv2, numpy as np")),
        edited(MINI / "mini.py", ("invert(image)", "invert(image: cv2.Mat) -> cv2.Mat")),
        mini_python() + "if __name__ == '__main__':\n    while True: pass\n",
        mini_python() + "halve = halve(np.ones((2, 2), int))\n",
        mini_python() + "import os\n" + "os._exit(0)\n" * 20,
        mini_python(
            "return TABLE[image]", "TABLE = np.zeros(256, int)\nfor n in range(256): TABLE[n] = 255 - n"
        ),
        "from __future__ import annotations\n"
        + mini_python("Top(1)", "import dataclasses\n@dataclasses.dataclass\nclass Top:\n    value: Unknown"),
    ],
    ids=["joint import", "annotation", "main guard", "rebound name", "many crashes", "table", "dataclass"],
)
def test_habits_that_cost_nothing(mini, submit, text):
    assert mini.grade(submit(text)).score == 10


def test_a_name_that_a_failed_statement_should_have_defined_points_back_at_it(mini, submit):
    result = mini.grade(submit(mini_python("no_such_cv2.imshow(image)", "import no_such_cv2")))
    assert losers(result) == {"invert"}
    assert "because line 4 of mini.py failed with ModuleNotFoundError" in criterion(result, "invert").message


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("print 'hello'", "This is Python 2"),
        ("x =\xa01", "non-breaking space"),
        ("```", "Markdown fence"),
        (r"p = 'C:\Users'", "backslash"),
        ("x = (1,", "SyntaxError"),
        ("return 1", "outside"),
    ],
)
def test_a_syntax_error_names_its_line_and_cause(mini, submit, line, words):
    result = mini.grade(submit(f"{mini_python()}\n{line}\n"))
    assert result.score == 0
    assert f"mini.py, line {mini_python().count(chr(10)) + 2}" in result.problem
    assert words in result.problem


def test_helpers_and_data_are_found_and_a_stray_random_hides_nothing(mini, submit):
    submit("import no_such_cv2\nTOP = int(open('top.txt').read())\n", "constants.py")
    submit("255", "top.txt")
    submit("raise SystemExit('not the real one')", "random.py")
    submit("raise SystemExit('not the real one')", "fractions.py")
    top = "import random, fractions\nfrom constants import TOP"
    main = submit(mini_python("random.random(), fractions.Fraction(1)\nreturn TOP - image", top))
    assert mini.grade(main.parent).score == 10


def test_code_that_uses_chance_gets_the_same_result_each_time(mini, submit):
    path = submit(
        mini_python(
            "print(random.random(), np.random.rand(), np.random.default_rng().random(), hash('a'))",
            "import random",
        )
    )
    assert mini.grade(path).printed == mini.grade(path).printed != ""


GUARD = "if __name__ == '__main__':\n"
FILLED = "    TABLE = []\n    for n in range(256):\n        TABLE.append(255 - n)\n    while True: pass\n"


@pytest.mark.parametrize(
    "text",
    [
        edited(MINI / "mini.py", ("import numpy as np", "try:\n import nil, numpy as np\nexcept: exit()")),
        mini_python("return np.array(TABLE)[image]") + GUARD + FILLED,
        GUARD + indent(mini_python(), "    "),
        "with open('lena.png') as file:\n" + indent(mini_python(), "    "),
        edited(MINI / "mini.py", ("invert(image)", "invert(image=lena)")),
        mini_python("max(1, 2), halve(image.copy())") + "max = halve = 3\n",
        mini_python(top="from numpy import *") + "from numpy import *\n",
    ],
    ids=["try", "table in guard", "all in guard", "with", "default", "hidden by data", "hidden by numpy"],
)
def test_the_script_around_the_functions_costs_them_nothing(mini, submit, text):
    assert mini.grade(submit(text)).score == 10


@pytest.mark.parametrize(
    ("top", "body"),
    [
        ("import matplotlib.pyplot as plt", "_, (a, b) = plt.subplots(1, 2); a.imshow(image); plt.show()"),
        ("import cv2", "cv2.imshow('a', image); cv2.waitKey(0); cv2.destroyAllWindows()"),
        ("from PIL import Image", "Image.new('L', (2, 2)).show(); display(image)"),
        ("from tqdm import tqdm", "assert list(tqdm([1, 2], desc='rows')) == [1, 2]"),
        ("from pylab import *", "imshow(zeros((2, 2))); show()"),
        ("try: import cv2\nexcept ImportError: cv2 = None", "if cv2: cv2.flip(image, 0)"),
    ],
)
def test_showing_a_picture_costs_nothing_whatever_is_installed(mini, submit, top, body):
    assert mini.grade(submit(mini_python(body, top))).score == 10


@pytest.mark.skipif(bool(find_spec("cv2")), reason="OpenCV is installed")
def test_a_missing_library_computes_nothing(mini, submit):
    result = mini.grade(submit(mini_python("return cv2.bitwise_not(image)", "import cv2")))
    assert losers(result) == {"invert"}
    assert "'cv2' is not installed" in criterion(result, "invert").message


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("from numpy import *\ndef other(image):", "It is not defined"),
        ("class Mini:\n  def invert(image):", "is not at the top level"),
        ("from nil import jit\n@jit\ndef invert(image):", "'nil' is not installed"),
        ("from time import clock\ndef invert(image):\n    clock()", "use time.perf_counter"),
    ],
)
def test_the_message_gives_the_first_cause(mini, submit, change, words):
    result = mini.grade(submit(edited(MINI / "mini.py", ("def invert(image):", change))))
    assert words in criterion(result, "invert").message


def test_a_helper_may_have_the_rubric_s_name(mini, submit):
    submit("TOP = 255", "mini.py")
    main = submit(mini_python("return TOP - image", "from mini import TOP"), "main.py")
    assert mini.grade(main.parent).score == 10


def test_a_function_may_save_over_what_was_handed_in_and_keep_a_breakpoint(mini, submit):
    submit(b"old", "out/inverse.png")
    for number in range(1001):
        submit(b"", f"frame{number}.png")
    body = "open('out/inverse.png', 'w').close(); breakpoint()"
    assert mini.grade(submit(mini_python(body)).parent).score == 10


def test_a_helper_is_found_in_a_folder_that_the_script_puts_on_its_path(mini, submit):
    submit("TOP = 255", "lib/constants.py")
    top = "import sys\nsys.path.append('lib')\nfrom constants import TOP"
    assert mini.grade(submit(mini_python("return TOP - image", top)).parent).score == 10


def test_work_may_come_as_a_script_for_each_question(mini, submit):
    first, start, second = mini_python().partition("def halve")
    submit(first, "question1.py")
    other = submit(f"import numpy as np\n{start}{second}", "question2.py")
    assert mini.grade(other.parent).score == 10
    other.rename(other.with_name("second part.py"))
    other.with_name("question1.py").rename(other.with_name("mini.py"))
    assert "second part.py was not graded" in mini.grade(other.parent).notes[0].message


def test_a_graded_name_may_be_set_under_the_test_for_main(mini, submit):
    text = edited(MINI / "mini.py", ("def invert", "def flip")) + f"invert = None\n{GUARD}    invert = flip\n"
    assert mini.grade(submit(text)).score == 10
