"""Text in a legacy code page is read by a guess, which may garble a hint, an input or an answer."""

from grader.authoring.audit.model import Section
from grader.cases.mistake_file import mistakes_path
from grader.rubric.model import Rubric
from grader.storage.files import read_file
from grader.storage.text import is_guesswork


def audit_encoding(rubric: Rubric) -> list[Section]:
    """Nothing if no file needs a guess."""
    paths = (rubric.path, mistakes_path(rubric), *map(rubric.reference_of, rubric.functions))
    files = [each for each in dict.fromkeys(paths) if each.is_file()]
    notes = tuple(
        (
            f"{each.name} is not in UTF-8, so its encoding is guessed, and "
            f"letters may be misread. Save it as UTF-8."
        )
        for each in files
        if is_guesswork(read_file(each))
    )
    summary = f"In {len(files) - len(notes)} of {len(files)} files."
    return [Section("Text is read as it was written", summary, notes=notes)] if notes else []
