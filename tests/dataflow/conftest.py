import importlib

import pytest

from grader.rubric.rules import Scoped
from tests.style.spellings import code_of


@pytest.fixture(scope="session")
def verdict_on():
    """Runs a data-flow rule on an entry in the format of data/README.md."""

    def verdict(rule, entry):
        check = importlib.import_module(f"grader.style.rules.{rule}").check
        return check(code_of(entry), Scoped(functions=tuple(entry["functions"])))

    return verdict
