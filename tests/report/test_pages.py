import jinja2
import pytest

from grader.report.html import render_report
from grader.report.pages import environment
from tests.report.samples import mixed_result


@pytest.fixture
def render_afresh(tmp_path, monkeypatch):
    """Draws as a new process would, with its cache in tmp_path/cache."""
    monkeypatch.setenv("GRADER_CACHE", str(tmp_path / "cache"))

    def render():
        environment.cache_clear()
        return render_report(mixed_result())

    yield render
    environment.cache_clear()


def test_templates_are_compiled_once(render_afresh, monkeypatch):
    first = render_afresh()
    monkeypatch.setattr(jinja2.Environment, "compile", lambda *_: pytest.fail("compiled again"))
    assert render_afresh() == first


def test_a_damaged_cache_changes_nothing(render_afresh, tmp_path):
    first = render_afresh()
    for path in (tmp_path / "cache" / "templates").iterdir():
        path.write_bytes(path.read_bytes()[:30])
    assert render_afresh() == first


def test_a_cache_that_cannot_be_written_is_done_without(render_afresh, tmp_path):
    (tmp_path / "cache").write_text("a file in the way")
    assert "Fix this next" in render_afresh()
