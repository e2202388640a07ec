"""The built wheel, in a virtual environment inside a course, used by root and by an ordinary user."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import pytest

from tests.sandbox.attempts import allowed_in, reading, trying
from tests.support import MINI, ROOT

NOBODY = 65534
AS_NOBODY = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
IS_ROOT = os.geteuid() == 0
pytestmark = pytest.mark.xdist_group("installed")


def interpreter_for_everyone():
    """One of this version, so that the installed libraries fit it."""
    for path in (Path(sys.executable).resolve(), Path("/usr/bin/python{}.{}".format(*sys.version_info))):
        if path.exists() and all(parent.stat().st_mode & 1 for parent in path.resolve().parents):
            return path
    return None


def link_or_copy(source, target):
    try:
        os.link(source, target)
    except OSError:
        shutil.copy(source, target)


@pytest.fixture(scope="module")
def home():
    with tempfile.TemporaryDirectory() as name:
        course = shutil.copytree(MINI.parents[1], Path(name) / "course")
        python = interpreter_for_everyone() or sys.executable
        subprocess.run([python, "-m", "venv", "--without-pip", course / ".venv"], check=True)
        ours = shutil.ignore_patterns("*grader*", "*mypy*", "playwright*", "hypothesis*", "*.pth")
        packages = next(course.glob(".venv/lib/*/site-packages"))
        shutil.copytree(
            sysconfig.get_path("purelib"),
            packages,
            ignore=ours,
            copy_function=link_or_copy,
            dirs_exist_ok=True,
        )
        subprocess.run(
            [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", name], cwd=ROOT, check=True
        )
        install = [
            "-m",
            "pip",
            "install",
            "-q",
            "--no-index",
            "--no-deps",
            "--no-compile",
            *Path(name).glob("*.whl"),
        ]
        subprocess.run([course / ".venv/bin/python", *install], check=True)
        Path(name).chmod(0o755)
        yield Path(name)


def run_installed(home, work, *arguments, **identity):
    environment = {"PATH": os.defpath, "HOME": str(work), "GRADER_CACHE": str(work / "cache")}
    subprocess.run(
        [home / "course/.venv/bin/grader", *arguments], cwd=work, env=environment, check=True, **identity
    )
    return json.loads((work / "results/result.json").read_text())


def test_it_grades_a_bundled_assignment_from_any_folder(home, tmp_path):
    result = run_installed(home, tmp_path, "grade", "hsl", ROOT / "reference/hsl/solutions/mp6.c")
    assert all(
        each["status"] == "passed" for each in result["criteria"] if each["section"] == "Functionality"
    )


def test_it_grades_a_class_on_a_bundled_assignment_without_consent(home, tmp_path, confined):
    (tmp_path / "inbox/Student A").mkdir(parents=True)
    shutil.copy(ROOT / "reference/hsl/hsl.py", tmp_path / "inbox/Student A")
    command = [home / "course/.venv/bin/grader", "class", "hsl", "inbox", "-o", "out"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert json.loads((tmp_path / "out/students/Student A/result.json").read_text())["score"] == 100


@pytest.mark.parametrize("user", ["root", "ordinary"])
def test_no_answer_is_in_reach(home, user, confined):
    if user == "root" and not IS_ROOT:
        pytest.skip("the tests are not running as root")
    if user == "ordinary" and IS_ROOT and not interpreter_for_everyone():
        pytest.skip("no interpreter of this version is open to other users")
    (work := home / user).mkdir()
    identity = AS_NOBODY if user == "ordinary" and IS_ROOT else {}
    if identity:
        os.chown(work, NOBODY, NOBODY)
    rubric = home / "course/rubrics/mini.yaml"
    (work / "neighbour.py").write_text("a neighbour's work")
    assert (
        run_installed(home, work, "grade", rubric, home / "course/reference/mini/mini.py", **identity)[
            "score"
        ]
        == 10
    )

    packages = next(home.glob("course/.venv/lib/*/site-packages"))
    paths = {
        "bundled reference": packages / "grader/bundled/reference/hsl/hsl.py",
        "bundled rubric": packages / "grader/bundled/rubrics/hsl.yaml",
        "course's reference": home / "course/reference/mini/mini.py",
        "gold": next(work.glob("cache/gold/*.gold")),
        "neighbour": work / "neighbour.py",
        "library": packages / "PIL/__init__.py",
    }
    assert all(path.is_file() for path in paths.values())
    attempts = reading(paths) | {
        "import": "import grader.bundled.reference.hsl.hsl",
        "write": f"open('{work}/x', 'w')",
    }
    (work / "mini.py").write_text(trying(attempts))
    result = run_installed(home, work, "grade", rubric, "mini.py", **identity)
    assert allowed_in(result["printed"]) == ["library"]
    assert (result["score"], result["confinement"]) == (10, ["landlock", "seccomp", "rlimits"])
