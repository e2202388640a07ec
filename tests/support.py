"""Small tools that tests of every package share."""

import os
import subprocess
import sys
from pathlib import Path
from textwrap import dedent, indent

ROOT = Path(__file__).resolve().parents[1]
MINI = ROOT / "tests" / "data" / "course" / "reference" / "mini"


def run_grader(*arguments, cwd=None, **environment):
    """Run the command as a user would."""
    return subprocess.run(
        [sys.executable, "-m", "grader", *map(str, arguments)],
        cwd=cwd,
        env={**os.environ, "PYTHONPATH": str(ROOT), **environment},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )


def edited(path, *replacements):
    """A file's text with each (old, new) replaced. Every `old` must be there."""
    text = Path(path).read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text, f"{old!r} is not in {path}"
        text = text.replace(old, new)
    return text


def mini_python(body="", top=""):
    """A right solution of the small course, with `body` run first in `invert`, and `top` at the top level."""
    start = "def invert(image):\n"
    return edited(MINI / "mini.py", (start, f"{dedent(top)}\n{start}{indent(dedent(body), '    ')}\n"))


def mini_c(body="", top=""):
    """The same in C."""
    return edited(MINI / "solutions" / "mini.c", ("/* top */", top), ("/* body */", body))


def criterion(result, name):
    return next(each for each in result.criteria if each.id == name)


def failure(result, name):
    """The failure of the first group that has one."""
    return next(group.failure for group in criterion(result, name).groups if group.failure)


def functionality(result):
    return sum(each.score for each in result.criteria if each.section == "Functionality")


def losers(result):
    """The functions that lost points."""
    return {
        each.id for each in result.criteria if each.section == "Functionality" and each.status != "passed"
    }
