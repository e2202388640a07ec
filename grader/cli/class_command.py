import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from grader.cli.common import seed_option
from grader.cli.progress import progress_bar
from grader.errors import UsageError

if TYPE_CHECKING:
    from grader.classroom.scores.table import ClassResult, Row

_PATH = click.Path(path_type=Path)
_LINES_SHOWN = 15


@click.command("class")
@click.argument("rubric")
@click.argument("inbox", type=_PATH)
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    metavar="DIR",
    help="Where to write the reports, grades.csv and index.html. Use the same one again to resume.",
)
@click.option(
    "--jobs",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="How many to grade at once. [default: all cores]",
)
@click.option(
    "--gradebook", type=_PATH, metavar="FILE", help="A Canvas gradebook or Moodle worksheet to fill in."
)
@click.option("--column", default="", metavar="TITLE", help="The gradebook's column for this assignment.")
@click.option(
    "--roster",
    type=_PATH,
    metavar="FILE",
    help="A table of who is behind each folder or handle, and of teams.",
)
@click.option(
    "--attempt",
    type=click.Choice(["last", "best"]),
    default="last",
    show_default=True,
    help="Which of a student's attempts counts.",
)
@click.option(
    "--hold-provisional",
    is_flag=True,
    help="Keep scores that await review out of upload.csv, feedback.zip and mail.csv.",
)
@click.option(
    "--overrides",
    type=_PATH,
    metavar="FILE",
    help="Your own scores and comments. [default: DIR/overrides.csv]",
)
@click.option(
    "--earlier",
    type=click.Path(exists=True, path_type=Path),
    multiple=True,
    metavar="PATH",
    help="An earlier term's inbox or DIR, to look for copies of. Give it once for each term.",
)
@click.option("--scheduler", default="", metavar="ADDRESS", help="Grade on this dask scheduler's workers.")
@click.option("--unconfined", is_flag=True, help="Go on where a layer of confinement is missing.")
@seed_option
def command(rubric: str, **given: Any) -> None:
    """Grade a whole class.

    INBOX is a folder of students' files or clones, or a zip from Canvas, Moodle, Blackboard, Brightspace or
    Gradescope. Only what has changed since the last run is graded again.
    """
    from grader.classroom.run import Options, grade_class
    from grader.rubric.load import load_rubric
    from grader.self_check.repository import MANIFEST

    options = Options(**given)
    if options.column and not options.gradebook:
        raise click.UsageError("--column needs --gradebook.")
    if options.jobs and options.scheduler:
        raise click.UsageError("--jobs is for this machine. With --scheduler, the cluster's workers decide.")
    if os.path.isfile(options.inbox / MANIFEST):  # noqa: PTH113 - Path.is_file raises for a closed folder.
        raise UsageError(
            f"{options.inbox}: is one student's repository. Use `grader grade`, or give the folder of clones."
        )
    try:
        with progress_bar("Grading") as on_progress:
            class_result = grade_class(load_rubric(rubric), options, on_progress)
    except KeyboardInterrupt:
        click.echo("\nFinished students are kept. Run the same command again to grade the rest.", err=True)
        raise
    click.echo("\n".join(_summary(class_result, options.output)))
    if any(row.standing == "grader fault" for row in class_result.rows):
        raise SystemExit(3 if class_result.has_internal_fault else 2)


def _summary(class_result: "ClassResult", output: Path) -> Iterator[str]:
    from grader.classroom.store import FEEDBACK_FILE, GRADES_FILE, INDEX_FILE, UPLOAD_FILE
    from grader.report.terminal import barred
    from grader.report.text import one_line, shortened

    rows = class_result.rows
    standings = ", ".join(
        f"{count} {name}" for name, count in Counter(row.standing for row in rows).most_common()
    )
    unchanged = f" ({class_result.reused} unchanged since the last run)" if class_result.reused else ""
    yield f"{len(rows)} student{'s' * (len(rows) != 1)}: {standings}{unchanged}"
    faults = [(" ".join(row.notes), [row]) for row in rows if row.standing == "grader fault"]
    lines = [
        *class_result.notices,
        *(
            [f"Not matched to any student: {', '.join(class_result.unmatched)}"]
            if class_result.unmatched
            else []
        ),
        *(f"{_who(students)}: {note}" for note, students in (*faults, *class_result.noted())),
    ]
    for line in lines[:_LINES_SHOWN]:
        yield barred(shortened(one_line(line), 300))
    if len(lines) > _LINES_SHOWN:
        yield f"  and {len(lines) - _LINES_SHOWN} more, in the overview"
    if any(row.reviews or row.notes for row in rows):
        yield f"To finish marking: grader review {output}"
    yield f"Overview: {output / INDEX_FILE}"
    yield f"Grades: {output / GRADES_FILE}"
    if class_result.has_upload:
        yield f"Gradebook to upload: {output / UPLOAD_FILE}"
    yield f"Reports to return: {output / FEEDBACK_FILE}"


def _who(rows: "list[Row]") -> str:
    first, others = rows[0], len(rows) - 1
    return f"{first.id}{f' ({first.name})' * bool(first.name)}{f' and {others} more' * bool(others)}"
