import shlex
from pathlib import Path

import click


@click.command("new")
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--from", "source", metavar="NAME", help="Copy this bundled assignment, not the small sample.")
@click.option(
    "--reference",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Make an assignment from this solution: a rubric, a starter and a handout.",
)
def command(folder: Path, source: str | None, reference: Path | None) -> None:
    """Start a course, or add an assignment to one. No file is replaced."""
    from grader.authoring.new import new_course, new_from_reference

    if source and reference:
        raise click.UsageError("Give --from or --reference, not both.")
    name, warnings = new_from_reference(folder, reference) if reference else (new_course(folder, source), ())
    for each in warnings:
        click.echo(f"Warning: {each}", err=True)
    click.echo(f"Wrote {folder / 'rubrics' / name}.yaml and its files. Keep the course private. Next:\n")
    for line in (
        f"cd {shlex.quote(str(folder))}",
        f"grader cases {name}",
        f"grader audit {name}",
        f"grader release {name} -o ../{name}-students",
    ):
        click.echo(f"  {line}")
