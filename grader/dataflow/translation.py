"""A submission's files as modules of Python syntax, whichever language they are written in."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.dataflow.graph.values import Site
from grader.dataflow.syntax import Module
from grader.parsing.python import PythonFile
from grader.parsing.unreadable import Unreadable
from grader.submission.model import SourceFile, Submission


@dataclass(frozen=True)
class Translation:
    submission: Submission
    modules: tuple[Module, ...]
    """The main file comes first."""
    has_pointers: bool

    @property
    def faults(self) -> list[tuple[Site, str]]:
        """Each thing met so far that cannot be followed, and what it is."""
        return [(module.site(line), fault) for module in self.modules for line, fault in module.faults]


def from_python(submission: Submission, files: Sequence[PythonFile]) -> Translation:
    return Translation(submission, tuple(map(_module, files)), has_pointers=False)


def _module(file: PythonFile) -> Module:
    name = file.source.path.removesuffix(".py").removesuffix("/__init__").rpartition("/")[2]
    # Python 2's print statement is a syntax error that hides nothing.
    lines = [error.line for error in file.errors if not error.code.lstrip().startswith("print")]
    return Module(name, file.source.path, file.tree.body, [(at, "a syntax error") for at in lines])


def from_c(
    submission: Submission, dialect: str, files: Sequence[SourceFile], provided: Sequence[SourceFile]
) -> Translation:
    """The files become one module. Those of `provided` are read only if they are included."""
    from grader.dataflow.c.macros import preprocess
    from grader.dataflow.c.statements import Translator
    from grader.parsing.c import parse

    path = submission.main.path
    text, origins = preprocess(files, provided)
    try:
        root = parse(SourceFile(path, text), dialect).root
    except Unreadable as error:
        site = origins[error.finding.line - 1]
        raise Unreadable(submission.finding(*site, error.finding.message) or error.finding) from None
    translator = Translator()
    module = Module("", path, translator.module(root), translator.faults, origins)
    return Translation(submission, (module,), has_pointers=True)
