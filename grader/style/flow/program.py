"""A submission's files as modules of Python syntax, whichever language they are written in."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass

from grader.style.code import Code
from grader.style.flow.values import Site
from grader.style.verdict import Unreadable
from grader.submission.model import SourceFile


@dataclass(frozen=True)
class Module:
    name: str
    path: str
    body: list[ast.stmt]
    faults: list[tuple[int, str]]
    """The line of each thing that cannot be followed, and what it is."""
    origins: Sequence[Site] = ()
    """Where each line came from, if they are not the file's own."""

    def site(self, line: int) -> Site:
        return self.origins[min(line, len(self.origins)) - 1] if self.origins else Site(self.path, line)


def modules(code: Code) -> list[Module]:
    """The main file comes first."""
    return _python(code) if code.dialect == "python" else [_c(code)]


def _python(code: Code) -> list[Module]:
    found = []
    for file in code.python:
        name = file.source.path.removesuffix(".py").removesuffix("/__init__").rpartition("/")[2]
        # Python 2's print statement is a syntax error that hides nothing.
        lines = [error.line for error in file.errors if not error.code.lstrip().startswith("print")]
        found.append(Module(name, file.source.path, file.tree.body, [(at, "a syntax error") for at in lines]))
    return found


def _c(code: Code) -> Module:
    from grader.style.c.parse import parse
    from grader.style.flow.c_statements import Translator
    from grader.style.flow.macros import preprocess

    path = code.submission.main.path
    text, origins = preprocess(code.files, code.provided)
    try:
        root = parse(SourceFile(path, text), code.dialect).root
    except Unreadable as error:
        site = origins[error.finding.line - 1]
        raise Unreadable(code.submission.finding(*site, error.finding.message) or error.finding) from None
    translator = Translator()
    return Module("", path, translator.module(root), translator.faults, origins)
