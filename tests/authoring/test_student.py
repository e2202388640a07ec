"""A student's path: a clone of a release, and a new, empty virtual environment."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml

from tests.authoring.releases import release
from tests.support import ROOT, edited

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("student")]
REFERENCE = ROOT / "reference/hsl/hsl.py"
GIT = ["git", "-c", "user.name=Student A", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]


def shell(command, folder, **more):
    """With `python3` as a fresh machine has it: no project, and none of its libraries."""
    bare = Path(sys.base_prefix, "bin")
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "PYTEST"))
    }
    environment |= {"PATH": f"{bare}{os.pathsep}{os.defpath}", **more}
    return subprocess.run(
        ["bash", "-ec", command], cwd=folder, env=environment, capture_output=True, text=True
    )


def github_commands(clone):
    steps = yaml.safe_load((clone / ".github/workflows/check.yml").read_text())["jobs"]["check"]["steps"]
    return "\n".join(step["run"] for step in steps if "run" in step), steps[-1]["with"]["path"]


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    home = tmp_path_factory.mktemp("student")
    release(ROOT / "rubrics/hsl.yaml", origin := home / "origin")
    for arguments in (
        ["init", "-q"],
        ["add", "."],
        ["commit", "-qm", "Start"],
        ["clone", "-q", ".", "../my clone"],
    ):
        subprocess.run([*GIT, *arguments], cwd=origin, check=True)
    clone = home / "my clone"
    (clone / "hashlib.py").write_text("raise SystemExit('a stray file was imported')")
    done = shell(github_commands(clone)[0], clone, GITHUB_STEP_SUMMARY=str(home / "summary"))
    (clone / "hashlib.py").unlink()
    return clone, done, (home / "summary").read_text() if done.returncode == 1 else done.stderr


@pytest.fixture
def clone(first_run):
    return first_run[0]


def test_the_workflow_sets_up_and_the_starter_fails(first_run):
    clone, done, summary = first_run
    assert done.returncode == 1, done.stderr
    assert done.stdout.startswith("hsl: 0 / 100 so far\nHidden cases will also be tested")
    assert "::error file=hsl.py,line=8," in done.stdout
    assert "0 / 100" in summary
    assert (clone / github_commands(clone)[1]).is_file()
    assert shell("git status --porcelain -- . ':!hsl.py'", clone).stdout == ""


def test_a_solution_passes_gitlabs_job_with_no_second_installation(clone):
    shutil.copy(REFERENCE, clone)
    job = yaml.safe_load((clone / ".gitlab-ci.yml").read_text())["check"]
    done = shell("\n".join(job["script"]), clone)
    assert (done.returncode, done.stderr) == (0, "")
    suites = ElementTree.parse(clone / job["artifacts"]["reports"]["junit"]).getroot()
    assert (suites.get("tests"), suites.get("failures")) == ("8", "0")
    assert all((clone / path).is_file() for path in job["artifacts"]["paths"])


def test_pytest_has_a_test_for_each_criterion(clone):
    broken = "\n\ndef compute_sobel_kernels(L):\n    return L, L\n"
    (clone / "hsl.py").write_text(edited(REFERENCE) + broken)
    listed = shell(".venv/bin/pytest --collect-only -q", clone).stdout.split("\n\n")[0].split()
    assert (len(listed), listed[2]) == (8, "check.py::compute_sobel_kernels")
    done = shell(".venv/bin/pytest -k 'sobel or RGB_to'", clone)
    assert done.returncode == 1
    for words in (
        "1 failed, 1 passed, 6 deselected",
        "expected  Gx[1, 1] = 2",
        "Hidden cases will also",
    ):
        assert words in done.stdout
    assert "Traceback" not in done.stdout
    assert "1 passed" in shell(f".venv/bin/pytest {listed[0]}", clone).stdout


def test_the_plugin_costs_another_project_nothing(clone, tmp_path):
    (tmp_path / "check.py").write_text("raise SystemExit")
    (tmp_path / "test_it.py").write_text(
        "import sys\n"
        "def test_it():\n"
        "    heavy = {name for name in sys.modules if name.startswith(('grader', 'numpy', 'msgspec'))}\n"
        "    assert heavy == {'grader', 'grader.pytest_plugin'}\n"
    )
    done = shell(f"'{clone}/.venv/bin/pytest' -q", tmp_path)
    assert (done.returncode, done.stdout.split("\n")[-2][:11]) == (0, "1 passed in"), done.stdout


def test_the_carried_engine_has_no_course_but_can_release_one(clone, own_course, released_files, tmp_path):
    assert shell(".venv/bin/grader list", clone).stdout == ""
    for command in ("demo", "new elsewhere"):
        done = shell(f".venv/bin/grader {command}", clone)
        assert (done.returncode, "came with one assignment" in done.stderr) == (2, True)
    done = shell(f"'{clone}/.venv/bin/grader' release brighten -o '{tmp_path}/out'", own_course)
    assert done.returncode == 0, done.stderr
    wheel = next(name for name in released_files if name.endswith(".whl"))
    assert (tmp_path / "out" / wheel).read_bytes() == released_files[wheel]


def test_the_instructor_grades_the_clone_as_it_lies(clone, hsl):
    shutil.copy(REFERENCE, clone)
    result = hsl.grade(clone)
    assert (result.score, result.submission, result.notes) == (100, "hsl.py", ())
