"""gdb or pdb, on a program with the failing run's arguments, input and files."""

import io
import pdb
import shlex
import shutil
import sys
import traceback
from bdb import BdbQuit
from collections.abc import Sequence
from contextlib import chdir, suppress
from pathlib import Path

import click

from grader.errors import UsageError
from grader.rubric.model import Function, Rubric
from grader.runners.text.compiled import Compiled
from grader.sandbox.sandbox import Sandbox
from grader.self_check.debug.gdb import FLAG_CHOICES, PROGRAM, run_gdb
from grader.storage.files import write_atomically
from grader.submission.choosing.programs import files_of_program
from grader.submission.model import Submission
from grader.values.model import Call
from grader.values.programs.model import Given, ProgramCase

_INPUT = "debug_input.txt"


def debug(rubric: Rubric, submission: Submission, calls: Sequence[Call], folder: Path) -> None:
    case = calls[-1].case
    function = rubric.function(case.function)
    own = files_of_program(rubric, submission, function)
    assert isinstance(case, ProgramCase)
    assert own, "a program that is missing has no failing run"
    for name, content in (case.given.files | {_INPUT: case.given.stdin}).items():
        write_atomically(folder / name, content)
    click.echo(f"Its input is read from {_INPUT}, so do not type it.")
    if own.language == "python":
        _in_pdb(folder / own.main.path, case.given)
    else:
        _build(rubric, function, own, folder)
        run_gdb(["tbreak main", f"run {shlex.join(case.given.args)} < {_INPUT}"], folder)


def _build(rubric: Rubric, function: Function, submission: Submission, folder: Path) -> None:
    with Sandbox() as sandbox, sandbox.workspace([]) as workspace:
        builder = Compiled(rubric, function, submission, workspace).builder
        builder.prepare()
        if (program := next(filter(None, map(builder.variant, FLAG_CHOICES)), None)) is None:
            raise UsageError("The program to debug could not be built.")
        shutil.copy(program, folder / PROGRAM)


def _in_pdb(path: Path, given: Given) -> None:
    """The debugger keeps the terminal, while the program reads the case's input."""
    debugger = pdb.Pdb(stdin=sys.stdin, stdout=sys.stdout)
    earlier = sys.stdin, sys.argv, list(sys.path)
    sys.stdin = io.TextIOWrapper(io.BytesIO(given.stdin), "utf-8", "surrogateescape")
    sys.argv = [path.name, *given.args]
    sys.path.insert(0, str(path.parent))
    try:
        with chdir(path.parent), suppress(BdbQuit):
            code = compile(path.read_bytes(), str(path), "exec", dont_inherit=True)
            debugger.run(code, {"__name__": "__main__", "__file__": str(path)})
    except SystemExit as ending:
        click.echo(f"The program ended with exit({ending.code!r}).")
    except Exception as error:
        click.echo(f"{traceback.format_exception_only(error)[-1]}You are now at the line that raised it.")
        debugger.reset()
        debugger.interaction(None, error.__traceback__)
    finally:
        sys.stdin, sys.argv, sys.path[:] = earlier
