from pathlib import Path

import click

from grader.cli.common import grade_one, output_option, publish
from grader.errors import UsageError
from grader.report.folder_lock import sole_use_of


@click.command("demo")
@output_option
def command(output: Path) -> None:
    """Grade a bundled submission that has some typical flaws."""
    from grader.rubric.course import bundled_course

    course = bundled_course()
    if (sample := min(course.root.glob("reference/*/demo"), default=None)) is None:
        raise UsageError(
            "This copy of the grader came with one assignment, and has no demo. Try `grader check`."
        )
    with sole_use_of(output, wait=True):
        publish(grade_one(course.rubric_files()[sample.parent.name], sample, output), output)
