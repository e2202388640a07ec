"""A result names places as the student has them."""

import json

import msgspec
import pytest

from grader.report.text import place_of
from tests.support import criterion, failure, mini_c, mini_python


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("bad.c", mini_c("int unused; abort();")),
        ("bad.c", mini_c("int x = ;")),
        ("bad.py", mini_python("1 / 0", "import nil")),
        ("bad.py", mini_python("x = (")),
    ],
    ids=["crash", "compile error", "exception", "syntax error"],
)
def test_the_rubric_s_name_for_the_file_shows_nowhere(mini, submit, name, text):
    result = mini.grade(submit(text, name))
    assert name in criterion(result, "invert").message
    assert name.replace("bad", "mini").encode() not in msgspec.json.encode(result)


def test_a_name_that_holds_the_rubric_s_is_left_whole(mini, submit):
    result = mini.grade(submit(mini_python("1 / 0"), "my mini.py"))
    assert "of my mini.py." in criterion(result, "invert").message
    assert "end of my mini.py," in failure(result, "invert").smallest.reproduction.how


def test_a_notebook_s_lines_count_within_their_cell(mini, submit):
    cells = [
        ("markdown", "My\nintro"),
        ("code", "from __future__ import annotations\n%matplotlib inline"),
        ("code", "def halve(image):\n    print 'old'"),
        ("code", "\ndef invert(image):\n    return 1 / 0"),
    ]
    text = json.dumps({"cells": [{"cell_type": kind, "source": source} for kind, source in cells]})
    result = mini.grade(submit(text, "HW 1.ipynb"))
    assert "at line 3 of cell 4 of HW 1.ipynb" in criterion(result, "invert").message
    assert place_of(failure(result, "invert").findings[0]) == "HW 1.ipynb, cell 4, line 3"
    assert "Cell 3 of HW 1.ipynb was left out" in criterion(result, "halve").message
