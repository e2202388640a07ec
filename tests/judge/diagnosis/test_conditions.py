"""Conditions are true of every call, and are not found in failures that fall at random."""

import random

import pytest

from grader.judge.diagnosis.conditions import Observation, condition_of
from grader.values.features import features_of_inputs


def calls(count=45):
    draw = random.Random(3)
    lists = [[], [4], *([draw.randint(-3, 9) for _ in range(draw.randint(2, 7))] for _ in range(count - 2))]
    return [{"values": each, "k": 1 + at % 6} for at, each in enumerate(lists)]


def described(inputs):
    return list(features_of_inputs({f"`{name}`": value for name, value in inputs.items()}))


def condition(fails, inputs=None, shown=None):
    observations = [Observation(described(each), fails(**each)) for each in inputs or calls()]
    return condition_of(observations, shown and described(shown))


@pytest.mark.parametrize(
    ("fails", "words"),
    [
        (lambda values, k: not values, "`values` is empty"),
        (lambda values, k: k > 4, "`k` is above 4"),
        (lambda values, k: k == 3, "`k` is 3"),
        (lambda values, k: len(values) > 5, "`values` has more than 5 items"),
        (lambda values, k: len(set(values)) < len(values), "`values` has a value more than once"),
        (lambda values, k: k in values, "`k` is in `values`"),
        (lambda values, k: not values or k in values, "`values` is empty or `k` is in `values`"),
        (lambda values, k: min(values, default=0) < 0 and values[0] != 7, "`values` has a negative number"),
    ],
)
def test_the_condition_is_named(fails, words):
    assert condition(fails) == words


def test_a_bound_is_a_value_that_passed():
    inputs = [{"factor": each} for each in (0.25, 0.5, 1.5, 4.5) * 5]
    assert condition(lambda factor: factor > 1, inputs) == "`factor` is above 0.5"


def test_too_few_calls_show_nothing():
    assert condition(lambda values, k: not values, calls(5)) == ""


def test_it_must_hold_of_the_input_that_is_shown():
    assert condition(lambda values, k: k > 4, shown={"values": [1], "k": 5}) == "`k` is above 4"
    assert condition(lambda values, k: k > 4, shown={"values": [1], "k": 2}) == ""


def test_failures_at_random_seldom_get_one():
    draw, features = random.Random(1), [described(each) for each in calls()]
    chosen = (set(draw.sample(range(len(features)), 1 + trial % 10)) for trial in range(200))
    found = [
        condition_of([Observation(each, at in own) for at, each in enumerate(features)]) for own in chosen
    ]
    assert sum(map(bool, found)) <= 4
