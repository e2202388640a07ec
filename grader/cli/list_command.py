import click

from grader.errors import RubricError


@click.command("list")
def command() -> None:
    """List this course's assignments, then the bundled ones."""
    from grader.rubric.course import known_rubrics
    from grader.rubric.load import load_rubric

    rows, errors = [], []
    for name, path in known_rubrics().items():
        try:
            rubric = load_rubric(path)
            rows.append((name, f"{rubric.max_score:f} points", ", ".join(rubric.languages), rubric.title))
        except RubricError as error:
            errors.append(error)
    if not rows and not errors:
        click.echo(
            "There are no assignments here. In a repository that was handed out, run `grader check`.",
            err=True,
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
    if errors:
        raise errors[0]
