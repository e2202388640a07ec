"""A student's files as coloured stretches of text. No markup is made from them."""

import re
from collections.abc import Iterable

from msgspec import Struct
from pygments.lexers import CLexer, CppLexer, CudaLexer, PythonLexer
from pygments.token import Token

from grader.classroom.handed_in import HandedIn
from grader.report.text import place_of, visible
from grader.review.names import Mask
from grader.submission.model import SourceFile

_LEXERS = {"python": PythonLexer, "c": CLexer, "cpp": CppLexer, "cuda": CudaLexer}
_STYLES = (
    (Token.Comment.Preproc, "keyword"),
    (Token.Comment, "comment"),
    (Token.Literal.String, "string"),
    (Token.Literal.Number, "number"),
    (Token.Keyword, "keyword"),
    (Token.Operator.Word, "keyword"),
    (Token.Name.Function, "defined"),
    (Token.Name.Class, "defined"),
    (Token.Name.Builtin, "builtin"),
)
_COMMAND = re.compile(r"(?m)^[!%].*")
"""To IPython. It may hold the path of a student's folder."""
_PROSE_SUFFIXES = (".txt", ".md", ".rst", "readme")
# A lexer's patterns can take far longer than linear time.
_MOST_COLOURED, _LONGEST_COLOURED_LINE = 60_000, 1_000
_MOST_LINES = 10_000


class CodeLine(Struct, frozen=True, array_like=True):
    place: str
    number: str
    stretches: list[tuple[str, str]]
    """Each with its style."""


class CodeFile(Struct, frozen=True):
    name: str
    lines: list[CodeLine]
    left_out: int


def code_files(handed_in: HandedIn, mask: Mask) -> list[CodeFile]:
    files, room = [], _MOST_COLOURED
    for file, lines in handed_in.listings():
        assert handed_in.submission
        is_coloured = len(file.text) <= room and max(map(len, file.lines)) <= _LONGEST_COLOURED_LINE
        room -= len(file.text) * is_coloured
        masked = SourceFile(file.path, _COMMAND.sub(lambda each: mask(each[0]), file.text))
        stretches = _stretches(masked, handed_in.submission.language if is_coloured else "")
        shown = lines[: len(lines) - file.text.endswith("\n")]
        own = [
            CodeLine(mask(place_of(line)), f"{line.cell}:{line.line}" if line.cell else str(line.line), text)
            for line, text in zip(shown[:_MOST_LINES], _by_line(stretches, mask), strict=False)
        ]
        files.append(CodeFile(visible(mask(lines[0].file)), own, len(shown) - len(own)))
    return files


def _stretches(file: SourceFile, language: str) -> Iterable[tuple[str, str]]:
    if language not in _LEXERS or file.path.lower().endswith(_PROSE_SUFFIXES):
        return [("prose", file.text)]
    tokens = _LEXERS[language](stripnl=False).get_tokens(file.text)
    return ((next((style for group, style in _STYLES if kind in group), ""), text) for kind, text in tokens)


def _by_line(stretches: Iterable[tuple[str, str]], mask: Mask) -> list[list[tuple[str, str]]]:
    """Names are hidden only outside the code proper, where `max` is no student."""
    lines: list[list[tuple[str, str]]] = [[]]
    for style, text in stretches:
        parts = visible(mask(text) if style in ("comment", "string", "prose") else text).split("\n")
        for index, part in enumerate(parts):
            if index:
                lines.append([])
            if lines[-1] and lines[-1][-1][0] == style:
                lines[-1][-1] = style, lines[-1][-1][1] + part
            elif part:
                lines[-1].append((style, part))
    return lines
