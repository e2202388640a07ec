"""C's preprocessor, as far as a style rule needs it. Expanded code stays on the line that used the macro."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import PurePosixPath
from typing import NamedTuple

from grader.dataflow.graph.values import Site
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.submission.model import SourceFile

MOST_TOKENS = 100_000
_DEEPEST = 40
_TOKEN = re.compile(
    r"""//(?:\\\n|[^\n])*|/\*.*?(?:\*/|\Z)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n]){1,4}'"""
    r"|\.?\d(?:[eEpP][-+]|[\w.])*|\w+|\\[ \t]*\n|\n|[ \t]+"
    r"|\#\#|\.\.\.|<<=|>>=|->|::|\+\+|--|<<|>>|&&|\|\||[-+*/%&|^<>=!]=|\S",
    re.DOTALL,
)


class Token(NamedTuple):
    text: str
    site: Site
    spaced: bool = True
    hidden: frozenset[str] = frozenset()
    """The macros that it came from, which do not expand again."""


class Macro(NamedTuple):
    parameters: list[str] | None
    body: list[str]


def preprocess(files: Sequence[SourceFile], provided: Sequence[SourceFile]) -> tuple[str, list[Site]]:
    """The first file and those linked to it, with headers and macros written out, and each line's site."""
    preprocessor = _Preprocessor((*files, *provided))
    tokens = preprocessor.file(files[0])
    for file in files[1:]:
        if file.path.endswith(".c") and PurePosixPath(file.path).name in preprocessor.unread:
            tokens += preprocessor.file(file)
    lines: list[list[str]] = []
    sites: list[Site] = []
    for token in _without_type_names(tokens):
        if not sites or token.site != sites[-1]:
            lines.append([])
            sites.append(token.site)
        lines[-1].append(token.text)
    return "\n".join(map(" ".join, lines)), sites


def _without_type_names(tokens: list[Token]) -> Iterator[Token]:
    """Each plain typedef's name becomes `int`: a parser cannot otherwise tell `(luma) * p` from a product."""
    names = set()
    for at, token in enumerate(tokens):
        if token.text == "typedef":
            words = list(takewhile(";".__ne__, (each.text for each in tokens[at : at + 8])))
            if len(words) < 8 and "struct" not in words and all(map(str.isidentifier, words)):
                names.add(words[-1])
        is_declared = tokens[at + 1 : at + 2] and tokens[at + 1].text == ";"
        yield token._replace(text="int") if token.text in names and not is_declared else token


def _logical_lines(file: SourceFile) -> list[list[Token]]:
    lines: list[list[Token]] = [[]]
    site, spaced = Site(file.path, 1), True
    for text in _TOKEN.findall(file.text):
        blank = text.isspace() or text.startswith(("//", "/*", "\\"))
        if text == "\n":
            lines.append([])
        elif not blank:
            lines[-1].append(Token(text, site, spaced))
        spaced = blank
        if "\n" in text:
            site = Site(file.path, site.line + text.count("\n"))
    return [line for line in lines if line]


class _Preprocessor:
    def __init__(self, files: Sequence[SourceFile]) -> None:
        self.unread = {PurePosixPath(file.path).name: file for file in files[1:]}
        self.macros: dict[str, Macro] = {}
        self.budget = MOST_TOKENS

    def file(self, file: SourceFile) -> list[Token]:
        done: list[Token] = []
        waiting: list[Token] = []
        # For each open #if: True while it is read, False before its true branch, None after it.
        sections: list[bool | None] = []
        for line in _logical_lines(file):
            reading = not sections or sections[-1]
            if line[0].text != "#":
                waiting += line if reading else []
            elif len(line) > 1:
                done += self.expand(waiting)
                waiting = []
                if not self.section(sections, line[1].text, line[2:]) and reading and len(line) > 2:
                    done += self.directive(line[1].text, line[2:])
        return done + self.expand(waiting)

    def section(self, sections: list[bool | None], word: str, rest: list[Token]) -> bool:
        if word in ("if", "ifdef", "ifndef"):
            sections.append(self.holds(word, rest) if not sections or sections[-1] else None)
        elif word in ("elif", "else") and sections:
            sections[-1] = (word == "else" or self.holds(word, rest)) if sections[-1] is False else None
        elif word == "endif" and sections:
            sections.pop()
        else:
            return False
        return True

    def directive(self, word: str, rest: list[Token]) -> list[Token]:
        name, *texts = (token.text for token in rest)
        if word == "include":
            header = self.unread.pop(PurePosixPath("".join([name, *texts]).strip('"<>')).name, None)
            return self.file(header) if header else []
        if word == "undef":
            self.macros.pop(name, None)
        elif word == "define" and texts[:1] == ["("] and not rest[1].spaced and ")" in texts:
            end = texts.index(")")
            parameters = ["__VA_ARGS__" if text == "..." else text for text in texts[1:end] if text != ","]
            self.macros[name] = Macro(parameters, texts[end + 1 :])
        elif word == "define":
            self.macros[name] = Macro(None, texts)
        return []

    def holds(self, word: str, condition: list[Token]) -> bool:
        if word in ("ifdef", "ifndef"):
            return (bool(condition) and condition[0].text in self.macros) == (word == "ifdef")
        tokens: list[Token] = []
        for token in (each for each in condition if each.text not in "()"):
            if tokens and tokens[-1].text == "defined":
                tokens[-1] = token._replace(text=str(int(token.text in self.macros)))
            else:
                tokens.append(token)
        text = "".join(token.text for token in self.expand(tokens) if token.text not in "()")
        return any(all(map(_is_true, alternative.split("&&"))) for alternative in text.split("||"))

    def expand(self, tokens: Sequence[Token], depth: int = 0) -> list[Token]:
        done, waiting = [], deque(tokens)
        while waiting:
            token = waiting.popleft()
            macro = None if token.text in token.hidden else self.macros.get(token.text)
            if not macro or (macro.parameters is not None and not (waiting and waiting[0].text == "(")):
                done.append(token)
                continue
            self.spend(token, len(macro.body) + len(token.hidden) + 1, depth)
            arguments = self.arguments(token, macro.parameters, waiting, depth)
            waiting.extendleft(reversed(self.substitute(token, macro, arguments)))
        return done

    def arguments(
        self, use: Token, parameters: list[str] | None, waiting: deque[Token], depth: int
    ) -> dict[str, list[Token]]:
        if parameters is None:
            return {}
        found: list[list[Token]] = [[]]
        waiting.popleft()
        level = 0
        while waiting and ((token := waiting.popleft()).text != ")" or level):
            self.spend(use, 1, depth)
            level += (token.text == "(") - (token.text == ")")
            if token.text == "," and not level and len(found) < len(parameters):
                found.append([])
            else:
                found[-1].append(token)
        found += [[]] * len(parameters)
        return {name: self.expand(each, depth + 1) for name, each in zip(parameters, found, strict=False)}

    def substitute(self, use: Token, macro: Macro, arguments: dict[str, list[Token]]) -> list[Token]:
        hidden = use.hidden | {use.text}
        body: list[Token] = []
        for before, text in zip(["", *macro.body], macro.body, strict=False):
            texts = [each.text for each in arguments[text]] if text in arguments else [text]
            if before == "#":
                texts = ['""']
            elif text in ("#", "##"):
                texts = []
            elif before == "##" and body and texts and body[-1].text != ",":
                texts[0] = body.pop().text + texts[0]
            self.spend(use, len(texts) + sum(map(len, texts)) // 16, 0)
            body += (Token(each, use.site, True, hidden) for each in texts)
        return body

    def spend(self, use: Token, cost: int, depth: int) -> None:
        self.budget -= cost
        if self.budget < 0 or depth > _DEEPEST:
            raise Unreadable(Finding("A macro expands too far to follow.", *use.site))


def _is_true(condition: str) -> bool:
    """Of a number, a name that is not defined, or one comparison of such."""
    if condition.startswith("!"):
        plain = condition.lstrip("!")
        return _is_true(plain) == ((len(condition) - len(plain)) % 2 == 0)
    first, sign, second, *_ = (*re.split(r"([<>=!]=|[<>])", condition), "!=", "0")
    a, b = (int(match[0]) if (match := re.match(r"[0-9]{1,18}", each)) else 0 for each in (first, second))
    return {"<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b, "==": a == b, "!=": a != b}[sign]
