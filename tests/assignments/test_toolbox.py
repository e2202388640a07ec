"""The toolbox rubric is fair in both directions. The audit covers its solutions and known mistakes."""

import random

import pytest

from tests.assignments.data.toolbox_ways import WAYS
from tests.assignments.in_process import scored
from tests.support import ROOT, criterion, edited


@pytest.fixture
def toolbox(grader_of):
    return grader_of("toolbox")


def test_there_are_ways_to_write_every_function(toolbox):
    assert list(WAYS) == [each.id for each in toolbox.rubric.functions]


def sampled(name):
    """A few of a function's ways, in which every option comes up."""
    seen = set()
    for title, way in random.Random(1).sample(sorted(WAYS[name].items()), len(WAYS[name])):
        if not seen.issuperset(way.keywords.items()):
            seen.update(way.keywords.items())
            yield title, way


@pytest.mark.parametrize("name", WAYS)
def test_an_honest_way_passes_every_case(toolbox, name):
    for title, way in sampled(name):
        assert scored(toolbox, name, lambda case, inputs, way=way: way(*inputs)).status == "passed", title


def test_a_dither_that_fails_by_chance_is_not_blamed_on_kept_state(toolbox, submit):
    """Noise that a whole row shares strays too far from the odds on some calls, and not on others."""
    source = edited(ROOT / "reference/toolbox/toolbox.py", ("0.5, image.shape)", "0.5, (len(image), 1, 1))"))
    dither = criterion(toolbox.grade(submit(source, "toolbox.py")), "random_dither")
    assert "not random in the right way" in dither.message
    assert "made alone" not in dither.message
