"""Reads one function's prototype from C text. Patterns, not a parser: what is unusual is not read at all."""

import re

from msgspec import Struct

_NOISE = re.compile(
    r"""//[^\n]*|/\*.*?(?:\*/|\Z)|"(?:\\.|[^"\\\n])*+"?|'(?:\\.|[^'\\\n])*+'?|^[ \t]*#(?:\\\n|[^\n])*+""",
    re.DOTALL | re.MULTILINE,
)
_LIST = r"\(((?:[^;{}()]++|\([^;{}()]*+\))*+)\)"
_PARAMETER = re.compile(r"([\w\s]+?)(?:\b|$)([\s*]*)(?:\(\s*\*\s*(\w*)\s*\)|(\w*))\s*((?:\[[^\[\]]*\]\s*)*)")
_QUALIFIERS = re.compile(r"\b(?:const|volatile|register|restrict|__restrict(?:__)?|static|inline|extern)\b")
_TYPE_WORDS = frozenset({"int", "char", "short", "long", "float", "double", "unsigned", "signed"})
_LONGEST = 200


class Declared(Struct, frozen=True):
    """A parameter, or what a function returns."""

    text: str
    type: str
    """With no qualifier and no star, such as `unsigned char` or `struct pixel`."""
    name: str
    stars: int
    lengths: tuple[str, ...]
    """What each pair of brackets holds. `(*rows)[3]` counts as `rows[][3]`."""

    @property
    def depth(self) -> int:
        return self.stars + len(self.lengths)


class Prototype(Struct, frozen=True):
    returned: Declared
    parameters: tuple[Declared, ...]
    line: int


def bare_code(text: str) -> str:
    """With no comment, quoted text or directive. No line moves."""
    return _NOISE.sub(lambda found: " " + "\n" * found[0].count("\n"), text)


def prototype_in(code: str, function: str, *, with_body: bool = False) -> Prototype | None:
    """The first in `code`, which comes from `bare_code`."""
    for found in re.finditer(rf"\b{function}\s*{_LIST}\s*{'{' if with_body else '[{;]'}", code):
        before = re.split(r"[;{})]", code[max(found.start() - _LONGEST, 0) : found.start()])[-1]
        returned = _declared(f"{before.strip()} {function}")
        if returned is None or not returned.name or returned.type in ("return", "else", "do"):
            continue  # It is a call.
        texts = [] if found[1].strip() in ("", "void") else found[1].split(",")
        parameters = tuple(filter(None, map(_declared, texts)))
        line = code.count("\n", 0, found.start()) + 1
        return Prototype(returned, parameters, line) if len(parameters) == len(texts) else None
    return None


def _declared(text: str) -> Declared | None:
    text = " ".join(text.split())
    plain = " ".join(_QUALIFIERS.sub(" ", text).split())
    if len(plain) > _LONGEST or not (found := _PARAMETER.fullmatch(plain)):
        return None
    words, stars, pointed, name, brackets = found.groups()
    if name in _TYPE_WORDS or (name and words.strip() in ("struct", "enum")):
        words, name = f"{words} {name}", ""
    lengths = tuple(each.strip() for each in re.findall(r"\[([^\[\]]*)\]", brackets))
    lengths = lengths if pointed is None else ("", *lengths)
    return Declared(text, " ".join(words.split()), pointed or name or "", stars.count("*"), lengths)
