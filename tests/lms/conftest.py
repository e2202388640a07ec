import pytest

from grader.rubric.load import load_rubric
from tests.support import ROOT


@pytest.fixture(scope="session")
def rubric():
    return load_rubric(ROOT / "tests" / "data" / "course" / "rubrics" / "mini.yaml")
