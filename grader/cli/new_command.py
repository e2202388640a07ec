import shlex
from pathlib import Path

import click


@click.command("new")
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--from", "source", metavar="NAME", help="Copy this bundled assignment, not the small sample.")
def command(folder: Path, source: str | None) -> None:
    """Start a course, or add an assignment to one. No file is replaced."""
    from grader.authoring.new import new_course

    name = new_course(folder, source)
    click.echo(f"Wrote {folder / 'rubrics' / name}.yaml and its files. Keep the course private. Next:\n")
    for line in (
        f"cd {shlex.quote(str(folder))}",
        f"grader audit {name}",
        f"grader release {name} -o ../{name}-students",
    ):
        click.echo(f"  {line}")
