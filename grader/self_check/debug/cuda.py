"""gdb, on a CUDA program as it is built for the CPU, under the first schedule."""

import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path

import click

from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.runners.compiling.toolchain import Toolchain
from grader.runners.cuda.build import Builder
from grader.runners.cuda.program import Program
from grader.sandbox.sandbox import Sandbox
from grader.self_check.debug.gdb import PROGRAM, run_gdb
from grader.storage.files import write_atomically
from grader.submission.model import Submission
from grader.values.model import Call


def debug(rubric: Rubric, submission: Submission, calls: Sequence[Call], folder: Path) -> None:
    language = rubric.languages[submission.language]
    with Sandbox() as sandbox, sandbox.workspace([]) as workspace:
        toolchain = Toolchain(language.compiler, workspace)
        built = Builder(rubric, submission, toolchain, workspace, debugging=("-g", "-O0")).build().program
        if built is None:
            raise UsageError("The program to debug could not be built.")
        shutil.copy(built, folder / PROGRAM)
        files = Program(built, rubric, submission, workspace, toolchain.trees).input_files(calls[-1].case)
    for name, content in files.items():
        write_atomically(folder / name, content)
    click.echo(
        "Threads run one at a time and in order, so a race may not show. A kernel takes breakpoints too."
    )
    run_gdb(["tbreak main", f"run {shlex.join(files)} > answer.bin"], folder)
