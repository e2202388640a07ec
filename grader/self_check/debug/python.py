"""pdb, stopped at the first line of the student's function."""

import os
import pdb
import traceback
from bdb import BdbQuit
from collections.abc import Sequence
from contextlib import chdir, suppress
from pathlib import Path
from types import FunctionType

import click

from grader.rubric.model import Rubric
from grader.runners.python.loading.loader import StudentLoader
from grader.storage.files import write_atomically
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.shapes import plain
from grader.values.model import Call
from grader.values.scripts.explaining.paste import runnable_lines
from grader.values.scripts.model import ScriptCase

_CASE_FILE = "the_case.py"


def debug(rubric: Rubric, submission: Submission, calls: Sequence[Call], folder: Path) -> None:
    *earlier, last = calls
    with chdir(folder), suppress(BdbQuit):
        os.environ.setdefault("MPLBACKEND", "Agg")
        loader = StudentLoader(folder)
        loader.load_main(submission.main.path)
        for call in earlier:
            with suppress(Exception):
                _make(rubric, call, loader, None)
        try:
            _make(rubric, last, loader, pdb.Pdb())
        except Exception as error:
            click.echo(f"{traceback.format_exception_only(error)[-1]}You are now at the line that raised it.")
            pdb.post_mortem(error.__traceback__)


def _make(rubric: Rubric, call: Call, loader: StudentLoader, debugger: pdb.Pdb | None) -> None:
    case, names = call.case, loader.names | loader.functions
    if not isinstance(case, ScriptCase):
        given = [
            plain(of_arrays(case).arguments[each.name]) for each in rubric.function(case.function).inputs
        ]
        function = names[case.function]
        debugger.runcall(function, *given) if debugger else function(*given)
        return
    # In a file, so that the debugger can show its lines.
    write_atomically(
        path := Path(_CASE_FILE).absolute(), "\n".join(runnable_lines(case, len(case.steps))) + "\n"
    )
    code = compile(path.read_text(encoding="utf-8"), str(path), "exec")
    own = {name: names[name] for name in (*case.functions, *case.variables) if name in names}
    if debugger is None:
        exec(code, own)
        return
    if isinstance(own.get(case.function), FunctionType):
        debugger.rcLines += [f"tbreak {case.function}", "continue"]
    else:
        click.echo("You start at the case's first line. Type `next` to run a line, or `step` to go into it.")
    debugger.run(code, own)
