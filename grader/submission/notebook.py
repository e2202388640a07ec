"""Turning a Jupyter notebook into one Python file."""

import json
import re
import textwrap
import warnings

from grader.errors import SubmissionError
from grader.result import Finding
from grader.submission import limits, scan
from grader.submission.model import Notebook
from grader.submission.syntax import syntax_advice

_CELL_MAGIC = re.compile(r"\s*%%(\w+).*")
_PYTHON_CELL_MAGICS = frozenset(
    {"time", "timeit", "capture", "prun", "writefile", "file", "python", "python3"}
)
_TIMED_STATEMENT = re.compile(r"^(\s*+(?:[\w, ]+=\s*)?)%time\s+(?=\S)")
_MAGIC = re.compile(r"\s*+(?:[%!?]|[\w, ]+=\s*[%!]|[\w.]+\?\??\s*$|(?:pip|conda|cd|ls|cat|mkdir)\s+[^\s=(])")
_FUTURE = re.compile(r"^from __future__ import [\w, ]+$", re.MULTILINE)
_MAGICS_PER_CELL = 100


def is_notebook(text: str) -> bool:
    return text.lstrip().startswith("{") and ('"cell_type"' in text or '"nbformat"' in text)


def notebook_source(name: str, text: str) -> tuple[str, Notebook]:
    """The code cells in order, with markdown as comments; and where each line came from."""
    lines: list[str] = []
    cells, left_out, futures = [], [], []
    for number, (kind, source) in enumerate(_cells(name, text), 1):
        if kind == "markdown":
            code = "\n".join(f"# {line}".rstrip() for line in source.rstrip().split("\n"))
        elif kind == "code" and source.strip():
            code, error = _as_python(source)
            if error:
                left_out.append((scan.functions_of(code, python=True), _left_out(name, number, code, error)))
                continue
        else:
            continue
        futures += [match[0] for match in _FUTURE.finditer(code)]
        cells.append((len(lines) + 1, number))
        lines += [*_FUTURE.sub("", code).rstrip("\n").split("\n"), ""]
    # Each cell may begin with one of these, but a file may have them only at its top.
    top = list(dict.fromkeys(futures))
    starts = tuple((line + len(top), number) for line, number in cells)
    return "\n".join(top + lines), Notebook(starts, tuple(left_out))


def _cells(name: str, text: str) -> list[tuple[str, str]]:
    try:
        notebook = json.loads(text)
        cells = notebook["cells"] if "cells" in notebook else notebook["worksheets"][0]["cells"]
        pairs: list[tuple[str, str]] = [
            (cell["cell_type"], "".join(cell.get("source") or cell.get("input") or "")) for cell in cells
        ]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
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


def _as_python(source: str) -> tuple[str, SyntaxError | None]:
    """Only a line that Python rejects is taken for a magic: `% 3` may well continue an expression."""
    if magic := _CELL_MAGIC.match(source):
        if magic[1] not in _PYTHON_CELL_MAGICS:
            return "", None
        source = "\n" * magic[0].count("\n") + source[magic.end() :]
    lines = textwrap.dedent(source).split("\n")
    for _ in range(min(_MAGICS_PER_CELL, 2 + limits.SOURCE_BYTES // (len(source) + 1))):
        error = _syntax_error("\n".join(lines))
        if error is None or not _neutralise(lines, (error.lineno or 0) - 1):
            break
    return "\n".join(lines), error


def _neutralise(lines: list[str], index: int) -> bool:
    if not 0 <= index < len(lines) or not _MAGIC.match(line := lines[index]):
        return False
    if line.startswith("%pylab"):
        lines[index] = "from pylab import *"
        return True
    if _TIMED_STATEMENT.match(line):
        lines[index] = _TIMED_STATEMENT.sub(r"\1", line)
        return True
    indent = line[: len(line) - len(line.lstrip())]
    last = index
    while lines[last].endswith("\\") and last + 1 < len(lines):
        last += 1
    lines[index : last + 1] = [f"{indent}pass" if indent else "", *[""] * (last - index)]
    return True


def _syntax_error(code: str) -> SyntaxError | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(code, "<cell>", "exec", dont_inherit=True)
    except SyntaxError as error:
        return error
    except (ValueError, RecursionError, MemoryError):
        return SyntaxError("it is nested too deeply")
    return None


def _left_out(name: str, cell: int, code: str, error: SyntaxError) -> Finding:
    lines = code.split("\n")
    number = min(error.lineno or 1, len(lines))
    line = lines[number - 1]
    return Finding(
        f"Cell {cell} of {name} was left out, because its line {number} is not valid Python: "
        f"{error.msg.rstrip('.?')}. {syntax_advice(error.msg, line[:200])}",
        name,
        code=line[:200],
    )
