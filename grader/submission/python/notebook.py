"""Turning a Jupyter notebook into one Python file."""

import ast
import json
import re
from collections.abc import Set

from grader.errors import SubmissionError
from grader.result import Finding
from grader.submission import limits, scan
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.model import LeftOut, Notebook
from grader.submission.python.compiling import first_error
from grader.submission.python.ipython import translate_cells
from grader.submission.python.syntax import CONFLICT_ADVICE, conflict_line, syntax_advice

_FUTURE = re.compile(r"^from __future__ import (?:[\w, ]+|\([\w, ]+\)) *(?:#.*)?$", re.MULTILINE)
_FENCED = re.compile(r"```.*?```", re.DOTALL)


def is_notebook(text: str) -> bool:
    return text.lstrip().startswith("{") and ('"cell_type"' in text or '"nbformat"' in text)


def notebook_source(name: str, text: str, graded: Set[str]) -> tuple[str, Notebook]:
    """The code cells in order, with markdown as comments; and where each line came from."""
    cells, budget = notebook_cells(name, text), Budget()
    try:
        sources = [source if kind == "code" else "" for kind, source in cells]
        codes, written = within_limits(translate_cells, sources, frozenset(graded), budget=budget)
    except TooCostly as error:
        raise SubmissionError(f"{name} cannot be graded: {error}.") from None
    lines: list[str] = []
    starts, left_out, not_code, futures, as_written = [], [], [], [], []
    for number, ((kind, source), code) in enumerate(zip(cells, codes, strict=True), 1):
        if not code.strip() and (unrun := _not_code(name, number, kind, source)):
            not_code.append(unrun)
        if kind == "markdown":
            code = "\n".join(f"# {line}".rstrip() for line in source.rstrip().split("\n"))
        elif code.strip():
            futures += [match[0] for match in _FUTURE.finditer(code)]
            code, unread = _readable_part(name, number, _FUTURE.sub("", code), budget)
            left_out += [unread] if unread else []
        if kind == "code" and code.strip() != source.strip():
            as_written.append((number, source))
        if code.strip():
            starts.append((len(lines) + 1, number))
            lines += [*code.rstrip("\n").split("\n"), ""]
    # Each cell may begin with one of these, but a file may have them only at its top.
    top = [each for each in dict.fromkeys(futures) if not within_limits(first_error, each)]
    moved = tuple((line + len(top), number) for line, number in starts)
    return "\n".join(top + lines), Notebook(
        moved, tuple(left_out), tuple(not_code), written, as_written=tuple(as_written)
    )


def notebook_cells(name: str, text: str) -> list[tuple[str, str]]:
    """The type and the text of each."""
    try:
        notebook = json.loads(text)
        cells = notebook["cells"] if "cells" in notebook else notebook["worksheets"][0]["cells"]
        pairs: list[tuple[str, str]] = [
            (str(cell["cell_type"]), "".join(cell.get("source") or cell.get("input") or "")) for cell in cells
        ]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        if line := conflict_line(text):
            raise SubmissionError(
                f"{name} cannot be read: look at its line {line}. {CONFLICT_ADVICE}"
            ) from error
        raise SubmissionError(
            f"{name} is damaged or incomplete, and cannot be read as a notebook. "
            "Open it in Jupyter, save it, and hand it in again."
        ) from error
    if len(pairs) > limits.CELL_COUNT:
        raise SubmissionError(f"{name} has more than {limits.CELL_COUNT:,} cells. Delete those not needed.")
    tidied = [(kind, _tidy(kind, source)) for kind, source in pairs]
    if sum(len(source) for _, source in tidied) > limits.SOURCE_BYTES:
        raise SubmissionError(
            f"{name} holds more than {limits.megabytes(limits.SOURCE_BYTES)} of code and text. "
            "Remove any data that is pasted into its cells."
        )
    return tidied


def _tidy(kind: str, source: str) -> str:
    """Also drops the pictures that Colab embeds in markdown."""
    if kind == "markdown":
        source = re.sub(r"data:image/[\w+]+;base64,[\w+/=]+", "", source)
    return re.sub(r"\r\n?", "\n", source).replace("\0", "").encode("utf-8", "replace").decode()


def _not_code(name: str, cell: int, kind: str, source: str) -> LeftOut | None:
    source = _FENCED.sub("", source)
    if not (names := scan.top_level_names(source)):
        return None
    if kind == "code":
        cause = f"it starts with `{source.split()[0][:40]}`. Delete that line."
    else:
        cause = f"it is a {kind[:20]} cell. Change its type to Code."
    return LeftOut(names, Finding(f"Cell {cell} of {name} is not run, because {cause}", name))


def _readable_part(name: str, cell: int, code: str, budget: Budget) -> tuple[str, LeftOut | None]:
    try:
        error = within_limits(first_error, code + "\n", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, budget=budget)
    except TooCostly as cause:
        if budget.is_spent:
            raise SubmissionError(f"{name} cannot be graded, because of cell {cell}: {cause}.") from None
        return "", LeftOut(
            scan.top_level_names(code), Finding(f"Cell {cell} of {name} was left out, because {cause}.", name)
        )
    if not error:
        return code, None
    from grader.submission.python.newer_syntax import newer_syntax

    lines = code.split("\n")
    if newer := newer_syntax(code, budget):
        note = f"Line {newer.line} of cell {cell} of {name} was not run: it {newer.words}."
        finding, lost = Finding(note, name, code=lines[newer.line - 1][:200]), []
        for first, last in newer.statements or ((1, len(lines)),):
            lost += lines[first - 1 : last]
            lines[first - 1 : last] = [""] * (last - first + 1)
        return "\n".join(lines), LeftOut(scan.top_level_names("\n".join(lost)), finding, needs_review=True)
    number = conflict_line(code) or min(error[0] or 1, len(lines))
    line = lines[number - 1][:200]
    note = (
        f"Cell {cell} of {name} was left out, because its line {number} is not valid Python: "
        f"{error[1].rstrip('.?')}. {syntax_advice(error[1], line)}"
    )
    return "", LeftOut(scan.top_level_names(code), Finding(note, name, code=line))
