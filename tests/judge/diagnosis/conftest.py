import pytest
from msgspec.structs import replace

from grader.grading import Grader
from grader.values.model import LARGE


@pytest.fixture(scope="session")
def small_hsl(hsl):
    """hsl without its large case."""
    gold = replace(hsl.gold, cases=tuple(case for case in hsl.gold.cases if case.size <= LARGE))
    return Grader(hsl.rubric, gold=gold, sandbox=hsl.sandbox)
