"""The doctor's verdicts. tests/platforms runs it in every language, on other machines."""

import re

import pytest

from grader.doctor.checks import Subject
from grader.doctor.examine import examine
from grader.errors import MachineError
from grader.rubric.load import load_rubric
from tests.support import edited, run_grader


def examined(course, *languages):
    """What it says, and its error if it raises one."""
    lines = []
    try:
        examine(Subject(load_rubric(course / "rubrics/mini.yaml"), languages), lines.append)
    except MachineError as error:
        return "\n".join(lines), str(error)
    return "\n".join(lines), ""


@pytest.fixture(autouse=True)
def fit_for_a_class(sandbox):
    if not {"landlock", "seccomp"} <= set(sandbox.layers):
        pytest.skip("this machine lacks Landlock or seccomp")


def test_a_sound_machine_is_trusted(course):
    done = run_grader("doctor", course / "rubrics/mini.yaml")
    assert done.returncode == 0, done.stdout + done.stderr
    for words in ("landlock, seccomp", "a crash has its line", "solutions/mini.c passes", "can be trusted"):
        assert words in done.stdout


def test_a_missing_compiler_is_a_fault_only_where_a_rubric_needs_it(course, tmp_path):
    alone = run_grader("doctor", cwd=tmp_path, PATH=str(tmp_path))
    assert (alone.returncode, len(re.findall("warning .* is not installed", alone.stdout))) == (0, 3)
    needed = run_grader("doctor", course / "rubrics/mini.yaml", PATH=str(tmp_path))
    assert needed.returncode == 2
    assert re.search("FAULT +c .*'gcc' is not installed .*install", needed.stdout)


def test_every_fault_is_listed_with_its_fix(course, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("GRADER_CACHE", str(tmp_path / "file" / "cache"))
    monkeypatch.setenv("GRADER_WITHOUT", "seccomp")
    # Right in the grader's own process, and wrong in a worker, which gets a clean environment.
    reference = course / "reference/mini/mini.py"
    slip = "def invert(image):\n    __import__('os').environ['GRADER_CACHE']\n"
    reference.write_text(edited(reference, ("def invert(image):\n", slip)))
    said, error = examined(course)
    assert error == "Grades cannot be trusted here. Fix: layers, mini."
    for words in ("Set GRADER_CACHE", "Take seccomp out of GRADER_WITHOUT", "mini.py loses points on invert"):
        assert words in said
