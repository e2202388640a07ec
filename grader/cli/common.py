"""What several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.console import shows_colour

if TYPE_CHECKING:
    from grader.result import Result
    from grader.sandbox.sandbox import Sandbox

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


def own_sandbox() -> "Sandbox":
    """The one that `main` has started, or else a new one. It is closed when the command ends."""
    from grader.sandbox.sandbox import Sandbox

    context = click.get_current_context()
    return context.find_object(Sandbox) or context.with_resource(Sandbox())


def grade_one(rubric: str | Path, submission: Path, output: Path, seed: int | None = None) -> "Result":
    from grader.rubric.load import load_rubric
    from grader.runners.python.modules import worker_modules

    sandbox, loaded = own_sandbox(), load_rubric(rubric)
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
