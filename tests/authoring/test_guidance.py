"""What a beginner is told by a released repository, beyond the score."""

import os
import re
import subprocess
import sys

import pytest

from grader.self_check.check import students_work
from grader.self_check.repository import open_repository
from tests.authoring.releases import SOLUTION, release
from tests.support import ROOT


@pytest.mark.parametrize("name", ["brighten (1).py", "brighten.py.txt", "brighten.py"])
def test_work_beside_the_untouched_starter_is_named(repository, name):
    (repository / name).write_text(SOLUTION)
    notes = [each.message for each in students_work(open_repository(repository)).notes]
    expected = f"The file that was checked is {name}. Rename it to brighten.py."
    assert notes == ([] if name == "brighten.py" else [expected])


def test_a_terminal_is_told_that_the_check_has_begun(repository):
    screen, terminal = os.openpty()
    with os.fdopen(screen, "rb", buffering=0) as shown, os.fdopen(terminal, "wb") as errors:
        command = [sys.executable, "-m", "grader", "check", repository]
        subprocess.run(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=errors, check=False)
        errors.write(b"\n")
        errors.flush()
        assert shown.readline().startswith(b"Checking your work.")


def test_the_guide_of_a_c_release_leads_to_the_python_starter(course, tmp_path):
    (course / "student_template/mini/README.md").write_text("# Mini")
    (course / "student_template/mini/mini.c").write_text("")
    release(course / "rubrics/mini.yaml", out := tmp_path / "mini", "c")
    starter = re.search("in Python instead, copy `(.+?)`", (out / "README.md").read_text())[1]
    (out / "mini.py").write_text((out / starter).read_text() + "\ndef total(values):\n    return 0\n")
    assert students_work(open_repository(out)).language == "python"
