"""What several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.console import shows_colour

if TYPE_CHECKING:
    from grader.result import Result

output_option = click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="results",
    show_default=True,
    metavar="DIR",
    help="Where to write result.json and report.html.",
)
seed_option = click.option(
    "--seed", type=click.IntRange(min=0), metavar="N", help="Instead of the rubric's seed."
)


def grade_one(rubric: str | Path, submission: Path, output: Path, seed: int | None = None) -> "Result":
    from grader.sandbox.sandbox import Sandbox

    # The sandbox comes first, so that it starts up on another core while this one imports the rest.
    with Sandbox() as sandbox:
        from grader.rubric.load import load_rubric
        from grader.runners.python.modules import worker_modules

        loaded = load_rubric(rubric)
        if "python" in loaded.languages and submission.suffix not in (".c", ".cpp", ".cu"):
            sandbox.expect(worker_modules(loaded))

        from grader.grading import Grader
        from grader.report.html import report_template

        report_template()  # Now, while the sandbox is still starting, and not after the calls.
        return Grader(loaded, seed=seed, secrets=[output], sandbox=sandbox).grade(submission)


def publish(result: "Result", output: Path) -> Path:
    """Write the result and its report, and print the summary. Gives the report's path."""
    from grader.report.store import write_result
    from grader.report.terminal import summary

    report = write_result(result, output)
    click.echo(summary(result, colour=shows_colour()))
    click.echo(f"Report: {report}")
    return report
