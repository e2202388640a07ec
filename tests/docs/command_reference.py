"""Writes the second half of docs/reference/commands.md: `python -m tests.docs.command_reference`."""

import inspect
import re

import click

from grader.cli.commands import cli
from tests.support import ROOT

PAGE = "docs/reference/commands.md"
MARK = "<!-- The rest is written by `python -m tests.docs.command_reference`. -->\n"


def command_reference():
    root = click.Context(cli, info_name="grader")
    sections = [_section(cli.get_command(root, name), root) for name in cli.list_commands(root)]
    return (ROOT / PAGE).read_text("utf-8").partition(MARK)[0] + MARK + "".join(sections)


def _section(command, root):
    context = click.Context(command, info_name=command.name, parent=root)
    usage = " ".join([context.command_path, *command.collect_usage_pieces(context)])
    summary, *more = (" ".join(each.split()) for each in inspect.cleandoc(command.help).split("\n\n"))
    rows = [_row(each) for each in command.params if isinstance(each, click.Option) and not each.hidden]
    table = "\n| Option | Meaning |\n|---|---|\n" + "".join(rows) if rows else ""
    return f"\n## {command.name}\n\n`{usage}`\n\n{' '.join([summary, *more])}\n{table}"


def _row(option):
    """Click's own rendering of an option changes between its versions, so it is not used."""
    choices = getattr(option.type, "choices", ())
    names = f"{', '.join(option.opts)} {option.metavar or '/'.join(choices)}".strip()
    notes = [re.sub(r"\[default: (.*)\]", r"Default: \1.", option.help or "")]
    if option.show_default:
        notes.append(f"Default: {option.default if option.show_default is True else option.show_default}.")
    if option.required:
        notes.append("Required.")
    return f"| `{names}` | {' '.join(notes).strip()} |\n"


if __name__ == "__main__":
    (ROOT / PAGE).write_text(command_reference(), "utf-8")
