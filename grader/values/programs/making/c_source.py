"""What is read from the text of a reference in C or C++: its constants, and where it branches."""

import codecs
import itertools
import re
from collections.abc import Iterator

from grader.values.generate.constants import Constants

_TOKEN = re.compile(
    r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\.?\d[\w.]*|\w+|&&|\|\||[=!<>]=|\S""",
    re.DOTALL,
)
_DIRECTIVE = re.compile(r"^[ \t]*#(?:\\\n|.)*", re.MULTILINE)
_TALKS = re.compile(r"\w*(?:printf|scanf|puts)|perror|fopen|cout|cerr|include|get_\w+")
_LARGEST, _LONGEST = 10**18, 60


def constants_in_c(source: str) -> Constants:
    """Without the texts of messages and formats, which no input is compared with."""
    numbers: set[float] = set()
    texts: dict[str, None] = {}
    is_talking, previous = False, ""
    for token in _TOKEN.findall(source):
        is_talking = token not in ";{" and (is_talking or bool(_TALKS.fullmatch(token)))
        if token[0] in "'\"" and len(token) > 2 and not is_talking:
            texts[codecs.decode(token[1:-1].encode("ascii", "ignore"), "unicode_escape", "ignore")] = None
        elif (number := _number(token)) is not None and abs(number) <= _LARGEST:
            numbers |= {number, -number} if previous == "-" else {number}
        previous = token
    usable = (each for each in texts if each.isprintable() and 0 < len(each) <= _LONGEST)
    return Constants(tuple(sorted(numbers)), tuple(usable))


def with_probes(source: str, header: str) -> str:
    """Each part of each condition goes through `grader_branch`, and so does each `case`."""
    plain = _DIRECTIVE.sub(lambda found: " " * len(found[0]), source)
    tokens = [each for each in _TOKEN.finditer(plain) if each[0][:2] not in ("//", "/*")]
    numbers, insertions = itertools.count(), []
    for at, token in enumerate(tokens[:-1]):
        if token[0] in ("if", "while", "for") and tokens[at + 1][0] == "(":
            for first, last in _parts_of_condition(tokens, at + 2, is_for=token[0] == "for"):
                insertions += [(first.start(), f"grader_branch({next(numbers)}, !!("), (last.end(), "))")]
        elif token[0] in ("case", "default"):
            colon = next((each.end() for each in tokens[at : at + 4] if each[0] == ":"), None)
            if colon and plain[colon] != ":":
                insertions.append((colon, f" grader_branch({next(numbers)}, 1);"))
    for place, text in sorted(insertions, reverse=True):
        source = source[:place] + text + source[place:]
    return f'#include "{header}"\n#line 1\n{source}'


def _parts_of_condition(
    tokens: list[re.Match[str]], start: int, *, is_for: bool
) -> Iterator[tuple[re.Match[str], re.Match[str]]]:
    depth, level = 0, []
    for at in range(start, len(tokens)):
        if depth == 0:
            level.append(at)
        depth += (tokens[at][0] in "([{") - (tokens[at][0] in ")]}")
        if depth < 0:
            break
    ends = [start - 1, *(at for at in level if tokens[at][0] == ";"), level[-1]]
    if len(ends) != (4 if is_for else 2):
        return
    before, after = ends[1:3] if is_for else ends
    own = {at: tokens[at][0] for at in level if before < at < after}
    if "=" in own.values():  # In C++ it may be a declaration.
        return
    joins = [] if {"?", ","}.intersection(own.values()) else [at for at in own if own[at] in ("&&", "||")]
    for left, right in itertools.pairwise([before, *joins, after]):
        if right - left > 1:
            yield tokens[left + 1], tokens[right - 1]


def _number(token: str) -> float | None:
    if whole := re.fullmatch(r"(0[xX][\da-fA-F]+|[1-9]\d{0,30}|0)[uUlL]*", token):
        return int(whole[1], 0)
    real = re.fullmatch(r"(\d+\.\d*|\.\d+)[fFlL]?", token)
    return float(real[1]) if real else None
