from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.formats import FORMATS

if TYPE_CHECKING:
    from grader.rubric.model import Rubric


@click.command("release")
@click.argument("rubric")
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), required=True, metavar="DIR", help="Where to write it."
)
@click.option(
    "--language", metavar="L", help="Whose starter lies at the root; the rubric's first if not given."
)
@click.option(
    "--platform",
    type=click.Choice([name for name in FORMATS if name.startswith("gradescope")]),
    metavar="NAME",
    help="With `gradescope`, write an autograder zip instead. It holds the answers.",
)
def command(rubric: str, output: Path, language: str | None, platform: str | None) -> None:
    """Write the repository that students get.

    RUBRIC is a YAML file, or the name of an assignment. An earlier release in DIR is brought up to date,
    and a file that someone has changed there is left alone.
    """
    from grader.rubric.load import load_rubric

    if platform and language:
        raise click.UsageError("An autograder takes every language of its rubric, so leave out --language.")
    loaded = load_rubric(rubric)
    if platform:
        _autograder(loaded, output, platform)
    else:
        _repository(loaded, output, language or next(iter(loaded.languages)))
    _warn_of_published_seed(loaded)


def _repository(rubric: "Rubric", output: Path, language: str) -> None:
    from grader.authoring.destination import write_release
    from grader.authoring.release import release_files

    files = release_files(rubric, language)
    kept = write_release(rubric, files, output)
    size = sum(map(len, files.values())) / 1e6
    click.echo(
        f"Released {rubric.name} ({language}, {size:.1f} MB) to {output}. Students run: python3 check.py"
    )
    for name in kept:
        click.echo(
            f"Warning: {output / name} has been changed, so it was left as it is, unchecked.", err=True
        )


def _autograder(rubric: "Rubric", output: Path, platform: str) -> None:
    from grader.authoring.gradescope import write_autograder

    path = write_autograder(rubric, output, platform.partition(":")[2] or "after_published")
    click.echo(f"Wrote {path}. Upload it to Gradescope, and keep it from students: it holds the answers.")


def _warn_of_published_seed(rubric: "Rubric") -> None:
    from grader.rubric.course import bundled_course

    published = bundled_course().rubric_files().values()
    if rubric.private_seed and any(
        f" {rubric.private_seed}\n".encode() in each.read_bytes() for each in published
    ):
        click.echo(
            "Warning: this rubric's private seed is published with the grader, so anyone can make its hidden "
            f"cases. For a real class, start from `grader new DIR --from {rubric.name}`.",
            err=True,
        )
