"""Reads the reference that `new` is given, and drafts it as a program or as functions."""

import ast
import re
from contextlib import suppress
from pathlib import Path

from grader.authoring.draft import Draft, NotebookText
from grader.authoring.from_program.assignment import draft_program
from grader.authoring.from_program.python_reads import is_program
from grader.authoring.from_reference.assignment import draft_functions
from grader.authoring.script_functions import with_functions
from grader.errors import SubmissionError, UsageError
from grader.storage.files import read_file
from grader.storage.text import decode_text
from grader.submission import scan
from grader.submission.listing.handed_out import LAUNCHER

_COMPILED = (".c", *scan.CPP_SUFFIXES)
_MAX_BYTES = 1 << 20


def draft_from(reference: Path) -> Draft:
    """Raises UsageError if nothing in the file can be graded."""
    name, (source, notebook) = _name_of(reference), _source_of(reference)
    if _is_program(reference, source):
        program = draft_program(reference, name, source)
        return with_functions(program, reference, source) if reference.suffix.lower() == ".py" else program
    return draft_functions(reference, name, source, notebook)


def _is_program(path: Path, source: str) -> bool:
    if path.suffix.lower() in _COMPILED:
        return True
    with suppress(SyntaxError, ValueError):  # Reading it as functions says where.
        return path.suffix.lower() == ".py" and is_program(ast.parse(source))
    return False


def _name_of(path: Path) -> str:
    name = re.sub(r"[^\w-]+", "_", path.stem).strip("_-")
    if path.suffix.lower() not in (".py", ".ipynb", *_COMPILED):
        raise UsageError(f"{path}: a reference must be a Python file, a notebook, or a program in C or C++")
    if not name or f"{name}.py" in (LAUNCHER, "helpers.py", "steps.py"):
        raise UsageError(
            f"{path}: the assignment is named after this file, and that name is taken. Rename it."
        )
    return name


def _source_of(path: Path) -> tuple[str, NotebookText | None]:
    data = read_file(path)
    if path.suffix.lower() in _COMPILED or (path.suffix.lower() == ".py" and len(data) <= _MAX_BYTES):
        return decode_text(data), None
    from grader.rubric.schema import Language
    from grader.submission.python.notebook import is_notebook, notebook_cells
    from grader.submission.read import read_submission
    from grader.submission.wanted import Wanted

    try:
        read = read_submission(path, Wanted({"python": Language(f"{path.stem}.py")}))
        if not is_notebook(text := decode_text(data)):
            return read.main.text, None
        markdown = (each.strip() for kind, each in notebook_cells(path.name, text) if kind == "markdown")
        return read.main.text, NotebookText("\n\n".join(markdown), read.notebook.starts)
    except SubmissionError as error:
        raise UsageError(f"{path}: {error}") from error
