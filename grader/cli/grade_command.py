import math
from pathlib import Path

import click

from grader.cli.common import grade_one, output_option, publish, seed_option
from grader.cli.formats import format_option, write_formats
from grader.report.folder_lock import sole_use_of


@click.command("grade")
@click.argument("rubric")
@click.argument("submission", type=click.Path(path_type=Path))
@output_option
@seed_option
@format_option
@click.option("--fail-under", type=float, metavar="P", help="Exit with 1 if the score is below P points.")
def command(
    rubric: str,
    submission: Path,
    output: Path,
    seed: int | None,
    formats: tuple[str, ...],
    fail_under: float | None,
) -> None:
    """Grade one submission.

    RUBRIC is a YAML file, or the name of an assignment. SUBMISSION is a file, a folder or an archive.
    """
    if fail_under is not None and math.isnan(fail_under):
        raise click.BadParameter("it must be a number", param_hint="--fail-under")
    with sole_use_of(output, wait=True):
        result = grade_one(rubric, submission, output, seed)
        publish(result, output)
        write_formats(result, formats, output, submission)
    if fail_under is not None and result.score < fail_under:
        raise SystemExit(1)
