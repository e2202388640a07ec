"""Python's counterpart of a compiler's warnings."""

import re
import warnings
from collections.abc import Iterator

from pyflakes import checker, messages

from grader.result import Finding
from grader.style.code import Code
from grader.style.python.parse import PythonFile
from grader.style.python.uses import KNOWN_MODULES, module_has

_NOTEBOOK_NAMES = ("display", "get_ipython")


def find(code: Code) -> tuple[list[Finding], list[Finding]]:
    """The warnings, and the names that are undefined unless an `import *` brings them."""
    certain: list[Finding] = []
    doubtful: list[Finding] = []
    for file in code.python:
        if file.errors:
            # The lines that were left out would make false warnings of their own.
            certain.append(file.errors[0])
            continue
        certain += _from_compiler(file)
        for flake in sorted(checker.Checker(file.tree, builtins=_NOTEBOOK_NAMES).messages, key=_line):
            finding = file.source.finding(flake.lineno, flake.message % flake.message_args)
            if isinstance(flake, messages.ImportStarUsage):
                supplied = _supplied(code, *flake.message_args)
                if not supplied:
                    (doubtful if supplied is None else certain).append(finding)
            elif _counts(flake, file):
                certain.append(finding)
    return certain, doubtful


def _line(flake: messages.Message) -> int:
    return int(flake.lineno)


def _counts(flake: messages.Message, file: PythonFile) -> bool:
    if isinstance(flake, messages.UnusedVariable):
        return not flake.message_args[0].startswith("_")
    if isinstance(flake, messages.UndefinedName):
        # pyflakes reads an annotation in quotes as code.
        return not re.search(
            rf"""(:|->) *["']{flake.message_args[0]}["']""", file.source.lines[flake.lineno - 1]
        )
    return isinstance(flake, messages.UndefinedLocal)


def _supplied(code: Code, name: str, starred: str) -> bool | None:
    """Whether one of the starred modules has the name; None if that would take running an unknown one."""
    modules = starred.split(", ")
    if code.outline.named(name) or any(module_has(module, name) for module in modules):
        return True
    return False if all(module in KNOWN_MODULES for module in modules) else None


def _from_compiler(file: PythonFile) -> Iterator[Finding]:
    """Compiling to bytecode runs nothing."""
    found = []
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            compile(file.source.text, file.source.path, "exec", dont_inherit=True, optimize=0)
        except (SyntaxError, ValueError) as error:
            found.append((getattr(error, "lineno", 0) or 0, f"Syntax error: {getattr(error, 'msg', error)}"))
    found += [(each.lineno, str(each.message)) for each in caught if each.filename == file.source.path]
    return (file.source.finding(line, message) for line, message in found)
