"""The signs that a file is a library's or the course's, which show without parsing it."""

import re
from pathlib import PurePosixPath

from grader.submission.model import SourceFile

_HEADING = 3_000
_FOLDER_OF_OTHERS = re.compile(
    r"vendor(ed)?|third.?party|3rd.?party|extern(al)?|deps|site-packages|provided|given|support",
    re.IGNORECASE,
)
_NOTICE = re.compile(
    r"""copyright\b.*|\(c\)\ ?\d{4}.*|spdx-.*|public\ domain|permission\ (?:is|to\ use)|\w+\ licen[sc]e\b
    |(?:do\ not|don't|should\ not|must\ not|no\ need\ to|not\ need\ to)\ (?:modify|change|edit|touch|submit)\b
    |(?:provided|supplied|given|written)\ (?:to\ you|for\ you|to\ students
        |by\ the\ (?:course|instructor|staff))
    |(?:course|teaching)\ staff|(?:starter|support)\ code|auto(?:matically)?.?generated
    """,
    re.VERBOSE,
)


def is_marked_as_anothers(file: SourceFile, main: SourceFile) -> bool:
    """By its folder, or by a notice at either end. An editor puts the student's own notice in every file."""
    if any(map(_FOLDER_OF_OTHERS.fullmatch, PurePosixPath(file.path).parts[:-1])):
        return True
    return bool(_notices(file) - {each for each in _notices(main) if re.search(r"\d{4}", each)})


def _notices(file: SourceFile) -> set[str]:
    return set(_NOTICE.findall(f"{file.text[:_HEADING]}\n{file.text[-_HEADING:]}".lower()))
