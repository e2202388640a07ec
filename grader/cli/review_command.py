from pathlib import Path

import click

from grader.errors import UsageError


@click.command("review")
@click.argument("folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="[default: a free one]")
@click.option("--no-open", is_flag=True, help="Only print the address; do not open a browser.")
def command(folder: Path, port: int, no_open: bool) -> None:
    """Finish marking a class in a browser.

    DIR is the folder that `grader class` wrote. Each change is saved at once to its overrides file, and the
    reports and grade files follow.
    """
    import threading
    import webbrowser

    try:
        from grader.review.server import serve
    except ModuleNotFoundError as error:
        raise UsageError(
            f"This copy of the grader lacks {error.name}, as a student's does. Install the whole grader."
        ) from error

    def announce(address: str) -> None:
        click.echo(address)
        click.echo("Anyone on this machine with that address can change grades. Press Ctrl+C to stop.")
        if not no_open:  # A browser in the terminal would not return.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    serve(folder, port, announce)
