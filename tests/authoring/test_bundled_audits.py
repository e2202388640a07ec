import pytest

from grader.authoring.audit.run import audit
from grader.authoring.audit.text import audit_text
from grader.rubric.course import bundled_course
from grader.rubric.load import load_rubric

RUBRICS = bundled_course().rubric_files()


@pytest.mark.slow
@pytest.mark.parametrize("name", RUBRICS)
def test_each_bundled_rubric_is_sound(name, sandbox):
    seeds = 1 if name in ("toolbox", "parking") else 2  # A program starts a process for every call.
    found = audit(load_rubric(RUBRICS[name]), sandbox, seeds=seeds, mutants=name == "hsl")
    assert not found.faults, audit_text(found)
    if name == "hsl":  # No hole, no stale entry, and a hint for every mistake.
        assert not found.notes, audit_text(found)
