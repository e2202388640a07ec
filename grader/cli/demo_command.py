from pathlib import Path

import click

from grader.cli.common import grade_one, output_option, publish


@click.command("demo")
@output_option
def command(output: Path) -> None:
    """Grade a bundled submission that has some typical flaws."""
    from grader.rubric.course import bundled_course

    course = bundled_course()
    sample = min(course.root.glob("reference/*/demo"))
    publish(grade_one(course.rubric_files()[sample.parent.name], sample, output), output)
