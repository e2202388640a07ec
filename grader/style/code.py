"""A submission as the style rules see it. Nothing here runs the student's code."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Literal, TypeAlias

from grader.result import Finding
from grader.rubric.model import Function
from grader.style.verdict import Unreadable
from grader.submission.model import SourceFile, Submission

if TYPE_CHECKING:
    from grader.style.c.parse import CFile
    from grader.style.python.parse import PythonFile

Dialect: TypeAlias = Literal["python", "c", "cpp", "cuda"]

MOST_CHARACTERS = 200_000
_IMPORT = re.compile(r"\b(?:from[ \t]+[\w.]+[ \t]+)?import[ \t]+[^\n#;]+")
_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)', re.MULTILINE)


@dataclass(frozen=True)
class Code:
    """Trees are parsed on first use and kept. Asking for one may raise `Unreadable`."""

    submission: Submission
    dialect: Dialect
    """C that is built as C++ is `cpp`."""
    starter: str = ""
    functions: tuple[Function, ...] = ()
    """The rubric's functions, with their parameters."""
    warnings: tuple[Finding, ...] = ()
    """The compiler's warnings and errors."""
    provided: tuple[SourceFile, ...] = ()
    """The files that the course hands out beside the starter, such as a header and the handout."""

    def function(self, name: str) -> Function:
        return next(each for each in self.functions if each.id == name)

    def scope(self, names: tuple[str, ...]) -> tuple[str, ...]:
        """The functions that a rule's `functions` setting stands for."""
        return tuple(map(str, names)) or tuple(each.id for each in self.functions)

    @cached_property
    def files(self) -> tuple[SourceFile, ...]:
        """The main file, then the student's own files that it imports or includes, however indirectly."""
        provided = {file.path for file in self.provided}
        unused = [file for file in self.submission.others if file.path not in provided]
        used = [self.submission.main]
        for file in used:
            if sum(len(each.text) for each in used) > MOST_CHARACTERS:
                raise Unreadable(Finding(f"The code is over {MOST_CHARACTERS:,} characters long.", file.path))
            wanted = self._wanted_by(file, unused)
            used += wanted
            unused = [other for other in unused if other not in wanted]
        return tuple(used)

    @cached_property
    def python(self) -> "tuple[PythonFile, ...]":
        """The syntax tree of each of `files`, for a Python submission."""
        from grader.style.python.parse import parse

        return tuple(parse(file) for file in self.files)

    @cached_property
    def c(self) -> "tuple[CFile, ...]":
        """The syntax tree of each of `files`, for any other submission."""
        from grader.style.c.parse import parse

        return tuple(parse(file, self.dialect) for file in self.files)

    def _wanted_by(self, file: SourceFile, others: list[SourceFile]) -> list[SourceFile]:
        if self.dialect != "python":
            included = {PurePosixPath(name).name for name in _INCLUDE.findall(file.text)}
            return [other for other in others if PurePosixPath(other.path).name in included]
        words = set(re.findall(r"\w+", " ".join(_IMPORT.findall(file.text))))
        return [
            other
            for other in others
            if other.path.endswith(".py") and set(other.path[:-3].split("/")) - {"__init__"} <= words
        ]
