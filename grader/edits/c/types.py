"""The sorts of C's values, as far as declarations in the student's own files tell them."""

import re

from tree_sitter import Node

from grader.c_grammar import text_of
from grader.edits.syntax import NUMBERS, REAL, WHOLE

_WHOLE = re.compile(r"\b(?:int|long|short|char|bool|unsigned|signed|size_t|u?int\d+_t)\b")
_REAL = re.compile(r"\b(?:float|double)\b")
_GIVE_REAL = re.compile(
    r"(?:std::)?(?:sqrt|pow|exp|log|log2|log10|sin|cos|fabs|floor|ceil|round|fmin|fmax)f?"
)
_GIVE_WHOLE = re.compile(r"(?:std::)?(?:abs|strlen|atoi|getchar|tolower|toupper)|.*[.>](?:size|length)")
_POINTING = ("pointer_declarator", "array_declarator", "abstract_pointer_declarator")


def declared_sort(kind: Node | None, declarator: Node | None) -> str:
    """A pointer's is its type, with a `*` for each level."""
    name, depth = " ".join(text_of(kind).split()), 0
    while declarator:
        depth += declarator.type in _POINTING
        declarator = declarator.child_by_field_name("declarator")
    if depth:
        return name + "*" * depth
    return "" if name == "auto" else _plain(name)


def item_sort(sort: str) -> str:
    """What an index or a `*` gives."""
    if sort.endswith("*"):
        return sort[:-1] if sort.endswith("**") else _plain(sort[:-1])
    inner = re.fullmatch(r"(?:std::)?vector<(.*)>", sort)
    return _plain(inner[1].strip()) if inner else ""


def result_sort(callee: str) -> str:
    return REAL if _GIVE_REAL.fullmatch(callee) else WHOLE if _GIVE_WHOLE.fullmatch(callee) else ""


def mixed_sort(left: str, right: str) -> str:
    """Of arithmetic on the two."""
    if REAL in (left, right):
        return REAL
    return next((each for each in (left, right) if each and each not in NUMBERS), left and right)


def wider_types(name: str) -> dict[str, int]:
    """With their ranks."""
    if "<" in name:
        return {}
    if _REAL.search(name):
        return {"double": 3, "int": 4}
    if not _WHOLE.search(name):
        return {}
    is_narrow = bool(re.search(r"char|short|8|16|unsigned|uint|size_t", name))
    return {"long long": 3, "double": 3} | ({"int": 2, "unsigned char": 4} if is_narrow else {})


def _plain(name: str) -> str:
    return name if "<" in name else REAL if _REAL.search(name) else WHOLE if _WHOLE.search(name) else name
