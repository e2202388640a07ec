"""The `--format` option, shared by the commands that grade one submission."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, cast

import click

from grader.errors import UsageError
from grader.storage.files import write_atomically

if TYPE_CHECKING:
    from grader.result import Result

FORMATS = (
    "gradescope",
    "gradescope:visible",
    "gradescope:after_due_date",
    "gradescope:hidden",
    "prairielearn",
    "classroom50",
    "junit",
    "github",
)

format_option = click.option(
    "--format",
    "formats",
    type=click.Choice(FORMATS),
    multiple=True,
    metavar="NAME",
    help="Also write the student's view for a platform: gradescope, prairielearn, classroom50, junit or "
    "github. May be repeated.",
)


def write_formats(result: "Result", formats: Iterable[str], folder: Path, submission: Path) -> None:
    """Write each format's file into `folder`. Each is imported only when it is asked for."""
    for name in dict.fromkeys(formats):
        file, content = _render(result, name)
        write_atomically(folder / file, content)
        if name == "github":
            _tell_github(result, content, submission)


def _render(result: "Result", name: str) -> tuple[str, str]:
    platform, _, visibility = name.partition(":")
    match platform:
        case "gradescope":
            from grader.report.platforms.gradescope import Visibility, gradescope_results

            hidden = cast(Visibility, visibility or "after_published")
            return "gradescope.json", gradescope_results(result, hidden=hidden)
        case "prairielearn":
            from grader.report.platforms.prairielearn import prairielearn_results

            return "prairielearn.json", prairielearn_results(result)
        case "classroom50":
            from datetime import UTC, datetime

            from grader.report.platforms.classroom50 import classroom50_result

            return "classroom50.json", classroom50_result(result, os.environ, datetime.now(UTC))
        case "junit":
            from grader.report.platforms.junit import junit_xml

            return "junit.xml", junit_xml(result)
        case "github":
            from grader.report.platforms.github import github_summary

            return "summary.md", github_summary(result)
    raise UsageError(f"Unknown format '{name}'. Choose from: {', '.join(FORMATS)}.")


def _tell_github(result: "Result", summary: str, submission: Path) -> None:
    from grader.report.platforms.github import github_annotations
    from grader.report.terminal import for_stdout

    click.echo(for_stdout(github_annotations(result, _folder_in_repository(submission))), nl=False)
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        try:
            with Path(path).open("a", encoding="utf-8") as file:
                file.write(summary)
        except OSError as error:
            raise UsageError(f"{path}: cannot be written: {error.strerror}") from error


def _folder_in_repository(submission: Path) -> str:
    root = Path(os.environ.get("GITHUB_WORKSPACE", ".")).resolve()
    folder = (submission if submission.is_dir() else submission.parent).resolve()
    return folder.relative_to(root).as_posix() if folder.is_relative_to(root) else ""
