"""What a file's name and text say about it. Patterns, not parsers: a file with a syntax error counts too."""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import PurePosixPath

CPP_SUFFIXES = frozenset({".cpp", ".cc", ".cxx", ".c++"})
HEADER_SUFFIXES = frozenset({".h", ".hpp", ".hh", ".hxx", ".cuh", ".inl"})
ARCHIVE_SUFFIXES = frozenset({".zip", ".tar", ".gz", ".tgz", ".bz2", ".xz"})

_COPY_MARK = re.compile(r"^copy of |(?: ?\(\d+\)|[- ]\d+|(?: -)? copy)+$", re.IGNORECASE)
_C_NOISE = re.compile(r"""//[^\n]*|/\*.*?(?:\*/|\Z)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?""", re.DOTALL)
_PYTHON_NOISE = re.compile(r"""#[^\n]*|(\"{3}|'{3}).*?(?:\1|\Z)""", re.DOTALL)
_C_DEFINITION = re.compile(r"\b(\w+)\s*\([^;{}()]*+(?:\([^;{}()]*+\)[^;{}()]*+)*+\)\s*\{")
_C_KEYWORDS = frozenset({"if", "for", "while", "switch", "catch"})
_PYTHON_DEFINITION = re.compile(r"^[ \t]*(?:async[ \t]+)?def[ \t]+(\w+)[ \t]*[(\[]", re.MULTILINE)
_PYTHON_BINDING = re.compile(
    r"^[ \t]*+(?:class[ \t]+(\w+)|([\w, ]++)(?::[^=\n]*+)?=(?!=|[ \t]*+(?:None|\.\.\.)[ \t]*$))", re.MULTILINE
)
INCLUDE = re.compile(r'^([ \t]*#[ \t]*include[ \t]*)(["<])([^">\n]+)[">]', re.MULTILINE)
_FOREIGN_FORMS = (
    ((b"%PDF",), "a PDF document"),
    ((b"{\\rtf",), "a rich text document"),
    ((b"\xd0\xcf\x11\xe0",), "an Office document"),
    ((b"\x89PNG", b"\xff\xd8\xff", b"GIF8"), "a picture"),
    ((b"\x7fELF", b"MZ\x90", b"\xcf\xfa\xed\xfe"), "a compiled program"),
    ((b"Rar!\x1a",), "a RAR archive"),
    ((b"7z\xbc\xaf",), "a 7-Zip archive"),
    ((b"<!DOCTYPE html", b"<!doctype html", b"<html"), "a web page"),
)


@lru_cache(maxsize=256)
def plain_name(path: PurePosixPath) -> PurePosixPath:
    """The original name in lower case, for comparing."""
    return PurePosixPath(original_name(path).name.lower())


def original_name(path: PurePosixPath) -> PurePosixPath:
    """The name without what browsers and editors add: `Blur (1).py.txt` is `Blur.py`."""
    name = PurePosixPath(path.name.strip())
    stem = PurePosixPath(_COPY_MARK.sub("", name.stem) or name.stem)
    if stem.suffix and name.suffix.lower() in (".txt", stem.suffix.lower()):
        return original_name(stem)
    return PurePosixPath(stem.name + name.suffix)


def is_archive(data: bytes) -> bool:
    compressed = (b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b", b"\xfd7zXZ")
    return data.startswith(compressed) or data[257:262] == b"ustar" or data[:3] + data[4:10] == b"BZh1AY&SY"


def foreign_form(data: bytes) -> str | None:
    """What the file is, if it is plainly not source code."""
    return next((form for magic, form in _FOREIGN_FORMS if data.lstrip().startswith(magic)), None)


def code_of(text: str, *, python: bool) -> str:
    """The text without its comments."""
    return (_PYTHON_NOISE if python else _C_NOISE).sub(" ", text)


def functions_of(text: str, *, python: bool) -> frozenset[str]:
    if python:
        return frozenset(_PYTHON_DEFINITION.findall(text))
    return frozenset(_C_DEFINITION.findall(code_of(text, python=False))) - _C_KEYWORDS


def top_level_names(code: str) -> frozenset[str]:
    """What Python code defines, assigns or imports."""
    found = re.findall(
        r"^(?:class|type) (\w+)|^([\w, ]++)(?::[^=\n]*+)?=|^(?:from [\w.]+ )?import ([\w, .]+)",
        code,
        re.MULTILINE,
    )
    words = set(re.findall(r"\w+", " ".join(map(" ".join, found)))) - {"as"}
    return functions_of(code, python=True) | words


def classes_and_variables(text: str) -> frozenset[str]:
    """Of Python code, at any depth. A variable that is only set to None or `...` is still to be filled in."""
    found = _PYTHON_BINDING.findall(code_of(text, python=True))
    return frozenset(re.findall(r"\w+", " ".join(map(" ".join, found))))


@lru_cache(maxsize=4)
def code_lines(text: str, *, python: bool) -> tuple[str, ...]:
    """Each line of code, without its spaces."""
    lines = ("".join(line.split()) for line in code_of(text, python=python).split("\n"))
    return tuple(filter(None, lines))


def imported_names(text: str) -> set[str]:
    """Every word in a Python file's import statements: more than its modules, but none fewer."""
    statements = re.findall(
        r"\b(?:from[ \t]+[\w.]+[ \t]+)?import\b[ \t]*(?:\([^()]*\)|(?:\\\n|.)*)"
        r"|(?:import_module|__import__)\(.*",
        code_of(text, python=True),
    )
    return set(re.findall(r"\w+", " ".join(statements)))


def included_names(text: str) -> list[str]:
    return [name for _, _, name in INCLUDE.findall(text)]


def with_includes(text: str, meant: Mapping[str, str], header: str) -> str:
    """Each include of a key of `meant` takes its value. One in <> is the system's, unless it is `header`."""

    def pointed(include: re.Match[str]) -> str:
        start, bracket, name = include.groups()
        is_own = name in meant and (bracket == '"' or meant[name] == header)
        return f'{start}"{meant[name]}"' if is_own else include[0]

    return INCLUDE.sub(pointed, text)
