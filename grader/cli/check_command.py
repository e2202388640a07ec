import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.common import own_sandbox, publish
from grader.cli.console import shows_colour
from grader.cli.formats import format_option, write_formats
from grader.errors import UsageError
from grader.report.folder_lock import sole_use_of

if TYPE_CHECKING:
    from grader.self_check.check import SelfCheck


@click.command("check")
@click.argument("folder", type=click.Path(path_type=Path), default=".")
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Where to write result.json and report.html; the repository's results/ if not given.",
)
@click.option("--only", multiple=True, metavar="FUNCTION", help="Check this alone. May be repeated.")
@click.option("--watch", is_flag=True, help="Check again whenever a file is saved.")
@click.option("--open", "show", is_flag=True, help="Open the report in a browser.")
@click.option("--debug", is_flag=True, help="Run one failing case in a debugger, with no limits.")
@format_option
def command(
    folder: Path,
    output: Path | None,
    only: tuple[str, ...],
    watch: bool,
    show: bool,
    debug: bool,
    formats: tuple[str, ...],
) -> None:
    """Check your work in a repository that was handed out.

    Exits with 1 if points are lost. Hidden cases, and criteria that a person reviews, are no loss.
    """
    from grader.runners.python.modules import worker_modules
    from grader.self_check.repository import open_repository

    if debug and (watch or show or formats or output):
        raise click.UsageError("--debug goes with --only, and with no other option.")
    sandbox, repository = own_sandbox(), open_repository(folder)
    if repository.language == "python":
        sandbox.expect(worker_modules(repository.rubric))

    from grader.self_check.check import SelfCheck

    check = SelfCheck(repository, sandbox, only)
    output = output or _shortest(check.root / "results")
    if debug:
        from grader.self_check.debug.launch import debug_one_case

        lost = debug_one_case(check)
    else:
        lost = (_watch if watch else _check)(check, output, formats, show)
    raise SystemExit(int(lost))


def _check(check: "SelfCheck", output: Path, formats: tuple[str, ...], show: bool) -> bool:
    from grader.self_check.check import loses_points

    if sys.stderr.isatty():
        click.echo("Checking your work. Slow or endless code makes this take longer.", err=True)
    with sole_use_of(output, wait=True):
        result = check.run()
        report = publish(result, output)
        write_formats(result, formats, output, check.root)
    if show:
        import webbrowser

        if not webbrowser.open(report.absolute().as_uri()):
            click.echo("No browser was found, so open the report yourself.", err=True)
    return loses_points(result)


def _watch(check: "SelfCheck", output: Path, formats: tuple[str, ...], show: bool) -> bool:
    from grader.report.text import visible
    from grader.self_check.watch import saves

    lost = True
    with suppress(KeyboardInterrupt):
        for turn, _ in enumerate(saves(check.root)):
            if shows_colour():
                click.clear()
            try:
                lost = _check(check, output, formats, show and turn == 0)
            except UsageError as error:  # A file may vanish in the middle of a save.
                click.echo(visible(f"Error: {error}"), err=True)
            click.echo("Watching your files. Ctrl-C stops.")
    return lost


def _shortest(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
