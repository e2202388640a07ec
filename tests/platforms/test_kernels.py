"""Kernels whose Landlock is missing, broken or old."""

import platform
import sys

import pytest

from grader.authoring.new import SAMPLE
from tests.authoring.releases import SOLUTION, release
from tests.platforms.machines import (
    doctor_on,
    grade_on,
    gvisor,
    kernel,
    needs_user_namespaces,
    run,
    scores_in,
)
from tests.sandbox.attempts import allowed_in, reading, trying
from tests.support import MINI, ROOT, mini_c, mini_python

RUBRIC = MINI.parents[1] / "rubrics/mini.yaml"
IS_X86 = platform.machine() == "x86_64"
FAILURES = [
    *(f"landlock={answer}" for answer in ("ENOSYS", "EOPNOTSUPP", "EPERM", "EINVAL", "kill", "ignored")),
    "restrict=EPERM",
]


@pytest.mark.parametrize("traits", FAILURES)
def test_right_work_is_graded_with_the_layers_that_exist(traits):
    result = grade_on(kernel(traits), RUBRIC, MINI / "mini.py")
    assert result["score"] == 10
    assert "landlock" not in result["confinement"]
    assert result["confinement"][-2:] == ["seccomp", "rlimits"]


@pytest.mark.parametrize("traits", ["landlock=ENOSYS", "abi=1"])
def test_every_language_is_graded(traits):
    needs_user_namespaces()
    assert "Grades can be trusted" in doctor_on(kernel(traits))


def test_every_language_is_graded_under_gvisor():
    assert "seccomp, rlimits" in doctor_on(gvisor())


def test_seccomp_is_in_force_under_gvisor(submit):
    attempts = {
        "socket": "socket.socket()",
        "fork": "os.fork() or os._exit(0)",
        "signal": "os.kill(os.getppid(), 0)",
        "scratch": "open('mine', 'w')",
    }
    result = grade_on(gvisor(), RUBRIC, submit(trying(attempts)))
    assert (result["score"], allowed_in(result["printed"])) == (10, ["scratch"])


@pytest.mark.parametrize("without", ["", "fork"])
def test_a_namespace_hides_what_landlock_would(submit, tmp_path, private_cache, mini, without):
    needs_user_namespaces()
    (outside := tmp_path / "outside.txt").write_text("mine")
    secrets = {
        "reference": MINI / "mini.py",
        "engine": ROOT / "grader/grading.py",
        "gold": next(private_cache.glob("gold/*.gold")),
        "neighbour": submit("a neighbour's work", "neighbour.py"),
    }
    attempts = reading(secrets) | {
        "append": f"open({str(outside)!r}, 'a')",
        "create": f"open({str(tmp_path / 'new.txt')!r}, 'w')",
        "root": "open('/new.txt', 'w')",
        "library": "open(os.__file__, 'a')",
        "own source": "open(__file__, 'a')",
        "other process": "open(f'/proc/{os.getppid()}/cmdline')",
        "late import": "import sqlite3, PIL.Image",
        "scratch": "open('mine.txt', 'w')",
    }
    result = grade_on(kernel("landlock=ENOSYS"), RUBRIC, submit(trying(attempts)), GRADER_WITHOUT=without)
    assert (result["score"], result["confinement"]) == (10, ["namespace", "seccomp", "rlimits"])
    assert allowed_in(result["printed"]) == ["late import", "scratch"]


@pytest.mark.parametrize("way", ["", "/proc/1/root"])
def test_in_a_namespace_the_compiler_cannot_read_a_secret(submit, tmp_path, way):
    needs_user_namespaces()
    (secret := tmp_path / "answers.h").write_text("int the_answer = 42;")
    result = grade_on(
        kernel("landlock=ENOSYS"), RUBRIC, submit(mini_c(top=f'#include "{way}{secret}"'), "mini.c")
    )
    assert (result["score"], "answers.h" in result["compiler_output"]) == (0, True)


def truncations(path):
    """Every way to empty a file, with the C library's help and without."""
    opens = {f"open in mode {mode}": f"os.open({path!r}, {mode} | os.O_TRUNC)" for mode in range(4)} | {
        "open to create": f"os.open({path!r}, os.O_CREAT | os.O_TRUNC)"
    }
    call = "import ctypes as c; L = c.c_long; c.CDLL(None).syscall({}) < 0 and os.stat('')"
    name = repr(path.encode())
    return opens | {
        "truncate": f"os.truncate({path!r}, 0)",
        "ftruncate": f"os.ftruncate(os.open({path!r}, os.O_RDONLY), 0)",
        "reopen": f"os.open('/proc/self/fd/%d' % os.open({path!r}, os.O_PATH), os.O_TRUNC | 3)",
        "openat2": call.format(f"437, L(-100), {name}, (c.c_uint64 * 3)(os.O_TRUNC | 3), L(24)"),
        **({"open itself": call.format(f"2, {name}, L(os.O_TRUNC | 3 | 1 << 40)")} if IS_X86 else {}),
    }


@pytest.mark.parametrize("abi", [1, 2])
def test_an_old_landlock_lets_no_file_be_emptied(submit, tmp_path, abi):
    (outside := tmp_path / "outside.txt").write_text("mine")
    attempts = truncations(str(outside)) | {
        "own source": "os.open(__file__, os.O_RDONLY | os.O_TRUNC)",
        "scratch": "open('mine', 'w').close(); open('mine', 'w+').truncate(0)",
    }
    path, machine = submit(trying(attempts)), kernel(f"abi={abi}")
    result = grade_on(machine, RUBRIC, path)
    assert (result["score"], result["confinement"]) == (10, ["landlock", "seccomp", "rlimits"])
    assert (allowed_in(result["printed"]), outside.read_text()) == (["scratch"], "mine")

    # The kernel really is that old: with Landlock alone, the file is lost.
    grade_on(machine, RUBRIC, path, GRADER_WITHOUT="seccomp")
    assert outside.read_text() == ""


def test_a_class_needs_no_consent_where_a_namespace_works(tmp_path):
    needs_user_namespaces()
    (inbox := tmp_path / "inbox").mkdir()
    (inbox / "a.py").write_text(mini_python())
    (inbox / "b.c").write_text(mini_c())
    grader = (sys.executable, "-m", "grader", "class", RUBRIC, inbox, "-o", tmp_path / "out")
    done = run((*kernel("landlock=EPERM"), *grader))
    assert done.returncode == 0, done.stderr
    assert scores_in(tmp_path / "out") == [10, 10]


@pytest.mark.parametrize("machine", [gvisor, lambda: kernel("linux-4.14,docker")], ids=["gvisor", "docker"])
def test_a_student_checks_their_work_and_their_machine(tmp_path, machine):
    release(SAMPLE.root / "rubrics/brighten.yaml", repository := tmp_path / "my work")
    (repository / "brighten.py").write_text(SOLUTION)
    for command in ("check", "doctor"):
        done = run((*machine(), sys.executable, "-m", "grader", command, repository))
        assert done.returncode == 0, done.stdout + done.stderr
