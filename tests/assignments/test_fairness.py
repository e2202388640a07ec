"""Right code loses nothing, and doing nothing earns nothing. The audit covers the known mistakes."""

import pytest

from tests.assignments.variations import every, variations
from tests.support import losers


@pytest.mark.parametrize(("name", "title"), every("right"))
def test_a_right_variation_passes_every_function(grader_of, submit, name, title):
    result = grader_of(name).grade(submit(variations(name, "right")[title], f"{name}.py"))
    assert [each.message for each in result.criteria if each.groups and each.status != "passed"] == []
    assert not result.problem
    assert not losers(result)


@pytest.mark.parametrize(("name", "title"), every("lazy"))
def test_doing_nothing_earns_no_function_a_point(grader_of, submit, name, title):
    result = grader_of(name).grade(submit(variations(name, "lazy")[title], f"{name}.py"))
    assert result.calls
    assert {each.score for each in result.criteria if each.groups} == {0}
