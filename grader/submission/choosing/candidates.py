"""Which of a student's files are source code, and in which of the rubric's languages."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

from msgspec import Struct

from grader.errors import SubmissionError
from grader.storage.text import decode_text
from grader.submission import limits, scan
from grader.submission.listing.entries import Entry
from grader.submission.model import Notebook
from grader.submission.python.exported import script_source
from grader.submission.wanted import PYTHON, Wanted

_COOKIE = re.compile(r"\A((?:.*\n)??[ \t\f]*#.*?coding[:=][ \t]*)[-\w.]+")


class Source(Struct, frozen=True):
    """A file of source code, decoded."""

    path: PurePosixPath
    language: str
    text: str
    functions: frozenset[str]
    notebook: Notebook = Notebook()

    @property
    def is_python(self) -> bool:
        return self.language == PYTHON


class Survey(Struct, frozen=True):
    sources: tuple[Source, ...]
    refusals: dict[PurePosixPath, str]
    """Why each file that looked like source cannot be read as that."""


def survey(entries: Sequence[Entry], wanted: Wanted) -> Survey:
    """Reads the files that are named like source; a file on its own may be named anything."""
    alone = len(entries) == 1
    likely = [each for each in entries if alone or _may_be_source(each.path, wanted)]
    named = [
        each for each in likely if each.size <= limits.SOURCE_BYTES and wanted.language_by_name(each.path)
    ]
    if sum(each.size for each in named) > limits.ALL_SOURCE_BYTES:
        raise SubmissionError(
            f"The submission holds more than {limits.megabytes(limits.ALL_SOURCE_BYTES)} of source code. "
            "Hand in only the files that you wrote."
        )
    sources, refusals, room = [], {}, limits.ALL_SOURCE_BYTES
    for entry in likely:
        is_named = alone or wanted.language_by_name(entry.path)
        if not is_named:
            if entry.size > min(room, limits.SOURCE_BYTES):
                continue
            room -= entry.size
        try:
            if source := _read_source(entry, wanted, alone=alone):
                sources.append(source)
        except SubmissionError as error:
            if is_named:
                refusals[entry.path] = str(error)
    return Survey(tuple(sources), refusals)


def _may_be_source(path: PurePosixPath, wanted: Wanted) -> bool:
    name = scan.plain_name(path)
    if name.stem == "readme":
        return False
    return wanted.language_by_name(path) is not None or name.suffix in ("", ".txt", ".json")


def _read_source(entry: Entry, wanted: Wanted, *, alone: bool) -> Source | None:
    text, notebook = _read_text(entry, wanted)
    by_name = PYTHON if notebook and PYTHON in wanted.languages else wanted.language_by_name(entry.path)
    if not notebook and by_name in (PYTHON, None) and PYTHON in wanted.languages:
        plain, exported = script_source(entry.path.name, text, wanted.graded_names)
        if by_name or scan.functions_of(plain, python=True):
            text, notebook = plain, exported
    if by_name and scan.functions_of(text, python=by_name == PYTHON):
        language: str | None = by_name
    else:
        language = wanted.language_by_content(text, strict=True) or by_name
    if language is None and alone and not wanted.function_names:
        language = wanted.language_by_content(text, strict=False)
    if language is None:
        return None
    if language == PYTHON:
        text = _COOKIE.sub(r"\1utf-8", text)  # It will be saved as UTF-8, whatever it was.
    functions = wanted.defined_in(text, language)
    return Source(entry.path, language, text, functions, notebook or Notebook())


def _read_text(entry: Entry, wanted: Wanted) -> tuple[str, Notebook | None]:
    name = entry.path.name
    if entry.size > limits.FILE_BYTES:
        raise _too_large(entry)
    data = entry.read()
    if form := scan.foreign_form(data):
        raise SubmissionError(
            f"{name} is {form}, not source code. Hand in {wanted.file_names} as plain text."
        )
    if b"{" in data[:16]:
        from grader.submission.python import notebook

        if notebook.is_notebook(text := decode_text(data)):
            return notebook.notebook_source(name, text, wanted.graded_names)
    if entry.size > limits.SOURCE_BYTES:
        raise _too_large(entry)
    text = decode_text(data)
    if text.count("\0") > len(text) // 100 + 1:
        raise SubmissionError(f"{name} is not a text file. Hand in {wanted.file_names} as plain text.")
    return text, None


def _too_large(entry: Entry) -> SubmissionError:
    if scan.plain_name(entry.path).suffix == ".ipynb":
        limit, advice = (
            f"a notebook is {limits.megabytes(limits.FILE_BYTES)}",
            "Clear its outputs, and save it.",
        )
    else:
        limit, advice = f"source code is {limits.megabytes(limits.SOURCE_BYTES)}", "Remove any data from it."
    return SubmissionError(
        f"{entry.path.name} is too large ({entry.size:,} bytes): the limit for {limit}. {advice}"
    )
