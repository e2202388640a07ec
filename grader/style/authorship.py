"""Who wrote each file that the code draws on: the student, or a library's author or the course."""

import re
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Literal, TypeAlias

from grader.style.outline import Definition
from grader.submission.model import SourceFile

if TYPE_CHECKING:
    from grader.style.code import Code

Author: TypeAlias = Literal["student", "other", "unclear"]

_HEADING = 3_000
_LONGEST_WRAPPER = 3
_SMALLEST_LIBRARY = 8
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


def author_of(file: SourceFile, code: "Code") -> Author:
    main = code.submission.main
    functions = [each for each in code.outline.functions if each.file is file]
    roots = code.roots() if not code.is_program else []
    if file is main or any(
        each.file is file and _is_defined(each) for name in roots for each in code.outline.named(name)
    ):
        return "student"
    name = PurePosixPath(file.path).name.lower()
    if is_marked_as_anothers(file, main) or name in (
        PurePosixPath(each.path).name.lower() for each in code.provided
    ):
        return "other"
    reached = set(
        code.outline.reach(
            roots or [name for each in code.outline.functions if each.file is main for name in each.names]
        )
    )
    used = [each for each in functions if each in reached]
    if not used or (len(functions) >= _SMALLEST_LIBRARY and len(used) < len(functions) / 3):
        return "other"
    callers = (each for each in reached if each.file is main and each.is_function)
    does_the_work = all(each.size <= _LONGEST_WRAPPER for each in callers)
    return "student" if does_the_work else "unclear"


def _is_defined(definition: Definition[object]) -> bool:
    return not definition.file.lines[definition.line - 1].lstrip().startswith(("import ", "from "))


def _notices(file: SourceFile) -> set[str]:
    return set(_NOTICE.findall(f"{file.text[:_HEADING]}\n{file.text[-_HEADING:]}".lower()))
