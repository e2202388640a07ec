"""The files that a submission draws on, their syntax trees, and where each of the rubric's functions is."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Literal, TypeAlias

from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.rubric.model import Function, Rubric
from grader.style.notices import is_marked_as_anothers
from grader.style.outline import TOP_LEVEL, Definition, Outline
from grader.submission.bounded import Budget
from grader.submission.model import SourceFile, Submission
from grader.submission.scan import functions_of, included_names

if TYPE_CHECKING:
    from grader.parsing.c import CFile
    from grader.parsing.python import PythonFile
    from grader.style.c.outline import Body as CBody
    from grader.style.python.outline import Body as PythonBody

Dialect: TypeAlias = Literal["python", "c", "cpp", "cuda"]

MOST_CHARACTERS = 100_000
_DIALECTS: dict[str, Dialect] = {"python": "python", "c": "c", "cpp": "cpp", "cuda": "cuda"}
_IMPORT = re.compile(r"\b(?:from[ \t]+[\w.]+[ \t]+)?import[ \t]+[^\n#;]+")


@dataclass(frozen=True)
class Sources:
    """Trees are parsed on first use and kept. Asking for one may raise `Unreadable`."""

    submission: Submission
    dialect: Dialect
    """C that is built as C++ is `cpp`."""
    starter: str = ""
    functions: tuple[Function, ...] = ()
    """The rubric's functions, with their parameters."""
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
        stems = {each.program.stem for each in self.functions if each.program}
        suffix = PurePosixPath(self.submission.main.path).suffix
        used = [self.submission.main, *(file for file in unused if file.path.removesuffix(suffix) in stems)]
        unused = [file for file in unused if file not in used]
        for file in used:
            if sum(len(each.text) for each in used) > MOST_CHARACTERS:
                raise Unreadable(Finding(f"The code is over {MOST_CHARACTERS:,} characters long.", file.path))
            wanted = self._wanted_by(file, unused)
            used += (other for other in wanted if not self._is_large_library(other))
            unused = [other for other in unused if other not in wanted]
        return tuple(used)

    @cached_property
    def python(self) -> "tuple[PythonFile, ...]":
        """The syntax tree of each of `files`, for a Python submission."""
        from grader.parsing.python import parse

        budget = Budget()
        return tuple(parse(file, budget) for file in self.files)

    @cached_property
    def c(self) -> "tuple[CFile, ...]":
        """The syntax tree of each of `files`, for any other submission."""
        from grader.parsing.c import parse

        budget = Budget()
        return tuple(parse(file, self.dialect, budget) for file in self.files)

    @cached_property
    def python_outline(self) -> "Outline[PythonBody]":
        from grader.style.python.outline import outline

        return outline(self.python, as_programs=any(each.program for each in self.functions))

    @cached_property
    def c_outline(self) -> "Outline[CBody]":
        from grader.style.c.outline import outline

        return outline(self.c, self.dialect)

    @property
    def outline(self) -> Outline[object]:
        return self.python_outline if self.dialect == "python" else self.c_outline

    @property
    def untouched(self) -> "Sources":
        """The starter, as if it had been handed in."""
        return _handed_in(SourceFile(self.submission.main.path, self.starter), self.dialect)

    @cached_property
    def unreadable(self) -> Finding | None:
        """Why the code has no outline, if it has none. Unlike an exception, this answer is kept."""
        try:
            _ = self.outline
        except Unreadable as error:
            return error.finding
        return None

    def entry_points(self, function: str) -> tuple[str, ...]:
        """The student's names for one of the rubric's functions. A whole program has no such name.

        A class brings its methods, with those that it inherits from the student's other classes.
        """
        if any(each.program and each.id == function for each in self.functions):
            written = (each for each in self.outline.functions if self._is_part_of(each, function))
            return (*(name for each in written for name in each.names), TOP_LEVEL)
        if named := self.outline.named(function):
            return (function, *self._methods(named))
        own = [name for each in self.outline.functions for name in each.names]
        if self.is_program:
            return tuple(own)
        own += (each.names[0] for each in self.outline.definitions if each.members)
        alike = [name for name in own if _folded(name) == _folded(function)]
        return (*alike, *self._methods([each for name in alike for each in self.outline.named(name)]))

    def _methods(self, classes: list[Definition[object]]) -> list[str]:
        family = list(classes)
        for each in family:
            bases = (base for name in each.bases for base in self.outline.named(name))
            family += [base for base in bases if base not in family]
        return list(
            {name.partition(".")[2]: name for each in reversed(family) for name in each.members}.values()
        )

    def roots(self, functions: tuple[str, ...] = ()) -> list[str]:
        """The student's names for the functions that a rule's `functions` setting stands for."""
        return [name for function in self.scope(functions) for name in self.entry_points(function)]

    def entry_definitions(self, functions: tuple[str, ...] = ()) -> list[Definition[object]]:
        return [
            each
            for function in self.scope(functions)
            for name in self.entry_points(function)
            for each in self.outline.named(name)
            if self._is_part_of(each, function)
        ]

    def _is_part_of(self, definition: Definition[object], function: str) -> bool:
        """Each of several programs has a `main`, in a file of its own."""
        stems = {each.id: each.program.stem for each in self.functions if each.program}
        stem = PurePosixPath(definition.file.path).stem
        return function not in stems or stem == stems[function] or stem not in stems.values()

    @cached_property
    def is_program(self) -> bool:
        """Whether students hand in a whole program, in which they name the functions."""
        starter = self.untouched.outline
        declared = any(starter.named(each.id) for each in self.functions)
        return self.dialect == "cuda" or (
            self.dialect != "python" and not declared and bool(starter.named("main"))
        )

    def _is_large_library(self, file: SourceFile) -> bool:
        """One that would put the code past the limit is not read, like those that the machine supplies."""
        return len(file.text) > MOST_CHARACTERS / 2 and is_marked_as_anothers(file, self.submission.main)

    def _wanted_by(self, file: SourceFile, others: list[SourceFile]) -> list[SourceFile]:
        if self.dialect != "python":
            included = {PurePosixPath(name).name for name in included_names(file.text)}
            graded = {each.id for each in self.functions}
            return [
                other
                for other in others
                if PurePosixPath(other.path).name in included
                or (other.path.endswith(".c") and graded & functions_of(other.text, python=False))
            ]
        words = set(re.findall(r"\w+", " ".join(_IMPORT.findall(file.text))))
        return [
            other
            for other in others
            if other.path.endswith(".py") and set(other.path[:-3].split("/")) - {"__init__"} <= words
        ]


def dialect_of(rubric: Rubric, language: str) -> Dialect:
    is_built_as_cpp = language == "c" and "++" in rubric.languages[language].compiler
    return "cpp" if is_built_as_cpp else _DIALECTS[language]


@lru_cache(maxsize=8)
def _handed_in(starter: SourceFile, dialect: Dialect) -> Sources:
    return Sources(Submission(dialect, starter.path, starter), dialect)


def _folded(name: str) -> str:
    """A misspelled name costs functionality points, but the function under it is still an attempt."""
    return (
        name.casefold().replace("_", "").replace("z", "s").replace("ou", "o").replace("ey", "ay").rstrip("s")
    )
