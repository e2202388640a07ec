"""Python files as students really write them."""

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
    [("print 'hello'", "This is Python 2"), ("x = (1,", "SyntaxError"), ("return 1", "outside")],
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
