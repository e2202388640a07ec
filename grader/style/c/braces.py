"""Balancing braces, so that one missing `}` does not hide the functions around it."""

import re
from itertools import pairwise

from tree_sitter import Node

from grader.parsing.c import CFile, parse
from grader.submission.model import SourceFile

_NOT_CODE = re.compile(r"""//.*|/\*(?s:.*?)(?:\*/|\Z)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?""")
_FUNCTION_HEADER = re.compile(
    r"^(?!else\b)\w[\w:<>*& \t\n]{0,60}[\s*&]\w+\s{0,4}\([^;{}()]{0,1000}\)\s{0,40}\{", re.MULTILINE
)


def balanced(file: CFile, dialect: str) -> Node:
    """The file's tree, with each function closed before the next begins. Lines keep their numbers."""
    if not file.root.has_error:
        return file.root
    text = file.source.text
    code = _only_code(text)
    if code.count("{") == code.count("}"):
        return file.root
    starts = [0, *(match.start() for match in _FUNCTION_HEADER.finditer(code)), len(code)]
    closed = "".join(_closed(text[start:end], code[start:end]) for start, end in pairwise(starts))
    return parse(SourceFile(file.source.path, closed), dialect).root


def function_text(text: str, name: str) -> str:
    """The code from a function's name to the next function, found without parsing."""
    code = _only_code(text)
    if not (header := re.search(rf"\b{re.escape(name)}\s*\([^;{{}}]{{0,1000}}\{{", code)):
        return ""
    following = _FUNCTION_HEADER.search(code, header.end())
    return code[header.end() : following.start() if following else None]


def _only_code(text: str) -> str:
    return _NOT_CODE.sub(lambda match: re.sub(r"\S", " ", match[0]), text)


def _closed(text: str, code: str) -> str:
    unclosed = code.count("{") - code.count("}")
    if unclosed >= 0:
        end = len(code.rstrip())
        return text[:end] + "}" * unclosed + text[end:]
    start = code.find("{") + 1
    return text[:start] + "{" * -unclosed + text[start:]
