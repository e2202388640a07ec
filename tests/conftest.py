import os
import shutil

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from grader.grading import Grader
from grader.rubric.load import load_rubric
from grader.sandbox.sandbox import Sandbox
from tests.browser import browser, open_page  # noqa: F401  (fixtures)
from tests.support import ROOT

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("quick")
# Hypothesis also draws the constants of whichever modules earlier tests have loaded, seed or no seed.
vars(providers)["_get_local_constants"] = providers.Constants


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """One cache for the whole run, shared by its parallel workers, and never the user's own."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRADER_CACHE", str(folder))
        patch.delenv("GRADER_WITHOUT", raising=False)
        yield folder


@pytest.fixture(scope="session", autouse=True)
def line_finder():
    """Hundreds of tests grade wrong code, and a search costs each a second. tests/repair puts it back."""
    real = Grader._with_suspects

    def strictly(*arguments):
        attempt = real(*arguments)
        assert not attempt.search_error
        return attempt

    strictly.lenient = real
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Grader, "_with_suspects", lambda *arguments: arguments[-1])
        yield strictly


@pytest.fixture(scope="session")
def sandbox(private_cache):
    with Sandbox() as shared:
        yield shared


@pytest.fixture(scope="session")
def hsl(sandbox):
    """A Grader of the bundled hsl assignment."""
    return Grader(load_rubric(ROOT / "rubrics" / "hsl.yaml"), sandbox=sandbox)


@pytest.fixture
def course(tmp_path):
    """A copy of the small course in tests/data/course, which a test may change."""
    return shutil.copytree(ROOT / "tests" / "data" / "course", tmp_path / "course")


@pytest.fixture(scope="session")
def mini(sandbox):
    """A Grader of that small course: three functions, a few tiny cases, short limits."""
    return Grader(load_rubric(ROOT / "tests" / "data" / "course" / "rubrics" / "mini.yaml"), sandbox=sandbox)


@pytest.fixture
def submit(tmp_path):
    """Saves text as a student's file, and gives its path."""

    def save(text, name="mini.py"):
        path = tmp_path / "submission" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return save
