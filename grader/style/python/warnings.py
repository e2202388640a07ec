"""Python's counterpart of a compiler's warnings."""

import re

from grader.result import Finding
from grader.style.code import Code
from grader.style.python.flakes import flakes
from grader.style.python.parse import PythonFile
from grader.style.python.uses import KNOWN_MODULES, module_has
from grader.style.verdict import Unreadable
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.compiling import compiled

_NOTEBOOK_NAMES = ("display", "get_ipython")


def find(code: Code) -> tuple[list[Finding], list[Finding]]:
    """The warnings, and the names that are undefined unless an `import *` brings them."""
    certain: list[Finding] = []
    doubtful: list[Finding] = []
    budget = Budget()
    for file in code.python:
        if file.errors:
            # The lines that were left out would make false warnings of their own.
            certain.append(file.errors[0])
            continue
        try:
            certain += _from_compiler(file, budget)
            remarks = within_limits(
                flakes, file.source.text.replace("\0", " "), _NOTEBOOK_NAMES, budget=budget
            )
        except TooCostly:
            raise Unreadable(Finding("The code is nested too deeply to follow.", file.source.path)) from None
        for line, kind, message, arguments in remarks:
            finding = file.source.finding(line, message)
            if kind == "ImportStarUsage":
                supplied = _supplied(code, *arguments)
                if not supplied:
                    (doubtful if supplied is None else certain).append(finding)
            elif _counts(kind, arguments, file.source.lines[line - 1 : line]):
                certain.append(finding)
    return certain, doubtful


def _counts(kind: str, arguments: tuple[str, ...], lines: tuple[str, ...]) -> bool:
    if kind == "UnusedVariable":
        return not arguments[0].startswith("_")
    if kind == "UndefinedName":
        # pyflakes reads an annotation in quotes as code.
        return not any(re.search(rf"""(:|->) *["']{arguments[0]}["']""", line) for line in lines)
    return kind == "UndefinedLocal"


def _supplied(code: Code, name: str, starred: str) -> bool | None:
    """Whether one of the starred modules has the name; None if that would take running an unknown one."""
    modules = starred.split(", ")
    if code.outline.named(name) or any(module_has(module, name) for module in modules):
        return True
    return False if all(module in KNOWN_MODULES for module in modules) else None


def _from_compiler(file: PythonFile, budget: Budget) -> list[Finding]:
    error, warnings = within_limits(compiled, file.source.text, budget=budget)
    errors = [(error[0], f"Syntax error: {error[1]}")] if error else []
    return [file.source.finding(line, message) for line, message in errors + warnings]
