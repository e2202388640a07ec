"""A course's own rules: plain functions that take a file and yield `(line, message)` for each fault."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from msgspec import Struct

from grader.errors import RubricError, did_you_mean
from grader.result import Finding
from grader.rubric.course_code import blaming, load_module
from grader.rubric.model import Rubric
from grader.rubric.rules import Custom
from grader.style.code import Code
from grader.style.verdict import Verdict, failed, passed, review
from grader.submission.model import SourceFile

_SHAPE = 'must yield (line, message) or (line, message, "review")'


class StudentFile(Struct, frozen=True):
    """All that a course's rule is given."""

    path: str
    text: str
    language: str
    """`python`, `c`, `cpp` or `cuda`."""
    tree: Any
    """An `ast.Module` for Python, and otherwise tree-sitter's root node."""


class CustomRules:
    """Any fault in the course's file raises RubricError."""

    def __init__(self, rubric: Rubric) -> None:
        self._path = rubric.checks or rubric.path
        self._rules: dict[str, Callable[[StudentFile], Iterable[object] | None]] = {}
        names = [name for each in rubric.style_criteria if each.rules for name in each.rules.custom]
        defined = vars(load_module(rubric.checks)) if rubric.checks and names else {}
        functions = {name: each for name, each in defined.items() if callable(each)}
        for name in names:
            if name not in functions:
                problem = f"{self._path.name} has no function '{name}'. {did_you_mean(name, functions)}"
                raise RubricError(rubric.path, name.line, problem)
            self._rules[name] = functions[name]

    def check(self, name: str, code: Code, settings: Custom) -> Verdict:
        faults = list(self._faults(name, code))
        if settings.functions:
            reached = code.outline.reach(code.roots(settings.functions))
            lines = {
                (each.file.path, line) for each in reached for line in range(each.line, each.last_line + 1)
            }
            faults = [
                (each, sure) for each, sure in faults if not each.line or (each.file, each.line) in lines
            ]
        if certain := [finding for finding, sure in faults if sure]:
            return failed(_located(certain[0]), certain)
        if faults:
            return review(f"A person will decide. {_located(faults[0][0])}", (each for each, _ in faults))
        return passed(f"The code keeps the course's rule '{name}'.")

    def _faults(self, name: str, code: Code) -> Iterator[tuple[Finding, bool]]:
        trees = (
            [each.tree for each in code.python]
            if code.dialect == "python"
            else [each.root for each in code.c]
        )
        for source, tree in zip(code.files, trees, strict=True):
            with blaming(self._path, None, f"the rule '{name}'"):
                given = self._rules[name](StudentFile(source.path, source.text, code.dialect, tree))
                if given is not None and not isinstance(given, Iterable):
                    raise RubricError(self._path, None, f"the rule '{name}' {_SHAPE}, but returned {given!r}")
                faults = list(given or ())
            yield from (self._read(name, fault, source) for fault in faults)

    def _read(self, name: str, fault: object, source: SourceFile) -> tuple[Finding, bool]:
        match fault:
            case (int(line), str(message)) if line >= 0:
                return source.finding(line, message), True
            case (int(line), str(message), "review") if line >= 0:
                return source.finding(line, message), False
        raise RubricError(self._path, None, f"the rule '{name}' {_SHAPE}, but gave {fault!r:.100}")


def _located(finding: Finding) -> str:
    return f"Line {finding.line} of {finding.file}: {finding.message}" if finding.line else finding.message
