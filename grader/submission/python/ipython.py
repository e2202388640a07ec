"""IPython's additions to Python, turned into plain Python: in a cell, or in a script that was exported.

Call it through `within_limits`.
"""

import ast
import re
import textwrap
import warnings
from collections.abc import Iterator, Set
from contextlib import suppress
from functools import cached_property
from pathlib import PurePosixPath
from typing import TypeAlias

from grader.submission import scan
from grader.submission.python.compiling import first_error

_Written: TypeAlias = tuple[tuple[str, str], ...]
_STRING = r"""'(?:\\.|[^'\\\n])*+'|"(?:\\.|[^"\\\n])*+\""""
_TOKEN = re.compile(
    rf"""\#[^\n]*|('{{3}}|"{{3}})(?:\\.|[^\\])*?(?:\1|\Z)|{_STRING}|\\\n|[][(){{}}\n]""", re.DOTALL
)
_TARGETS = r"(?:(?:[\w., ]|\[[\w'\" ]*+\]|\([\w, ]*+\))++=[ \t]*+)"
_ESCAPED = re.compile(rf"([ \t]*+)({_TARGETS})?(%%?(?=\w)|!(?!=))((?:\\\n|.)*)")
_HELP = r"\?.*|%?[\w.*\[\]()]++\?\??[ \t]*(?:#.*)?$"
_SHELL_LIKE = r"(?:pip3?|conda|apt|cd|ls|cat|mkdir)[ \t]++(?!(?:if|in|is|not|and|or)\b)[\w~\"'].*"
_DROPPED = re.compile(rf"([ \t]*+)(?:{_HELP}|{_SHELL_LIKE}|%.*)", re.MULTILINE)
# A cell of one line may leave out the `%`.
_AUTOMAGIC = re.compile(
    r"\s*+((?:pip|conda|cd|ls|ll|pycat|pwd|cat|cp|mv|rm|mkdir|rmdir|man|more|less|env|who|whos|history|clear"
    r"|reset|run|load|load_ext|lsmagic|matplotlib|pylab|time|timeit|debug|pdb)"
    r"(?:[ \t]++(?![-+*/%|&]?=|[(,:]).*+)?)\s*+\Z"
)
_PROMPT = re.compile(r"^(?:>>>|\.\.\.|In \[\d*\]:| +\.{3,}:)(?: |$)", re.MULTILINE)
_CELL_MAGIC = re.compile(r"((?:[ \t]*+(?:#.*)?\n)*+)[ \t]*%%(\w+|!)(.*)")
_EXPORTED = re.compile(
    rf"([ \t]*+)({_TARGETS})?get_ipython\(\)\.(run_cell_magic|run_line_magic|magic)"
    rf"\(((?:\s*+u?(?:{_STRING}|'''(?:\\.|[^\\])*?''')(?!')\s*+,?)++)\s*\)[ \t;]*(?:#[^\n]*)?$",
    re.MULTILINE | re.DOTALL,
)
_COLAB_MARK = "# Commented out IPython magic"
_COLAB_CELL = re.compile(rf"^({_COLAB_MARK}.*\n)((?:# ?#.*\n)*+# %%.*\n(?:#.*\n?)*+)", re.MULTILINE)
_JUPYTEXT_CELL = re.compile(r"^(# %%(?: .*)?\n)# (%%(\w+).*\n)((?:(?!# %%(?: |$)).*\n)*+)", re.MULTILINE)
_OTHER_LANGUAGES = frozenset(
    """
    ! bash sh cmd script system sx html javascript js svg latex markdown sql r perl ruby cython python2 skip
    """.split()  # noqa: SIM905
)
_RUN_AS_PYTHON = frozenset({"time", "timeit", "capture", "prun", "python", "python3"})
_DEFINES = re.compile(r"^(?:def \w+\(|import \w|from [\w.]+ import |\w+ *= )", re.MULTILINE)
_DEEPEST = 5
_AWAIT = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT


def translate_cells(cells: list[str], graded: Set[str]) -> tuple[list[str], _Written]:
    """`graded` holds the rubric's functions and the stem of its file."""
    translator = _Translator("\n".join(cells), graded)
    return list(map(translator.cell, cells)), tuple(translator.written.items())


def translate_script(text: str, graded: Set[str]) -> tuple[str, tuple[int, ...], _Written]:
    """Also the student's line for each line of the result."""
    translator = _Translator(text, graded)
    return *translator.script(text), tuple(translator.written.items())


class _Translator:
    """Lines keep their numbers, except after a cell that was exported as one line."""

    def __init__(self, everything: str, graded: Set[str]) -> None:
        self._everything, self._graded = everything, graded
        self._imported: set[str] | None = None
        self._depth = 0
        self.written: dict[str, str] = {}
        """What `%%writefile` saves, by path."""

    def cell(self, source: str) -> str:
        if self._depth > _DEEPEST:
            return ""
        self._depth += 1
        try:
            if magic := _CELL_MAGIC.match(source):
                first, body = self._cell_magic(magic[2].lower(), magic[3].split(), source[magic.end() + 1 :])
                return f"{magic[1]}{first}\n{body}"
            if _PROMPT.match(source.lstrip("\n")):
                source = _PROMPT.sub("", source)
            if bare := _AUTOMAGIC.match(source):
                source = f"{source[: bare.start(1)]}%{bare[1]}"
            margin = re.match(r"\n*+([ \t]*)", source)
            source = re.sub(rf"(?m)^{margin[1]}", "", source) if margin and margin[1] else source
            return "\n".join(line for _, line in self._lines(textwrap.dedent(source)))
        finally:
            self._depth -= 1

    def script(self, text: str) -> tuple[str, tuple[int, ...]]:
        if _COLAB_MARK in text:
            text = _COLAB_CELL.sub(self._colab_cell, text)
            before, mark, after = text.partition(_COLAB_MARK)
            text = before + mark + re.sub(r"(?m)^# ( *%)", r"\1", after)
        text = _JUPYTEXT_CELL.sub(self._jupytext_cell, text)
        numbers, lines = zip(*self._lines(text), strict=True)
        return "\n".join(lines), numbers

    def _colab_cell(self, match: re.Match[str]) -> str:
        code = self.cell(re.sub(r"(?m)^# ?", "", match[2]))
        return match[1] + code + "\n" * (match[2].count("\n") - code.count("\n"))

    def _jupytext_cell(self, match: re.Match[str]) -> str:
        """Jupytext comments out the magic alone, even over text that is not Python."""
        marker, magic, name, body = match.groups()
        if name not in ("writefile", "file") and not first_error(body, _AWAIT):
            return match[0]
        code = self.cell(magic + body)
        return marker + code + "\n" * (1 + body.count("\n") - code.count("\n"))

    def _lines(self, text: str) -> Iterator[tuple[int, str]]:
        """Only the start of a statement can be a magic: `% 3` may well continue an expression."""
        at, number = 0, 1
        while at <= len(text):
            if (match := _EXPORTED.match(text, at)) and (code := self._exported(match)) is not None:
                end = match.end()
            elif match := _ESCAPED.match(text, at):
                end, code = match.end(), self._escaped(match[1], match[2] or "", match[3], match[4])
            elif match := _DROPPED.match(text, at):
                end, code = match.end(), match[1] and f"{match[1]}pass"
            else:
                code = text[at : (end := _statement_end(text, at))]
            lines, taken = code.split("\n"), text.count("\n", at, end)
            lines += [""] * (taken + 1 - len(lines))
            yield from ((number + min(index, taken), line) for index, line in enumerate(lines))
            at, number = end + 1, number + taken + 1

    def _exported(self, call: re.Match[str]) -> str | None:
        indent, targets, kind, literals = call.groups("")
        with suppress(SyntaxError, ValueError, RecursionError), warnings.catch_warnings(action="ignore"):
            words = [each.replace("\0", "") for each in ast.literal_eval(f"[{literals}]")]
            if kind != "run_cell_magic":
                return self._escaped(indent, targets, "%", " ".join(words))
            name, options, body = words
            code = self.cell(f"%%{name} {options}\n{body}").strip("\n") if not targets else ""
            if first_error(code, _AWAIT) and not self._holds_graded(body):
                code = ""  # It failed alone, and must not take the script with it.
            return textwrap.indent(code or "pass", indent) if code or indent else targets and f"{targets}None"
        return None

    def _escaped(self, indent: str, targets: str, sign: str, rest: str) -> str:
        name, _, arguments = rest.replace("\\\n", " ").strip().partition(" ")
        words = [each.strip("'\"") for each in arguments.split() if not each.startswith("-")]
        code = f"{targets}[]" if targets else ""
        if sign == "%" and name == "time" and arguments.strip()[:1] not in ("", "!", "%", "#"):
            code = f"{targets}{arguments.strip()}"
        elif sign == "%" and not indent:
            code = _line_magic(name, arguments, words) or code
        elif indent and not code:
            # A variable that only this line reads is still in use.
            used = (
                each for each in dict.fromkeys(re.findall(r"[A-Za-z_]\w*", rest)[:20]) if each in self._locals
            )
            code = "".join(f"lambda: {each}; " for each in used) + "pass"
        return indent + code

    def _holds_graded(self, code: str) -> bool:
        return bool(self._graded & (scan.functions_of(code, python=True) | scan.classes_and_variables(code)))

    @cached_property
    def _locals(self) -> set[str]:
        targets = re.findall(r"(?m)^[ \t]++([\w, ]++)=(?!=)", self._everything)
        return set(re.findall(r"\w+", " ".join(targets)))

    def _cell_magic(self, name: str, words: list[str], body: str) -> tuple[str, str]:
        """Python for its first line, and for the rest."""
        plain = [each for each in words if not each.startswith("-")]
        if name in ("writefile", "file"):
            return "", self._write(plain[-1].strip("'\""), body, "-a" in words) if plain else self.cell(body)
        results = plain[:1] if name == "capture" else re.findall(r"--(?:out|err) (\w+)", " ".join(words))
        if name == "cython":
            results = sorted(set(re.findall(r"(?m)^(?:def|cpdef)\b[^(\n]*?(\w+)\(", body)) - self._graded)
        first = "; ".join(f"{each} = get_ipython()" for each in results if each.isidentifier())
        if name in _RUN_AS_PYTHON:
            return first, self.cell(body)
        # An extension's magic may wrap Python, or anything else.
        code = self.cell(body) if name not in _OTHER_LANGUAGES and _DEFINES.search(body) else ""
        return first, code if self._holds_graded(code) or not first_error(code, _AWAIT) else ""

    def _write(self, name: str, body: str, append: bool) -> str:
        """A module is also run in place, unless it is only a helper that is imported."""
        self.written[name] = (self.written.get(name, "") if append else "") + body + "\n"
        path = PurePosixPath(name)
        if self._imported is None:
            self._imported = scan.imported_names(self._everything)
            self._imported |= set(re.findall(r"%run .*?(\w+)\.py", self._everything))
        is_graded = path.stem in self._graded or self._holds_graded(body)
        is_helper = path.stem in self._imported or path.stem == "__init__"
        return self.cell(body) if is_graded or (path.suffix == ".py" and not is_helper) else ""


def _line_magic(name: str, arguments: str, words: list[str]) -> str:
    if name == "pylab":
        return "from pylab import *; figsize = get_ipython()"
    if name == "run" and words and (stem := PurePosixPath(words[0]).stem).isidentifier():
        return f"from {stem} import *"
    names = [each for each in words if each.isidentifier()]
    if name == "aimport" and names:
        return f"import {', '.join(names)}"
    if name == "store" and arguments.startswith("-r"):
        return "; ".join(f"{each} = get_ipython()" for each in names)
    return ""


def _statement_end(text: str, at: int) -> int:
    depth = 0
    for token in _TOKEN.finditer(text, at):
        if token[0] == "\n" and depth <= 0:
            return token.start()
        depth += (token[0] in ("(", "[", "{")) - (token[0] in (")", "]", "}"))
    return len(text)
