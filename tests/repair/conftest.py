import pytest

from grader.grading import Grader


@pytest.fixture(scope="module", autouse=True)
def searching(line_finder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Grader, "_with_suspects", line_finder)
        yield
