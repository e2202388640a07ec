"""gdb, on a program that makes the failing call and nothing else."""

import math
import subprocess
from collections.abc import Sequence
from itertools import product
from pathlib import Path

from grader.code_templates import render_code
from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.runners.compiling.flags import relaxed
from grader.runners.compiling.provided import Provided
from grader.runners.native.harness import prototype
from grader.runners.native.runner import source_units
from grader.runners.native.worker import POISONS
from grader.self_check.debug.gdb import FLAG_CHOICES, PROGRAM, run_gdb
from grader.storage.files import write_atomically
from grader.submission.model import Submission
from grader.values.arrays.model import of_arrays
from grader.values.arrays.wire.c import as_laid_out
from grader.values.model import Call

_MAIN = "debug_main.c"
_TEMPLATE = Path(__file__).with_name("main.c.jinja")


def debug(rubric: Rubric, submission: Submission, calls: Sequence[Call], folder: Path) -> None:
    language = rubric.languages[submission.language]
    provided = Provided(rubric, submission.language, submission.encoded_sources())
    for name, content in (provided.files | _driver(rubric, language.header, calls)).items():
        write_atomically(folder / name, content)
    sources = ["-Dmain=student_main", *source_units(submission, provided), *provided.sources(with_main=False)]
    command = [language.compiler, *provided.flags, *sources, _MAIN, *provided.link_flags(folder)]
    _build([[*command, *flags] for flags in (language.flags, relaxed(language.flags))], folder)
    function = calls[-1].case.function
    run_gdb(["break before_the_failing_call", "run", f"tbreak {function}", "continue"], folder)


def _driver(rubric: Rubric, header: str, calls: Sequence[Call]) -> dict[str, bytes]:
    """The main file, and a file for each argument."""
    files, steps = {}, []
    for number, call in enumerate(calls):
        case, arguments = of_arrays(call.case), []
        for each in rubric.function(case.function).c_parameters:
            if each.name in case.arguments:
                files[file := f"call{number}-{each.name}.bin"] = as_laid_out(
                    each, case.arguments[each.name]
                ).tobytes()
                arguments.append((each, case.arguments[each.name].size, file))
            else:
                arguments.append((each, math.prod(case.buffers[each.name]), ""))
        steps.append((case.function, arguments, POISONS[call.repeat % len(POISONS)]))
    prototypes = list(map(prototype, rubric.without_programs().functions))
    main = render_code(_TEMPLATE, header=header, prototypes=prototypes, steps=steps)
    return files | {_MAIN: main.encode()}


def _build(commands: Sequence[Sequence[str]], folder: Path) -> None:
    for flags, command in product(FLAG_CHOICES, commands):
        full = [*command, *flags, "-o", PROGRAM]
        built = subprocess.run(full, cwd=folder, capture_output=True, errors="replace", check=False)
        if built.returncode == 0:
            return
    raise UsageError(f"The program to debug could not be built:\n{built.stderr}")
