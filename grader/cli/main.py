"""The `grader` command: its start, and the exit code of each kind of error."""

import atexit
import gc
import io
import os
import sys
from contextlib import ExitStack

from grader.errors import GraderError, InternalError, UsageError, machine_errors
from grader.sandbox.termination import Terminated, unwind_on_termination

_GRADE_AT_ONCE = ("grade", "check", "demo")


def _complain(text: str) -> None:
    """It may quote a student's file, or its name."""
    import click

    from grader.report.text import visible

    click.echo(visible(text), err=True)


def _run() -> None:
    """A command that grades one submission finds its sandbox in click's `obj`."""
    with ExitStack() as stack:
        sandbox = None
        if sys.argv[1:2] and sys.argv[1] in _GRADE_AT_ONCE and {"-h", "--help"}.isdisjoint(sys.argv):
            from grader.sandbox.sandbox import Sandbox

            # First of all, so that it starts up on another core while this one imports the rest.
            sandbox = stack.enter_context(Sandbox())

        from grader.cli.commands import cli

        cli(prog_name="grader", obj=sandbox)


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
            _run()
    except KeyboardInterrupt as interrupt:  # Before the command has begun.
        sys.exit(interrupt.exit_code if isinstance(interrupt, Terminated) else 130)
    except GraderError as error:
        _complain(f"Error: {error}")
        sys.exit(2 if isinstance(error, UsageError) and not isinstance(error, InternalError) else 3)
    except Exception:
        import traceback

        _complain(traceback.format_exc().rstrip())
        _complain("Error: the grader failed. This is no fault of the submission, and it was given no grade.")
        sys.exit(3)
