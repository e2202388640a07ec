from functools import cache

import pytest

from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.support import ROOT


@pytest.fixture(scope="session")
def grader_of(sandbox):
    """Gives the Grader of a bundled assignment."""
    return cache(lambda name: Grader(load_rubric(ROOT / "rubrics" / f"{name}.yaml"), sandbox=sandbox))
