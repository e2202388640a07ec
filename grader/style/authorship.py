"""Who wrote each file that the code draws on: the student, or a library's author or the course."""

from pathlib import PurePosixPath
from typing import Literal, TypeAlias

from grader.style.notices import is_marked_as_anothers
from grader.style.outline import Definition
from grader.style.sources import Sources
from grader.submission.model import SourceFile

Author: TypeAlias = Literal["student", "other", "unclear"]

_LONGEST_WRAPPER = 3
_SMALLEST_LIBRARY = 8


def author_of(file: SourceFile, code: Sources) -> Author:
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
