from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.errors import SubmissionError

if TYPE_CHECKING:
    from grader.doctor.checks import Subject


@click.command("doctor")
@click.argument("rubric", required=False)
def command(rubric: str | None) -> None:
    """Check that this machine grades right.

    RUBRIC is a YAML file, the name of an assignment, or a repository that was handed out.
    Exits with 2 if grades could not be trusted.
    """
    from grader.doctor.examine import examine

    examine(_subject(rubric), click.echo)
    click.echo("\nGrades can be trusted here.")


def _subject(name: str | None) -> "Subject | None":
    from grader.doctor.checks import Subject
    from grader.rubric.load import load_rubric
    from grader.self_check.check import students_work
    from grader.self_check.repository import enclosing_repository, open_repository

    folder = Path(name or ".")
    if folder.is_dir() and enclosing_repository(folder):
        repository = open_repository(folder)
        language = repository.language
        with suppress(SubmissionError):
            language = students_work(repository).language
        return Subject(repository.rubric, (language,), repository.gold)
    if name is None:
        return None
    rubric = load_rubric(name)
    return Subject(rubric, tuple(rubric.languages))
