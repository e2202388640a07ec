"""gdb, on a whole program with the failing case's flags and picture."""

import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path

from grader.errors import UsageError
from grader.rubric.arrays.commands import flags_of
from grader.rubric.model import Rubric
from grader.runners.program.build import Builder
from grader.sandbox.sandbox import Sandbox
from grader.self_check.debug.gdb import FLAG_CHOICES, PROGRAM, run_gdb
from grader.storage.files import write_atomically
from grader.submission import scan
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.wire.formats import FORMATS, picture_in
from grader.values.model import Call


def debug(rubric: Rubric, submission: Submission, calls: Sequence[Call], folder: Path) -> None:
    language, case = rubric.languages[submission.language], calls[-1].case
    # The grader's own build knows which files belong to the program, and in which dialect each compiles.
    with Sandbox() as sandbox, sandbox.workspace([]) as workspace:
        build = Builder(rubric, submission, workspace)
        build.prepare()
        if (program := next(filter(None, map(build.variant, FLAG_CHOICES)), None)) is None:
            raise UsageError("The program to debug could not be built.")
        shutil.copy(program, folder / PROGRAM)
    suffix, picture = language.pictures, picture_in(of_arrays(case))
    write_atomically(folder / f"in.{suffix}", FORMATS[suffix].write(picture))
    function = rubric.function(case.function)
    is_defined = any(function.id in scan.functions_of(file.text, python=False) for file in submission.sources)
    flags = shlex.join(flags_of(function, of_arrays(case).arguments))
    run_gdb(
        [f"tbreak {function.id if is_defined else 'main'}", f"run {flags} < in.{suffix} > out.{suffix}"],
        folder,
    )
