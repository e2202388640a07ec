"""The subcommands of `grader`."""

import sys
from importlib import import_module

import click

from grader.sandbox.termination import Terminated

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
