"""A control must not take a fault that is the student's for the machine's."""

import os
import shutil

from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.support import edited, failure, losers, mini_c, mini_python


def test_code_that_dies_by_chance_is_still_graded(mini, submit):
    body = "import os\nif os.urandom(1)[0] < 250:\n    os._exit(1)"
    assert losers(mini.grade(submit(mini_python(body)))) == {"invert"}


def test_a_crash_is_the_students_under_strict_flags_and_with_no_header(course, sandbox, submit):
    path = course / "rubrics/mini.yaml"
    flags = "flags: [-std=c99, -pedantic, -Wall, -Wextra, -Wmissing-prototypes, -Werror]"
    path.write_text(edited(path, ("header: mini.h", flags)))
    start = "void invert(int height, int width, const unsigned char *image, unsigned char *inverse)"
    text = f"{start};\n{start} {{ inverse[height * width] = *image; }}\n"
    result = Grader(load_rubric(path), sandbox=sandbox).grade(submit(text, "mini.c"))
    assert failure(result, "invert").kind == "crash"


def test_a_compiler_that_fails_once_costs_nothing(mini, submit, tmp_path, monkeypatch):
    # A confined compiler can write nowhere to keep count, so it reads each exit status from a pipe.
    (compiler := tmp_path / "bin/gcc").parent.mkdir()
    os.mkfifo(statuses := compiler.with_name("statuses"))
    compiler.write_text(
        f'#!/bin/sh\ncase "$*" in *mini.c*) read status < {statuses}; [ $status = 0 ] || exit 1;; esac\n'
        f'PATH=/usr/bin exec {shutil.which("gcc")} "$@"'
    )
    compiler.chmod(0o755)
    monkeypatch.setenv("PATH", str(compiler.parent))
    with statuses.open("r+b", buffering=0) as pipe:
        pipe.write(b"1\n" + b"0\n" * 50)
        assert mini.grade(submit(mini_c(), "mini.c")).score == 10
        assert not pipe.read(200).startswith(b"1")
