"""A function's `partly_right`, and a group's own `compare`."""

import pytest

from grader.errors import RubricError
from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.support import criterion, edited, mini_python

PARTLY = ("  invert:\n", "  invert:\n    partly_right: 0.5\n")


@pytest.fixture
def invert(course, sandbox, submit):
    """Grades `invert` with `body` run first, under the small course's rubric with these edits."""

    def grade(body, *edits):
        path = course / "rubrics" / "mini.yaml"
        path.write_text(edited(path, *edits))
        return criterion(
            Grader(load_rubric(path), sandbox=sandbox).grade(submit(mini_python(body))), "invert"
        )

    return grade


@pytest.mark.parametrize(
    ("body", "least", "most"),
    [
        ("return 256 - image.astype(int)", 2, 2),
        ("return np.where(np.arange(image.size).reshape(image.shape) % 2, 255 - image, np.nan)", 0.6, 1.2),
        ("return (255 - image)[:, :-1]", 1.4, 1.8),
        ("return image", 0, 0),
        ("return np.full(image.shape, 128)", 0, 0),
        ("return np.full(image.shape, 1e308)", 0, 0),
        ("return (255 - image).ravel()", 0, 0),
        ("raise ValueError", 0, 0),
    ],
)
def test_the_points_follow_how_far_the_outputs_have_come(invert, body, least, most):
    result = invert(body, PARTLY)
    assert least <= result.score <= most
    assert result.status == ("partial" if most else "failed")
    assert ("partly right" in result.message) == bool(most)
    assert sum(group.score for group in result.groups) == pytest.approx(result.score)


@pytest.mark.parametrize("edits", [(), (PARTLY, ("  invert:\n", "  invert:\n    all_or_nothing: true\n"))])
def test_only_a_rubric_that_asks_gives_them(invert, edits):
    assert invert("return 256 - image.astype(int)", *edits).score == 0


def test_groups_that_earn_more_keep_it(invert):
    assert invert("if len(image) == 13: return image", PARTLY).score == 3


def test_a_group_s_comparison_replaces_the_function_s(invert):
    result = invert(
        "return (255 - image) ^ 1", ("    share: 2\n", "    share: 2\n    compare: {tolerance: 1}\n")
    )
    assert [group.status for group in result.groups] == ["passed", "failed", "failed"]


def test_a_group_cannot_ask_for_a_review(invert):
    with pytest.raises(RubricError, match=r"mini\.yaml:\d+: `check` and `review` belong"):
        invert("", ("    share: 2\n", "    share: 2\n    compare: {review: true}\n"))
