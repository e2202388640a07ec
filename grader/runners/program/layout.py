"""Lays a program's files out for the compiler, so that no Makefile or project file is needed.

An `#include` finds its file in any folder, in any case and with either slash, as it did for the student.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Collection
from pathlib import PurePosixPath

from msgspec import Struct

from grader.storage.text import decode_text
from grader.submission import scan
from grader.submission.model import Submission

_VOID_MAIN = re.compile(r"\bvoid(?=\s+main\s*\()")  # Visual Studio allows it, and no flag of g++ does.


class Unit(Struct, frozen=True):
    """A source file that is compiled by itself."""

    path: str
    functions: frozenset[str]
    is_core: bool
    """It is the main file, or implements a header. Any other may be a stray."""


class Layout(Struct, frozen=True):
    files: dict[str, bytes]
    units: tuple[Unit, ...]
    """The main file first, and the likeliest strays last."""
    header_folders: tuple[str, ...]


def lay_out(submission: Submission, *, fixes_main: bool = True) -> Layout:
    texts = _texts_in_use(submission)
    texts = {path: _VOID_MAIN.sub("int", text) for path, text in texts.items()} if fixes_main else texts
    included: set[str] = set()
    files = {path: _with_includes_found(path, texts, included).encode(errors="replace") for path in texts}
    headers = [PurePosixPath(path) for path in texts if _suffix(path) in scan.HEADER_SUFFIXES]
    stems = {header.stem.lower() for header in headers}
    others = [
        _unit(path, texts[path], stems)
        for path in texts.keys() - included - {submission.main.path}
        if _is_source(path)
    ]
    main = Unit(submission.main.path, scan.functions_of(submission.main.text, python=False), is_core=True)
    others.sort(key=lambda unit: (not unit.is_core, len(unit.path), unit.path))
    return Layout(files, (main, *others), tuple(sorted({str(header.parent) for header in headers})))


def _texts_in_use(submission: Submission) -> dict[str, str]:
    """The sources, and every file that has a name which they include, directly or not."""
    by_name: defaultdict[str, dict[str, str | bytes]] = defaultdict(dict)
    contents: dict[str, str | bytes] = {file.path: file.text for file in submission.sources}
    for path, content in (contents | dict(submission.data)).items():
        for name in _names_of(path):
            by_name[name][path] = content
    texts = {
        file.path: file.text
        for file in submission.sources
        if file is submission.main or _is_source(file.path)
    }
    unread = list(texts.values())
    while unread:
        for name in scan.included_names(unread.pop()):
            for path, content in by_name.pop(_base_name(name), {}).items():
                if path not in texts:
                    texts[path] = content if isinstance(content, str) else decode_text(content)
                    unread.append(texts[path])
    return texts


def _unit(path: str, text: str, header_stems: Collection[str]) -> Unit:
    functions = scan.functions_of(text, python=False)
    return Unit(
        path, functions, bool(functions) and scan.plain_name(PurePosixPath(path)).stem in header_stems
    )


def _with_includes_found(path: str, texts: dict[str, str], included: set[str]) -> str:
    """No line moves. Adds the files that it includes to `included`."""
    folder = posixpath.dirname(path)

    def pointed(match: re.Match[str]) -> str:
        directive, bracket, name = match.groups()
        if bracket == "<":
            return match[0]
        found = _find(posixpath.normpath(posixpath.join(folder, name.replace("\\", "/"))), texts)
        if found is None:
            return match[0]
        included.add(found)
        return f'{directive}"{posixpath.basename(found) if posixpath.dirname(found) == folder else found}"'

    return scan.INCLUDE.sub(pointed, texts[path])


def _find(wanted: str, paths: Collection[str]) -> str | None:
    """The file at that path, or else the nearest of that name."""
    if wanted in paths:
        return wanted

    def distance(path: str) -> tuple[bool, int, int, str]:
        shared = len(posixpath.commonprefix([path.lower(), wanted.lower()]))
        return path.lower() != wanted.lower(), -shared, len(path), path

    alike = (path for path in paths if _base_name(wanted) in _names_of(path))
    return min(alike, key=distance, default=None)


def _base_name(path: str) -> str:
    return posixpath.basename(path.replace("\\", "/")).lower()


def _names_of(path: str) -> set[str]:
    """Its name in lower case, with and without what a browser adds to a download."""
    return {_base_name(path), scan.plain_name(PurePosixPath(path)).name}


def _is_source(path: str) -> bool:
    return _suffix(path) in scan.CPP_SUFFIXES | {".c"}


def _suffix(path: str) -> str:
    return scan.plain_name(PurePosixPath(path)).suffix
