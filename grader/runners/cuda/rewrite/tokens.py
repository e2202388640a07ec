"""The student's part of the preprocessor's output, as tokens that can be edited in place."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.errors import SubmissionError

HEADERS_FOLDER = "grader_cuda"
MAX_TOKENS = 1_000_000
_MARKER = re.compile(r'^# (\d+) "(.*)".*\n', re.MULTILINE)
# `<` and `>` stand alone, as a launch's may have spaces between them.
_TOKEN = re.compile(
    r"""^\#.*|\n
    |(?:u8|[uUL])?R"([^\s()\\]{0,16})\((?s:.*?)\)\1"
    |(?:u8|[uUL])?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')
    |\.?\d(?:[eEpP][-+]|'\w|[\w.])*
    |[\w$]+|::|->|\S""",
    re.VERBOSE | re.MULTILINE,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    text: str
    start: int
    file: str
    line: int


class Tokens:
    """Indexing gives a token's original text, or "" beyond either end."""

    def __init__(self, preprocessed: str) -> None:
        self._source = preprocessed
        self._tokens: list[Token] = []
        for token in _students_tokens(preprocessed):
            self._tokens.append(token)
            if len(self._tokens) > MAX_TOKENS:
                raise SubmissionError(
                    f"The program has more than {MAX_TOKENS:,} tokens, with macros expanded."
                )
        self._edits: dict[int, str] = {}
        self._partners = self._paired()

    def __len__(self) -> int:
        return len(self._tokens)

    def __getitem__(self, index: int) -> str:
        return self._tokens[index].text if 0 <= index < len(self._tokens) else ""

    def place(self, index: int) -> tuple[str, int]:
        return self._tokens[index].file, self._tokens[index].line

    def find(self, *texts: str) -> list[int]:
        return [index for index, token in enumerate(self._tokens) if token.text in texts]

    def spell(self, index: int, *texts: str) -> bool:
        """Whether the tokens from `index` on are these."""
        return all(self[index + offset] == text for offset, text in enumerate(texts))

    def partner(self, index: int) -> int:
        """The bracket that matches this one. Any other token is its own partner."""
        return self._partners.get(index, index)

    def level(self, index: int) -> Iterator[int]:
        """The tokens from `index` on that are in no further brackets, up to the end of those around them."""
        while index < len(self) and self.partner(index) >= index:
            yield index
            index = self.partner(index) + 1

    def replace(self, index: int, text: str) -> None:
        self._edits[index] = text

    def prepend(self, index: int, text: str) -> None:
        self._edits[index] = text + self._edits.get(index, self[index])

    def append(self, index: int, text: str) -> None:
        self._edits[index] = self._edits.get(index, self[index]) + text

    def edited(self) -> str:
        parts, done = [], 0
        for index, text in sorted(self._edits.items()):
            token = self._tokens[index]
            parts += [self._source[done : token.start], text.ljust(len(token.text))]
            done = token.start + len(token.text)
        return "".join([*parts, self._source[done:]])

    def _paired(self) -> dict[int, int]:
        partners, opened = {}, []
        for index, token in enumerate(self._tokens):
            if token.text in _CLOSERS:
                opened.append(index)
            elif opened and token.text == _CLOSERS[self[opened[-1]]]:
                partners[index], partners[opened.pop()] = opened[-1], index
        return partners


def _students_tokens(text: str) -> Iterator[Token]:
    markers = list(_MARKER.finditer(text))
    for marker, end in zip(markers, [*(each.start() for each in markers[1:]), len(text)], strict=False):
        line, file = int(marker[1]), marker[2].removeprefix("./")
        if file.startswith(("/", "<", f"{HEADERS_FOLDER}/")):
            continue
        for match in _TOKEN.finditer(text, marker.end(), end):
            if match[0][0] not in "#\n":
                yield Token(match[0], match.start(), file, line)
            line += match[0].count("\n")
