"""Python's counterpart of a compiler's warnings."""

import ast
import re

from grader.parsing.python import PythonFile
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.style.code import Code
from grader.style.python.flakes import flakes
from grader.style.python.uses import KNOWN_MODULES, module_has
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.python.compiling import compiled

# What `site`, Jupyter and the line profiler supply.
_SUPPLIED = re.compile(
    r"help|exit|quit|copyright|credits|license|display|get_ipython|In|Out|_{1,3}|_i{1,3}|_[iod]h|_i?\d+"
    r"|__IPYTHON__|profile"
)
# A notebook's cells are compiled one by one.
_ONLY_WHEN_JOINED = re.compile(r"(?:before|prior to) global declaration")


def find(code: Code) -> tuple[list[Finding], list[Finding]]:
    """The warnings, and the names that are undefined unless an `import *` brings them."""
    certain: list[Finding] = []
    doubtful: list[Finding] = []
    budget, notebook = Budget(), code.submission.notebook
    unseen = tuple(sorted(name for each in notebook.left_out if each.needs_review for name in each.names))
    graded = code.outline.reach(code.roots())
    for file in code.python:
        if file.errors:
            # The lines that were left out would make false warnings of their own.
            certain.append(file.errors[0])
            continue
        try:
            certain += _from_compiler(file, budget, is_notebook=bool(notebook.starts))
            remarks = within_limits(flakes, file.source.text.replace("\0", " "), unseen, budget=budget)
        except TooCostly:
            raise Unreadable(Finding("The code is nested too deeply to follow.", file.source.path)) from None
        for line, kind, message, arguments in remarks:
            finding = file.source.finding(line, message)
            if kind == "ImportStarUsage":
                supplied = _supplied(code, *arguments)
                if supplied is False:
                    certain.append(finding)
                elif supplied is None and any(
                    each.file is file.source and each.line <= line <= each.last_line for each in graded
                ):
                    doubtful.append(finding)
            elif _counts(kind, arguments, file.source.lines[line - 1 : line]):
                certain.append(finding)
    return certain, doubtful


def _counts(kind: str, arguments: tuple[str, ...], lines: tuple[str, ...]) -> bool:
    if kind == "UnusedVariable":
        return not arguments[0].startswith("_")
    if kind == "UndefinedName":
        # pyflakes reads an annotation in quotes as code.
        return not _SUPPLIED.fullmatch(arguments[0]) and not any(
            re.search(rf"""(:|->) *["']{arguments[0]}["']""", line) for line in lines
        )
    return kind == "UndefinedLocal"


def _supplied(code: Code, name: str, starred: str) -> bool | None:
    """Whether one of the starred modules has the name; None if that would take running an unknown one."""
    modules = starred.split(", ")
    if "pylab" in modules or "matplotlib.pyplot" in modules:
        return True
    if (
        _SUPPLIED.fullmatch(name)
        or code.outline.named(name)
        or any(module_has(module, name) for module in modules)
    ):
        return True
    return False if all(module in KNOWN_MODULES for module in modules) else None


def _from_compiler(file: PythonFile, budget: Budget, *, is_notebook: bool) -> list[Finding]:
    error, warnings = within_limits(compiled, file.source.text, ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, budget=budget)
    if error and is_notebook and _ONLY_WHEN_JOINED.search(error[1]):
        at_top_level = file.source.lines[error[0] - 1 : error[0]]
        error = None if any(line.startswith("global") for line in at_top_level) else error
    errors = [(error[0], f"Syntax error: {error[1]}")] if error else []
    return [file.source.finding(line, message) for line, message in errors + warnings]
