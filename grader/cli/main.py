"""The `grader` command: its subcommands, and the exit code of each kind of error."""

import atexit
import gc
import io
import os
import sys
import traceback
from importlib import import_module

import click

from grader.errors import GraderError, InternalError, UsageError, machine_errors
from grader.sandbox.termination import Terminated, unwind_on_termination

# Each is the `command` of the module grader.cli.<name>_command, imported only when it is used.
_COMMANDS = (
    "demo",
    "list",
    "grade",
    "apply",
    "new",
    "cases",
    "audit",
    "release",
    "check",
    "class",
    "review",
    "doctor",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"grader.cli.{cmd_name}_command").command if cmd_name in _COMMANDS else None

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (
            KeyboardInterrupt
        ) as interrupt:  # Click would exit with 1, which a script takes for a low score.
            click.echo("\nInterrupted.", err=True)
            sys.exit(interrupt.exit_code if isinstance(interrupt, Terminated) else 130)


@click.group("grader", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="goldgrader")
def cli() -> None:
    """Grade course assignments against a reference solution and a YAML rubric."""


def _complain(text: str) -> None:
    """It may quote a student's file, or its name."""
    from grader.report.text import visible

    click.echo(visible(text), err=True)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Starting its threads only slows the import of numpy.
    gc.set_threshold(50_000)  # Most objects here are modules being imported, and none of those is garbage.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    unwind_on_termination()
    try:
        with machine_errors():
            cli(prog_name="grader")
    except GraderError as error:
        _complain(f"Error: {error}")
        sys.exit(2 if isinstance(error, UsageError) and not isinstance(error, InternalError) else 3)
    except Exception:
        _complain(traceback.format_exc().rstrip())
        click.echo(
            "Error: the grader failed. This is no fault of the submission, and it was given no grade.",
            err=True,
        )
        sys.exit(3)
