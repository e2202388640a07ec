"""Adds to a Python program's assignment the functions that its reference documents."""

import ast
import re
from pathlib import Path

from grader.authoring.draft import Draft
from grader.authoring.from_reference.assignment import draft_functions
from grader.authoring.from_reference.graded import is_demonstration
from grader.errors import UsageError
from grader.rubric.scripts.outline import gives_value

_TOTAL = re.compile(r"^total: (\d+)$", re.MULTILINE)
_READS = re.compile(r"\binput\(|\bstdin\b|\bargv\b")


def with_functions(program: Draft, reference: Path, source: str) -> Draft:
    if not (names := _documented(source)):
        return program
    try:
        functions = draft_functions(reference, program.name, source, None, names)
    except UsageError as error:
        warning = f"Only the whole program is graded, not its functions. {error}"
        return Draft(program.name, program.files, (*program.warnings, warning))
    name = program.name
    joins = {
        f"rubrics/{name}.yaml": _rubric,
        f"student_template/{name}/{name}.py": lambda whole, parts: f"{parts}\n\n{whole}",
        f"student_template/{name}/README.md": _handout,
    }
    joined = {
        path: join(program.files[path].decode(), functions.files[path].decode()).encode()
        for path, join in joins.items()
    }
    warning = "Functions with a docstring are graded too. Take out any that students need not write."
    return Draft(name, program.files | joined, (*program.warnings, warning, *functions.warnings))


def _documented(source: str) -> list[str]:
    """Those that work out a result from their arguments."""
    return [
        node.name
        for node in ast.parse(source).body
        if isinstance(node, ast.FunctionDef)
        and node.name[0] != "_"
        and ast.get_docstring(node)
        and node.args.args
        and gives_value(node)
        and not is_demonstration(node)
        and not _READS.search(ast.unparse(node))
    ]


def _rubric(program: str, functions: str) -> str:
    total = sum(int(_TOTAL.findall(each)[0]) for each in (program, functions))
    return _TOTAL.sub(f"total: {total}", program, 1) + functions[functions.index("\n# Inputs come") :]


def _handout(program: str, functions: str) -> str:
    sections = functions[functions.index("\n## `") :]
    return f"{program}\nWrite the functions below too. Each is also tested by itself.\n{sections}"
