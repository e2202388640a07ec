from contextlib import closing

import pytest

from grader.classroom import digests
from grader.classroom.digests import setup_digest
from grader.classroom.running.tasks import Setup, Task, TaskRunner, Ungraded
from grader.rubric.load import load_rubric
from grader.submission.model import SourceFile, Submission


def test_the_graders_own_error_is_a_fault_and_the_next_task_runs(rubric):
    setup = Setup(rubric.path, 1, setup_digest(rubric, 1), (), unconfined=True)
    with closing(TaskRunner(setup)) as runner:
        fault = runner.run(Task("a", Submission("no such language", "a", SourceFile("a", ""))))
        assert isinstance(fault, Ungraded)
        assert fault.is_internal
        assert runner.run(Task("b", None, "Nothing here.")).result.problem == "Nothing here."


def test_a_worker_with_another_course_stops_the_run(rubric):
    fault = TaskRunner(Setup(rubric.path, 1, "another", (), unconfined=True)).run(Task("a", None, "x"))
    assert fault.stops_run


@pytest.mark.parametrize(
    ("file", "matters"),
    [
        ("reference/mini/helpers.py", True),
        ("student_template/mini/mini.h", True),
        ("package/judge.py", True),
        ("student_template/mini/README.md", True),
        ("reference/mini/__pycache__/mini.pyc", False),
        ("datasets/unused.png", False),
    ],
)
def test_what_causes_a_regrade(course, monkeypatch, file, matters):
    monkeypatch.setattr(digests, "_PACKAGE", course / "package")
    rubric = load_rubric(course / "rubrics" / "mini.yaml")
    before = setup_digest(rubric, 1)
    (course / file).parent.mkdir(exist_ok=True)
    (course / file).write_text("changed")
    assert (setup_digest(rubric, 1) != before) == matters


def test_the_seed_and_the_points_cause_a_regrade(course):
    rubric = load_rubric(course / "rubrics" / "mini.yaml")
    before = setup_digest(rubric, 1), setup_digest(rubric, 2)
    rubric.path.write_text(rubric.path.read_text().replace("share: 2", "share: 3"))
    assert len({*before, setup_digest(rubric, 1)}) == 3
