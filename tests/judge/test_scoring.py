import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader import load_rubric
from grader.grading import Grader
from grader.points import total
from grader.values.arrays.compare import wrong_values
from grader.values.arrays.model import Expected
from tests.support import MINI, criterion, edited, failure, mini_python

ONLY_SQUARE = mini_python("assert image.shape[0] == image.shape[1]")


@pytest.fixture
def grade_with(course, sandbox, submit):
    def run(text, *replacements):
        path = course / "rubrics/mini.yaml"
        path.write_text(edited(path, ("total: 10\n", ""), *replacements))
        return Grader(load_rubric(path), sandbox=sandbox).grade(submit(text))

    return run


def test_a_group_earns_its_share(mini, submit):
    invert = criterion(mini.grade(submit(ONLY_SQUARE)), "invert")
    assert (invert.score, invert.status) == (2, "partial")


def test_nothing_is_earned_until_the_first_group_passes(mini, submit):
    invert = criterion(mini.grade(submit(mini_python("assert image.shape != (6, 6)"))), "invert")
    assert (invert.score, invert.status) == (0, "failed")
    assert [group.status for group in invert.groups] == ["failed", "blocked", "blocked"]


def test_all_or_nothing(grade_with):
    assert grade_with(ONLY_SQUARE, ("  invert:\n", "  invert:\n    all_or_nothing: true\n")).score == 6


def test_tenths_add_up_exactly(grade_with):
    result = grade_with(
        mini_python(), ("points: 4", "points: 0.1"), ("points: 2", "points: 0.1"), ("share: 2", "share: 1")
    )
    assert result.score == result.max_score == 0.3


@given(st.lists(st.integers(0, 10_000), max_size=30))
def test_any_hundredths_add_up_exactly(hundredths):
    assert total(each / 100 for each in hundredths) == sum(hundredths) / 100


@pytest.mark.parametrize(("text", "status"), [(mini_python(), "passed"), (ONLY_SQUARE, "failed")])
def test_a_criterion_may_be_worth_nothing(grade_with, text, status):
    result = grade_with(text, ("points: 4", "points: 0"), ("points: 2", "points: 0"))
    assert (result.score, result.max_score, criterion(result, "invert").status) == (0, 0, status)


def test_extra_credit_is_left_out_of_the_maximum(grade_with):
    result = grade_with(mini_python(), ("  total:\n", "  total:\n    extra_credit: true\n"))
    assert (result.score, result.max_score) == (10, 8)


def test_needs_are_followed_through_a_chain(grade_with):
    result = grade_with(
        ONLY_SQUARE,
        ("  halve:\n", "  halve:\n    needs: total\n"),
        ("  total:\n", "  total:\n    needs: invert\n"),
    )
    assert [(each.score, each.waits_on) for each in result.criteria] == [
        (2, ()),
        (0, ("total",)),
        (0, ("invert",)),
    ]


def test_a_manual_criterion_awaits_review_with_no_points(grade_with):
    result = grade_with(
        mini_python(), ("functions:\n", "criteria: {essay: {points: 5, manual: true}}\nfunctions:\n")
    )
    assert (result.score, result.max_score, criterion(result, "essay").status) == (10, 15, "review")


def test_a_lone_wrong_value_at_the_end_is_the_one_shown(mini, submit):
    result = mini.grade(
        submit(
            edited(
                MINI / "mini.py", ("return 255 - image", "out = 255 - image; out[-1, -1] ^= 1; return out")
            )
        )
    )
    shown = failure(result, "invert")
    assert (shown.first_wrong.index, shown.wrong_count, shown.compared_count) == ((5, 5), 1, 36)
    assert int(shown.first_wrong.expected) == 255 - int(dict(shown.first_wrong.inputs)["image"])


@pytest.mark.parametrize(
    ("settings", "yours", "wrong"),
    [
        ({}, [0, 10, 255], []),
        ({}, [0.0, 10.5, np.nan], [1, 2]),
        ({"tolerance": 1}, [1, 9, 254], []),
        ({"tolerance": 1}, [-1, 10.5, 256], [0, 1, 2]),
        ({"tolerance": 1}, [2, 8, np.inf], [0, 1, 2]),
        ({"low": np.array([0, 8, 255]), "high": np.array([0, 10, 255])}, [1, 8, 255], [0]),
        ({"either": (np.array([5, 5, 5]),)}, [5, 7, 255], [1]),
        ({"border": 1}, [np.nan, 11, 7], [1]),
        ({"border": 5}, [9, 9, 9], []),
        ({"ignore": np.array([False, True, False])}, [1, 1, 255], [0]),
    ],
)
def test_comparisons(settings, yours, wrong):
    expected = Expected(np.array([0, 10, 255], np.uint8), **settings)
    assert np.flatnonzero(wrong_values(expected, np.array(yours))).tolist() == wrong
