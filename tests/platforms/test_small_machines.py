"""Whose fault it is, under real conditions: a small disk, and a cap on memory."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, mini_c, mini_python

RUBRIC = ROOT / "tests/data/course/rubrics/mini.yaml"


def grade_after(preamble, submission, folder, *wrapper):
    """Runs a line of shell, and then the command. Gives the run, and the score if one was stored."""
    command = [sys.executable, "-m", "grader", "grade", RUBRIC, submission, "-o", folder / "out"]
    run = subprocess.run(
        [*wrapper, "sh", "-c", f'{preamble} && exec "$@"', "sh", *command],
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
        check=False,
    )
    stored = folder / "out" / "result.json"
    return run, json.loads(stored.read_bytes())["score"] if stored.exists() else None


@pytest.mark.parametrize(
    ("size", "name", "text"),
    [
        ("96k", "mini.c", mini_c()),
        ("4m", "mini.py", mini_python("with open('copy', 'wb') as file:\n    file.write(bytes(5 << 20))")),
    ],
    ids=["building", "calling"],
)
def test_a_full_temporary_disk_gives_no_grade(submit, tmp_path, size, name, text):
    own_mounts = ("unshare", "--map-root-user", "--mount")
    if not shutil.which("unshare") or subprocess.run([*own_mounts, "true"], check=False).returncode:
        pytest.skip("No disk can be mounted here.")
    (disk := tmp_path / "disk").mkdir()
    preamble = f"mount -t tmpfs -o size={size} none {disk} && export TMPDIR={disk}"
    run, score = grade_after(preamble, submit(text, name), tmp_path, *own_mounts)
    assert (run.returncode, score) == (2, None)
    assert str(disk) in run.stderr
    assert "Traceback" not in run.stderr


def test_a_cap_on_address_space_costs_right_c_nothing(mini, submit, tmp_path):
    path = submit(mini_c(), "mini.c")
    assert mini.grade(path).score == 10  # The sanitised harness is now cached.
    assert grade_after("ulimit -v 4000000", path, tmp_path)[1] == 10


def test_memory_that_the_rubric_allows_and_the_machine_lacks_gives_no_grade(submit, tmp_path):
    path = submit(mini_python("bytes(100 << 20)"))
    run, score = grade_after("ulimit -d 150000", path, tmp_path)
    assert (run.returncode, score) == (2, None)
    assert "128 MB of memory" in run.stderr
