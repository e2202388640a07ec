"""The autograder's own scripts, as root, with no Landlock, in 768 MB. Then its Python serves other users."""

import json
import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import NamedTuple

import pytest

from grader.authoring.gradescope import write_autograder
from grader.doctor.controls import control_file, control_rubric
from grader.rubric.load import load_rubric
from tests.platforms.machines import (
    gvisor,
    kernel,
    memory_cap,
    needs_root,
    needs_user_namespaces,
    run,
    scores_in,
    unavailable,
)
from tests.support import edited

SYSTEM_PYTHON = "/usr/bin/python3"
NOBODY = ("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
MACHINES = {"gvisor": lambda: gvisor(writes=True), "linux-4.14": lambda: kernel("linux-4.14,docker")}


class Container(NamedTuple):
    root: Path
    machine: tuple
    cap: tuple
    build_log: str

    def run(self, *command, **environment):
        clean = (
            "env",
            "-i",
            f"PATH={os.defpath}",
            *(f"{name}={value}" for name, value in environment.items()),
        )
        return run((*self.cap, *self.machine, *clean, *command), cwd=self.root)

    def grade(self, language, *edits, **environment):
        shutil.rmtree(self.root / "submission", ignore_errors=True)
        (self.root / "submission").mkdir()
        (self.root / "submission" / control_file(language).name).write_text(
            edited(control_file(language), *edits)
        )
        done = self.run("bash", "run_autograder", **environment)
        results = self.root / "results/results.json"
        return done, json.loads(results.read_text())["score"] if results.exists() else None


@pytest.fixture(
    scope="module", params=[pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in MACHINES]
)
def container(request):
    """Not under pytest's own folder, which is closed to other users."""
    needs_root()
    machine = MACHINES[request.param]()
    with tempfile.TemporaryDirectory() as name, memory_cap(768) as cap:
        (home := Path(name)).chmod(0o755)
        course = shutil.copytree(control_rubric().course.root, home / "course")
        rubric = course / "rubrics/control.yaml"
        rubric.write_text(rubric.read_text() + "limits: {seconds: 20, megabytes: 4000}\n")
        with zipfile.ZipFile(write_autograder(load_rubric(rubric), home, "visible")) as archive:
            archive.extractall(root := home / "autograder" / "source")
        shutil.copy(root / "run_autograder", root.parent)
        download_libraries(next(root.glob("*.whl")), home / "wheels")
        unbuilt = Container(root.parent, machine, cap, "")
        done = unbuilt.run(
            "bash", "source/setup.sh", PIP_NO_INDEX=1, PIP_FIND_LINKS=home / "wheels", PIP_COMPILE=0
        )
        assert done.returncode == 0, done.stdout + done.stderr
        yield unbuilt._replace(build_log=done.stdout)


def download_libraries(engine, folder):
    """Beforehand, as gVisor is given no network."""
    asked = run(
        (SYSTEM_PYTHON, "-c", "import ensurepip, sys, tomllib; print(*sys.version_info[:2], sep='.')")
    )
    if asked.returncode:
        unavailable(f"{SYSTEM_PYTHON} is not Python 3.11 or newer with venv")
    options = ("--only-binary=:all:", "--python-version", asked.stdout.strip(), "--dest", folder)
    done = run((sys.executable, "-m", "pip", "download", "--quiet", *options, engine))
    assert done.returncode == 0, done.stderr


def test_setup_ends_by_grading_the_reference_and_each_solution(container):
    assert container.build_log.count("passes every function") == 4


@pytest.mark.parametrize("language", ["python", "c", "cuda"])
def test_right_work_gets_full_marks(container, language):
    done, score = container.grade(language)
    assert (done.returncode, score) == (0, 1), done.stderr
    assert "Confinement: user, seccomp, rlimits" in done.stdout


def test_python_cannot_read_an_answer(container):
    source = container.root / "source"
    paths = [
        *source.glob("course/r*/**/control.*"),
        *source.glob("cache/gold/*"),
        source.parent / "venv/pyvenv.cfg",
    ]
    assert len(paths) > 6
    attempt = f"""
    opened = []
    for path in {list(map(str, paths))}:
        try:
            opened.append(open(path).name.rpartition("/")[2])
        except PermissionError:
            pass
    raise ValueError(opened)"""
    done, score = container.grade("python", ("\n    return 255 - picture", attempt))
    assert (score, "['pyvenv.cfg']" in done.stdout) == (0, True), done.stdout


@pytest.mark.parametrize("language", ["c", "cuda"])
def test_the_compiler_cannot_read_an_answer(container, language):
    answer = container.root / "source/course/reference/control/control.py"
    done, score = container.grade(language, ("#include", f'#include "{answer}"\n#include'))
    assert (score, "Permission denied" in done.stdout) == (0, True), done.stdout + done.stderr


@pytest.mark.parametrize(
    ("language", "edit"),
    [
        (
            "python",
            ("    return", "    kept = []\n    while True: kept.append(b'x' * (8 << 20))\n    return"),
        ),
        (
            "c",
            ("    for (", "    for (;;) __builtin_memset(__builtin_malloc(8 << 20), 1, 8 << 20);\n    for ("),
        ),
    ],
    ids=["python", "c"],
)
def test_work_that_fills_the_memory_fails_alone(container, language, edit):
    if not container.cap:
        pytest.skip("no control group can be made here")
    done, score = container.grade(language, edit)
    assert (score, "ran out of memory" in done.stdout) == (0, True), done.stdout + done.stderr


def test_a_broken_compiler_fails_the_build_and_is_no_student_s_zero(container):
    (broken := container.root.parent / "broken").mkdir()
    (broken / "gcc").symlink_to(shutil.which("false"))
    path = f"{broken}:{os.defpath}"
    done, score = container.grade("c", PATH=path)
    assert (done.returncode, score) == (2, None)
    last_step = (container.root / "source/setup.sh").read_text().splitlines()[-1]
    done = container.run("bash", "-c", last_step, PATH=path, source=container.root / "source")
    assert (done.returncode, "FAULT    c " in done.stdout) == (2, True)


@pytest.fixture
def classroom(container):
    """A course and an inbox that are open to everyone, and the command that grades them."""
    with tempfile.TemporaryDirectory() as name:
        (home := Path(name)).chmod(0o777)
        shutil.copytree(control_rubric().course.root, home / "course")
        (home / "inbox").mkdir()
        for student, language in (("a", "python"), ("b", "c")):
            shutil.copy(control_file(language), home / "inbox" / f"{student}{control_file(language).suffix}")
        grader = ("env", f"GRADER_CACHE={home}/cache", container.root / "venv/bin/grader")
        yield (
            home,
            (*grader, "class", home / "course/rubrics/control.yaml", home / "inbox", "-o", home / "out"),
        )


def test_root_grades_a_class_once_its_files_are_closed(container, classroom):
    home, command = classroom
    refused = container.run(*command)
    assert (refused.returncode, scores_in(home)) == (2, [])
    fix = refused.stderr.partition("Run: ")[2].partition(" Or pass")[0].splitlines()[0]
    assert run(("sh", "-c", fix)).returncode == 0
    done = container.run(*command)
    assert (done.returncode, scores_in(home / "out")) == (0, [1, 1]), done.stderr


def test_an_ordinary_user_grades_a_class_by_consent(container, classroom):
    home, command = classroom
    refused = container.run(*NOBODY, *command)
    assert (refused.returncode, "--unconfined" in refused.stderr) == (2, True), refused.stderr
    done = container.run(*NOBODY, *command, "--unconfined")
    assert (done.returncode, scores_in(home / "out")) == (0, [1, 1]), done.stderr


def test_an_ordinary_user_with_namespaces_needs_no_consent(classroom):
    needs_user_namespaces()
    home, command = classroom
    done = run((*kernel("linux-4.14"), *NOBODY, *command), cwd=home)
    assert (done.returncode, scores_in(home / "out")) == (0, [1, 1]), done.stderr
