"""The toolbox rubric is fair in both directions. The audit covers its solutions and known mistakes."""

import random

import numpy as np
import pytest

from grader.values.arrays.shapes import plain
from grader.values.kinds import compare
from tests.assignments.data.toolbox_ways import WAYS
from tests.support import ROOT, criterion, edited

WAYS_TRIED = 8
LAZY = {
    "the input": lambda image, expected: image,
    "zeros": lambda image, expected: 0 * expected,
    "white": lambda image, expected: 0 * expected + 255,
    "nothing": lambda image, expected: image[:0],
}


@pytest.fixture
def toolbox(grader_of):
    return grader_of("toolbox")


def failing(toolbox, name, solve):
    """The cases that `solve(case, inputs)` gets wrong."""
    (function,) = (each for each in toolbox.rubric.functions if each.id == name)
    for case in (case for case in toolbox.gold.cases if case.function == name):
        yours = solve(case, [plain(case.arguments[each.name]) for each in function.inputs])
        if compare(case, {function.outputs[0].name: np.asarray(yours)}, function):
            yield case


def test_there_are_ways_to_write_every_function(toolbox):
    assert list(WAYS) == [each.id for each in toolbox.rubric.functions]


@pytest.mark.parametrize("name", WAYS)
def test_an_honest_way_passes_every_case(toolbox, name):
    for title, way in random.Random(1).sample(sorted(WAYS[name].items()), min(WAYS_TRIED, len(WAYS[name]))):
        wrong = failing(toolbox, name, lambda case, inputs, way=way: way(*inputs))
        assert [case.label for case in wrong] == [], title


@pytest.mark.parametrize("name", WAYS)
@pytest.mark.parametrize("habit", LAZY)
def test_doing_nothing_fails_the_group_that_gates_the_others(toolbox, name, habit):
    def solve(case, inputs):
        (expected,) = case.answers[0].values()
        return LAZY[habit](inputs[0], expected.value)

    assert next(failing(toolbox, name, solve)).group == "ordinary"


def test_a_dither_that_fails_by_chance_is_not_blamed_on_kept_state(toolbox, submit):
    """Noise that a whole row shares strays too far from the odds on some calls, and not on others."""
    source = edited(ROOT / "reference/toolbox/toolbox.py", ("0.5, image.shape)", "0.5, (len(image), 1, 1))"))
    dither = criterion(toolbox.grade(submit(source, "toolbox.py")), "random_dither")
    assert "not random in the right way" in dither.message
    assert "made alone" not in dither.message
