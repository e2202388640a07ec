import shlex

import pytest

from grader.apply.chain import read_chain
from grader.apply.steps import listing, load_steps
from grader.errors import RubricError, UsageError
from grader.rubric.load import load_rubric

STEPS = '''
from textwrap import dedent
from typing import Literal

def soft_blur(solution, picture, sigma: float = 3):
    """Soften."""

def move(solution, picture, x: int, y: int, how: Literal["near", "far"] = "near"): ...

def _helper(): ...
'''


@pytest.fixture
def steps_of(course):
    def load(text):
        (course / "reference/mini/steps.py").write_text(text)
        return load_steps(load_rubric(course / "rubrics/mini.yaml"))

    return load


def chain(line, steps):
    return [(link.step.name, *link.values) for link in read_chain(shlex.split(line), steps)]


def test_every_spelling_of_a_step_means_the_same(steps_of):
    steps = steps_of(STEPS)
    for spelling in (
        *(
            "move:-3,2,far",
            "move=-3,2,1",
            "move -3 2 far",
            "-move -3 2 FAR",
            "--MOVE=-3x2,far",
            "move:-3:2:far",
        ),
        *("'move(-3, 2, far)'", "'move -3.0 +2 far'", "move:how=far,y=2,-3", "move x=-3 2 how=far"),
    ):
        assert chain(f"softBlur {spelling} soft-blur .5", steps) == [
            ("soft_blur", 3),
            ("move", -3, 2, "far"),
            ("soft_blur", 0.5),
        ], spelling


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("soft_blur mvoe:1,2", "There is no step 'mvoe'. Did you mean 'move'?"),
        ("3", "There is no step '3'"),
        ("move:1", "move: Y is missing. Write move:X,Y[,HOW]"),
        ("soft_blur:1,2", "too many values"),
        ("move:1.5,2", "X must be a whole number, not '1.5'"),
        ("soft_blur:nan", "SIGMA must be a number"),
        ("soft_blur:1e99", "past the limit"),
        ("move:1,2,fra", "HOW cannot be 'fra'"),
        ("move:1,2,-1", "HOW cannot be '-1'"),
    ],
)
def test_a_wrong_step_is_refused(steps_of, line, words):
    with pytest.raises(UsageError) as error:
        chain(line, steps_of(STEPS))
    assert words in str(error.value)


def test_the_list_has_the_file_s_own_public_functions(steps_of):
    assert listing(steps_of(STEPS)).splitlines() == [
        "  soft_blur[:SIGMA]  Soften. SIGMA is 3 if not given.",
        "  move:X,Y[,HOW]     HOW is one of near, far; near if not given.",
    ]


@pytest.mark.parametrize("text", ["def f(picture): ...", "def f(solution, picture, size): ...", "def f(:"])
def test_a_wrong_declaration_is_refused_with_its_line(steps_of, text):
    with pytest.raises(RubricError, match=r"steps\.py:2: "):
        steps_of(f"\n{text}")


def test_a_course_with_no_steps_is_told_where_they_go(course):
    with pytest.raises(UsageError, match=r"mini has no steps.*steps\.py"):
        load_steps(load_rubric(course / "rubrics/mini.yaml"))
