"""Tells syntax that a later Python accepts from a mistake. It is rewritten, and the result must compile."""

import ast
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from grader.submission.python.compiling import first_error

if TYPE_CHECKING:
    from grader.submission.bounded import Budget

_Spans: TypeAlias = tuple[tuple[int, int], ...]
_AWAIT = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
_OPENING = re.compile(r"""#.*|(?:\b([a-zA-Z]{1,2}))?(\"\"\"|'''|"|')""")
_PARAMETERS = r"\[(?:[^\[\]]|\[(?:[^\[\]]|\[[^\[\]]*+\])*+\])*+\]"
_DEFAULT = r"(?=\[(?:[^\[\]\n=]|\[[^\[\]]*+\])*+=)"
# The minor version of Python 3; a pattern whose group is the new part; and old syntax to put in its place.
_FORMS = (
    (12, rf"\b(?:def|class) +\w+ *({_PARAMETERS})", ""),
    (12, rf"^[ \t]*(type +\w+ *(?:{_PARAMETERS})?) *=", "_"),
    (13, rf"\b(?:def|class|type) +\w+ *{_DEFAULT}()", ""),
    (14, r"^[ \t]*except\*? +([\w.]+(?: *, *(?:\w+\.)*[A-Z]\w+)+) *:", "_"),
    (15, r"^[ \t]*(lazy +)(?:import|from) ", ""),
    (15, r"[\[({] *(\*\*?)[\w.\[\]]+(?:\([^()\n]*\))? +for\b", ""),
)


class Newer(NamedTuple):
    version: str
    line: int
    statements: _Spans
    """The first and last line of each top-level statement that has it. Empty if there are mistakes too."""

    @property
    def words(self) -> str:
        return needs_python(self.version)


class _Edit(NamedTuple):
    start: int
    end: int
    text: str
    minor: int


def needs_python(version: str) -> str:
    return f"needs Python {version} or later, and the grader has Python 3.{sys.version_info.minor}"


def newer_syntax(text: str, budget: "Budget | None" = None) -> Newer | None:
    """None unless that is why Python cannot read the text."""
    from grader.submission.bounded import TooCostly, within_limits

    with suppress(TooCostly):
        if found := within_limits(find_newer, text, budget=budget):
            return Newer(*found)
    return None


def find_newer(text: str) -> tuple[str, int, _Spans] | None:
    """The same as plain data, with no limits."""
    if not (error := first_error(text, _AWAIT)):
        return None
    older, edits = _rewritten(text)
    remaining = first_error(older, _AWAIT)
    if not edits or (remaining and remaining[0] <= error[0]):
        return None
    lines = [text.count("\n", 0, each.start) + 1 for each in edits]
    minor = max(each.minor for each in edits)
    line = next(line for line, each in zip(lines, edits, strict=True) if each.minor == minor)
    spans = [
        (min(each.lineno for each in (node, *getattr(node, "decorator_list", ()))), node.end_lineno or 0)
        for node in ([] if remaining else ast.parse(older).body)
    ]
    return f"3.{minor}", line, tuple(each for each in spans if any(each[0] <= at <= each[1] for at in lines))


def _rewritten(text: str) -> tuple[str, list[_Edit]]:
    """It keeps the number of each line."""
    edits, code = [], list(text)
    for start, end, minor in _strings_and_comments(text):
        code[start:end] = re.sub(r".", "~", text[start:end])
        edits.append(_Edit(start, end, '"" {}""', minor))
    for minor, pattern, old in _FORMS:
        edits += (_Edit(*each.span(1), old, minor) for each in re.finditer(pattern, "".join(code), re.M))
    edits = sorted(each for each in edits if each.minor > sys.version_info.minor)
    parts, done = [], 0
    for start, end, old, _ in edits:
        if start >= done:
            breaks = "\\\n" * text.count("\n", start, end)
            parts += [text[done:start], old.format(breaks) if "{}" in old else old + breaks]
            done = end
    return "".join(parts) + text[done:], edits


def _strings_and_comments(text: str) -> Iterator[tuple[int, int, int]]:
    """The start and end of each, and the minor version that it needs, or 0."""
    at = 0
    while opening := _OPENING.search(text, at):
        at, fields = _string_end(text, opening)
        minor = 0
        if fields is not None and first_error(f"async def _(): {text[opening.start() : at]}"):
            bodies = (_rewritten(f"async def _(): ({each}\n)")[0] for each in fields)
            if all(map(str.strip, fields)) and not any(map(first_error, bodies)):
                # What is wrong outside the fields, such as a bad escape, is wrong in any version.
                minor = 14 if "t" in opening[1].lower() else 12 * _has_new_field(fields, opening[2])
        yield opening.start(), at, minor


def _has_new_field(fields: list[str], quote: str) -> bool:
    signs = (quote, "\\", "#", "\n" if len(quote) == 1 else quote)
    return any(sign in each for each in fields for sign in signs)


def _string_end(text: str, opening: re.Match[str]) -> tuple[int, list[str] | None]:
    """By the rules of Python 3.12. Also its expressions, if it is a well-formed f-string or t-string."""
    at, quote, prefix = opening.end(), opening[2], (opening[1] or "").lower()
    if not quote:
        return at, None
    fields: list[str] | None = [] if prefix.replace("r", "") in ("f", "t") else None
    open_fields = 0
    while at < len(text) and (len(quote) == 3 or text[at] != "\n"):
        if text.startswith(quote, at):
            return at + len(quote), None if open_fields else fields
        if text[at] == "\\":
            named = "r" not in prefix and re.match(r"\\N\{[\w -]+\}", text[at : at + 100])
            at += named.end() if named else 1 if text[at + 1 : at + 2] in "{}" else 2
        elif fields is None or text[at] not in "{}":
            at += 1
        elif not open_fields and text[at] == text[at + 1 : at + 2]:
            at += 2
        elif text[at] == "}":
            open_fields, at = open_fields - 1, at + 1
        else:
            start, at, open_fields = at + 1, _expression_end(text, at + 1), open_fields + 1
            fields.append(re.sub(r"= *$", "", text[start:at]))
    return at, None


def _expression_end(text: str, at: int) -> int:
    depth = 0
    while at < len(text):
        if opening := _OPENING.match(text, at):
            at, _ = _string_end(text, opening)
        elif not depth and text[at] in "}:!" and not text.startswith("!=", at):
            break
        else:
            depth += (text[at] in "([{") - (text[at] in ")]}")
            at += 1
    return at
