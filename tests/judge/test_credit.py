import pytest

from grader.grading import Grader
from grader.points import total
from grader.rubric.load import load_rubric
from tests.support import criterion, mini_python

MISTAKES = """
format: 1
mistakes:
  from-254:
    function: invert
    hint: White is 255.
    credit: 0.5
    edits: [{old: "255 - image", new: "254 - image"}]
"""


@pytest.fixture
def grader(course, sandbox):
    (course / "reference" / "mini" / "mistakes.yaml").write_text(MISTAKES)
    return Grader(load_rubric(course / "rubrics" / "mini.yaml"), sandbox=sandbox)


def test_a_known_mistake_keeps_its_credit(grader, submit):
    invert = criterion(grader.grade(submit(mini_python("return 254 - image"))), "invert")
    assert (invert.score, invert.status) == (2, "partial")
    assert total(group.score for group in invert.groups) == 2
