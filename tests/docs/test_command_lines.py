"""Every command that the manual shows, whether it is run or not, must fit the real command line."""

import re
import shlex

import click
import pytest

from grader.cli.commands import cli
from tests.docs.command_reference import PAGE, command_reference
from tests.docs.pages import PAGES, blocks, code_spans, source

GRADER = re.compile(r"(?:^(?:\$ )?(?:\w+=\S+ )*|&& )(?:\S*/)?grader (?P<words>[^|>&]*)")
SELF_CHECK = re.compile(r"^(?:python3|py) check\.py(?P<words>[^|>&]*)")


def arguments(line):
    if found := GRADER.search(line):
        return shlex.split(found["words"], comments=True)
    if found := SELF_CHECK.search(line):
        words = shlex.split(found["words"], comments=True)
        return ["doctor" if "--doctor" in words else "check", *(each for each in words if each != "--doctor")]
    return []


def command_named(name):
    command = cli.get_command(click.Context(cli), name)
    assert command, f"There is no command '{name}'."
    return command


def parse(name, *words):
    try:
        command_named(name).make_context(name, list(words))
    except click.BadParameter as error:
        # The files that a page names need not exist.
        if isinstance(error, click.MissingParameter) or not isinstance(error.param.type, click.Path):
            raise


@pytest.mark.parametrize("page", PAGES)
def test_commands_in_blocks_parse(page):
    shell = [block for block in blocks(page) if block.language in ("sh", "bat", "console", "")]
    lines = [line for block in shell for line in block.text.replace("\\\n", " ").splitlines()]
    for words in filter(None, map(arguments, lines)):
        parse(*words)


@pytest.mark.parametrize("page", PAGES)
def test_commands_in_sentences_name_real_options(page):
    for name, *words in filter(None, map(arguments, code_spans(page))):
        if name.islower() and name not in ("fault", "--version", "--help"):  # `grader fault` is a status.
            known = {option for parameter in command_named(name).params for option in parameter.opts}
            assert {word for word in words if word.startswith("--")} <= known | {"--help"}


@pytest.mark.parametrize(
    "line", ["grader grade hsl", "grader audit hsl --seeds 0", "X=1 grader list extra", "py check.py --wach"]
)
def test_a_wrong_command_is_noticed(line):
    with pytest.raises(click.UsageError):
        parse(*arguments(line))


def test_the_command_reference_is_up_to_date():
    assert source(PAGE) == command_reference(), "Run: python -m tests.docs.command_reference"
