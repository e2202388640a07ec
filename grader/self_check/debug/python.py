"""pdb, stopped at the first line of the student's function."""

import os
import pdb
import traceback
from bdb import BdbQuit
from collections.abc import Sequence
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any

import click

from grader.rubric.model import Rubric
from grader.runners.python.loader import StudentLoader
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.shapes import plain
from grader.values.model import Call


def debug(rubric: Rubric, submission: Submission, calls: Sequence[Call], folder: Path) -> None:
    *earlier, last = calls
    with chdir(folder), suppress(BdbQuit):
        os.environ.setdefault("MPLBACKEND", "Agg")
        loader = StudentLoader(folder)
        loader.load_main(submission.main.path)
        for call in earlier:
            with suppress(Exception):
                loader.functions[call.case.function](*_arguments(rubric, call))
        try:
            pdb.runcall(loader.functions[last.case.function], *_arguments(rubric, last))
        except Exception as error:
            click.echo(f"{traceback.format_exception_only(error)[-1]}You are now at the line that raised it.")
            pdb.post_mortem(error.__traceback__)


def _arguments(rubric: Rubric, call: Call) -> list[Any]:
    function = rubric.function(call.case.function)
    return [plain(of_arrays(call.case).arguments[each.name]) for each in function.inputs]
