"""The autograder zip, set up and run as root in a copy of Gradescope's folder layout."""

import json
import os
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

import pytest

from grader.authoring.gradescope import write_autograder
from grader.rubric.load import load_rubric
from tests.sandbox.attempts import allowed_in, reading, trying
from tests.support import MINI, edited, mini_c, mini_python

HAS_SYSTEM_PYTHON = any(
    subprocess.run([python, "-c", "import ensurepip, tomllib"], capture_output=True).returncode == 0
    for python in Path("/usr/bin").glob("python3.[1-9][0-9]")
)
pytestmark = [
    pytest.mark.slow,
    pytest.mark.xdist_group("gradescope"),
    pytest.mark.skipif(os.geteuid() != 0, reason="Gradescope's scripts run as root"),
    # Or setup.sh would install one on this machine.
    pytest.mark.skipif(not HAS_SYSTEM_PYTHON, reason="/usr/bin has no Python 3.11+ with venv"),
]


@pytest.fixture(scope="module")
def root():
    """Not under pytest's own folder, which is closed to other users."""
    with tempfile.TemporaryDirectory() as name:
        (home := Path(name)).chmod(0o755)
        course = shutil.copytree(MINI.parents[1], home / "course")
        path = course / "rubrics/mini.yaml"
        path.write_text(edited(path, ("seconds: 0.4, megabytes: 128", "seconds: 10, megabytes: 4000")))
        archive = write_autograder(load_rubric(path), home, "after_due_date")
        shutil.rmtree(course)
        with zipfile.ZipFile(archive) as opened:
            opened.extractall(home / "autograder/source")
        root = home / "autograder"
        shutil.copy(root / "source/run_autograder", root)
        (root / "run_autograder").chmod(0o755)
        (root / "submission_metadata.json").write_text("{}")
        environment = os.environ | {"PIP_COMPILE": "0"}
        subprocess.run(["bash", root / "source/setup.sh"], env=environment, check=True, umask=0o077)
        yield root


def run(root, text, name="mini.py", without="landlock", script="run_autograder"):
    shutil.rmtree(root / "submission", ignore_errors=True)
    (root / "submission").mkdir()
    (root / "submission" / name).write_text(text)
    environment = {"PATH": os.defpath, "GRADER_WITHOUT": without}
    done = subprocess.run(
        ["bash", script], cwd=root, env=environment, capture_output=True, text=True, umask=0o077
    )
    results = root / "results/results.json"
    return done, json.loads(results.read_text()) if results.exists() else None


def variant(root, *replacements):
    (root / "variant").write_text(edited(root / "run_autograder", *replacements))
    return "variant"


@pytest.mark.parametrize(
    ("text", "name"), [(mini_python(), "mini.py"), (mini_c(), "mini.c")], ids=["python", "c"]
)
@pytest.mark.parametrize("without", ["", "landlock"])
def test_a_solution_gets_full_marks(root, text, name, without):
    done, results = run(root, text, name, without)
    assert (done.returncode, results["score"]) == (0, 10), done.stderr
    assert {test["visibility"] for test in results["tests"]} == {"visible", "after_due_date"}
    if without:
        assert "Confinement: user, seccomp, rlimits" in done.stdout


def test_without_landlock_no_answer_is_in_reach(root):
    paths = {
        "reference": root / "source/course/reference/mini/mini.py",
        "rubric": root / "source/course/rubrics/mini.yaml",
        "gold": next(root.glob("source/cache/gold/*.gold")),
        "metadata": root / "submission_metadata.json",
        "library": next(root.glob("venv/lib/*/site-packages/PIL/__init__.py")),
    }
    attempts = reading(paths) | {
        "results": f"open('{root}/results/results.json', 'w')",
        "engine": f"open('{paths['library']}', 'a')",
        "script": f"open('{root}/run_autograder', 'a')",
        "socket": "socket.socket()",
    }
    # What a submission prints reaches the results only beside a failure, and so does what it raises.
    text = (
        trying(attempts)
        .replace('print("ALLOWED", ', 'SEEN = " ".join(("ALLOWED", ')
        .replace("]))\n", "])))\n", 1)
    )
    done, _ = run(root, text + "\ndef total(values):\n    raise ValueError(SEEN)\n")
    assert allowed_in(done.stdout.partition("]")[0] + "]") == ["library"]


def test_without_landlock_c_cannot_include_the_reference(root):
    done, results = run(root, mini_c(top=f'#include "{root}/source/course/reference/mini/mini.py"'), "mini.c")
    assert (results["score"], "Permission denied" in done.stdout) == (0, True)


@pytest.mark.parametrize("place", ["temporary folder", "build folder"])
def test_without_landlock_a_worker_leaves_nothing_for_the_next(root, place):
    """A later worker's words are shown to the student, so it must not learn a hidden input."""
    note = Path(tempfile.gettempdir(), f"{root.parent.name}-note")
    where = (
        f'char path[] = "{note}";'
        if place == "temporary folder"
        else 'char path[999]; snprintf(path, sizeof path, "%s-note", program_invocation_name);'
    )
    body = f"""{where}
        if (fopen(path, "r")) exit(77);
        fopen(path, "w");
        exit(0);"""
    top = "#include <stdio.h>\n#include <stdlib.h>\nextern char *program_invocation_name;"
    _, results = run(root, mini_c(top=top, body=body), "mini.c")
    assert json.dumps(results).count("exit status 0") >= 2
    assert "exit status 77" not in json.dumps(results)
    assert not note.exists()


@pytest.mark.parametrize("without", ["landlock,user", "landlock,seccomp"])
def test_it_refuses_without_confinement(root, without):
    (root / "results").mkdir(exist_ok=True)
    (root / "results/results.json").write_text('{"score": 10}')
    done, results = run(root, mini_python(), without=without)
    assert (done.returncode, results) == (2, None)
    assert "nothing was graded. A submission cannot be confined" in done.stderr


def test_it_refuses_when_the_answers_are_open_after_all(root):
    done, results = run(root, mini_python(), script=variant(root, ("chmod go= ", "chmod -R go+rX ")))
    assert (done.returncode, results) == (2, None)
    assert "mini.yaml: a submission could read this" in done.stderr


def test_a_function_cannot_use_up_the_containers_memory(root):
    script = variant(root, ("megabytes=auto", "megabytes=768"))
    done, results = run(root, mini_python(body="room = bytearray(700 << 20)"), script=script)
    assert (results["score"], "ran out of memory" in done.stdout) == (6, True)


def test_an_old_system_python_gets_a_newer_one_beside_it(root, tmp_path):
    """With stand-ins for Ubuntu 22.04's python3 and for apt-get."""
    (tmp_path / "python3").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "apt-get").write_text(f'#!/bin/sh\necho "$@" >> {tmp_path}/asked\n')
    for name in ("python3", "apt-get"):
        (tmp_path / name).chmod(0o755)
    moves = [(f"{folder}/python3", f"{tmp_path}/python3") for folder in ("/usr/bin", "/usr/local/bin")]
    (tmp_path / "setup.sh").write_text(edited(root / "source/setup.sh", *moves))
    environment = {"PATH": f"{tmp_path}:{os.defpath}"}
    done = subprocess.run(["bash", tmp_path / "setup.sh"], env=environment, capture_output=True, text=True)
    assert (tmp_path / "asked").read_text().split("\n")[1] == "install -y -qq python3.11 python3.11-venv"
    assert (done.returncode, "no Python 3.11 or newer" in done.stderr) == (1, True)
