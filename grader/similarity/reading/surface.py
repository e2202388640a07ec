"""What a light disguise leaves as it was: runs of tokens, and the names and words that the student chose."""

import builtins
import keyword
import re
from array import array
from collections.abc import Iterator
from typing import TypeAlias

from grader.similarity.reading.c_library import KEYWORDS, LIBRARY_NAMES
from grader.similarity.reading.traits import BITS, KIND_SHIFT, RUN, WORDING, code_of

Choice: TypeAlias = tuple[str, int, int, list[int]]
"""A name, or else nothing for a comment or a string; its first and last lines; and its traits."""

_RUN_LENGTH, _PHRASE_LENGTH = 8, 3
_REST = r"""|(?P<text>"(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?)|(?P<name>[^\W\d]\w*+)|\d[\w.]*+|[^\s\\]"""
_PYTHON = re.compile(r"""(?s)(?P<comment>#[^\n]*+|("{3}|'{3}).*?(?:\2|\Z))""" + _REST)
_C = re.compile(r"(?s)(?P<comment>//[^\n]*+|/\*.*?(?:\*/|\Z))" + _REST)
_PYTHON_WORDS = frozenset({*keyword.kwlist, *dir(builtins), *dir(str), *dir(list), *dir(dict), *dir(set)})
_C_WORDS = KEYWORDS | LIBRARY_NAMES
_WORD, _NAME = re.compile(r"[^\W\d_]+"), re.compile(r"\w+")
_ANY_NAME, _ANY_TEXT = 0, 1


def surface_of(text: str, language: str) -> bytes:
    """Its traits, as 32-bit numbers."""
    codes, choices = _read(text, language)
    runs = zip(*(codes[at:] for at in range(_RUN_LENGTH)), strict=False)
    traits = {hash(run) & BITS | RUN << KIND_SHIFT for run in runs}
    return array("I", traits.union(*(each[3] for each in choices))).tobytes()


def choices_in(text: str, language: str) -> list[Choice]:
    return _read(text, language)[1]


def wording_of(prose: str) -> bytes:
    """The traits of whatever name, comment or string may be taken from it."""
    return array("I", {*_phrases(prose), *map(_name_trait, _NAME.findall(prose))}).tobytes()


def _name_trait(name: str) -> int:
    return code_of(name) & BITS | WORDING << KIND_SHIFT


def _phrases(prose: str) -> Iterator[int]:
    """Whatever the case, the punctuation and the ends of lines."""
    words = [code_of(each) for each in _WORD.findall(prose.casefold())]
    for at in range(len(words) - _PHRASE_LENGTH + 1):
        yield hash(tuple(words[at : at + _PHRASE_LENGTH])) & BITS | WORDING << KIND_SHIFT


def _read(text: str, language: str) -> tuple[list[int], list[Choice]]:
    pattern, fixed = (_PYTHON, _PYTHON_WORDS) if language == "python" else (_C, _C_WORDS)
    codes, choices, names = list[int](), list[Choice](), dict[str, None]()
    line, counted = 1, 0
    for found in pattern.finditer(text):
        kind, token = found.lastgroup, found[0]
        if kind == "name" and token not in fixed:
            codes.append(_ANY_NAME)
            names[token] = None
        elif kind in ("comment", "text"):
            codes += [_ANY_TEXT] * (kind == "text")
            line, counted = line + text.count("\n", counted, found.start()), found.start()
            choices.append(("", line, line + token.count("\n"), list(_phrases(token))))
        else:
            codes.append(code_of(token))
    return codes, choices + [(name, 0, 0, [_name_trait(name)]) for name in names if len(name) > 1]
