"""Code in one form for every language, without what a copier can change at no cost."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

Term: TypeAlias = str | tuple[Any, ...]
"""A name that the student chose, or a label followed by terms."""

ASSIGN, NOT = "=", "!"
ZERO, ONE, TEXT = ("0",), ("1",), ("text",)
ANY_ORDER = frozenset({"+", "*", "==", "!=", "&&", "||", "&", "|", "^"})
_MIRRORED = {">": "<", ">=": "<="}
_LONGEST_TEXT_KEPT = 2


class Statement(NamedTuple):
    term: Term
    first: int
    last: int
    """Its lines. Those of a loop or a branch are its heading's."""
    writes: tuple[str, ...] = ()
    body: "Sequence[Statement] | None" = None
    is_local: bool = False
    """It only sets variables of its own function."""
    leaves: bool = False
    """Nothing after it in its block is run."""


class Unit(NamedTuple):
    name: str
    """Of the function or class. Empty for code that may run although nothing names it."""
    statements: Sequence[Statement]


def number(value: complex) -> Term:
    is_whole = isinstance(value, float) and value.is_integer()
    return (f"{int(value.real) % 2**64}" if is_whole or isinstance(value, int) else repr(value),)


def text(value: str) -> Term:
    """A message is easily reworded, but a character or a separator is part of the method."""
    return TEXT if len(value) > _LONGEST_TEXT_KEPT else (ascii(value),)


def binary(operator: str, left: Term, right: Term) -> Term:
    return (_MIRRORED[operator], right, left) if operator in _MIRRORED else (operator, left, right)


def negated(term: Term) -> Term:
    match term:
        case ("<", left, right):
            return ("<=", right, left)
        case ("<=", left, right):
            return ("<", right, left)
        case ("==" | "!=" as operator, left, right):
            return ("!=" if operator == "==" else "==", left, right)
        case ("!", inner):
            return inner  # type: ignore[no-any-return]
    return (NOT, term)


def branch(
    test: Term, lines: tuple[int, int], then: Sequence[Statement], otherwise: Sequence[Statement]
) -> Sequence[Statement]:
    """The same whichever arm comes first. A test with a fixed answer gives only the arm that is taken."""
    if (answer := fixed_answer(test)) is not None:
        return then if answer else otherwise
    if otherwise and isinstance(test, tuple) and test[0] in (NOT, "!=", "<="):
        test, then, otherwise = negated(test), otherwise, then
    return [Statement(("if", test), *lines, body=[*reachable(then), *reachable(otherwise)])]


def loop(test: Term, lines: tuple[int, int], body: Sequence[Statement]) -> Sequence[Statement]:
    return [] if fixed_answer(test) is False else [Statement(("while", test), *lines, body=body)]


def fixed_answer(test: Term) -> bool | None:
    match test:
        case (str(digits),) if digits.isdigit():
            return digits != "0"
        case ("!", inner) if (answer := fixed_answer(inner)) is not None:
            return not answer
        case ("&&", *parts) if False in map(fixed_answer, parts):
            return False
        case ("<" | "<=" | "==" | "!=" as operator, (str(a),), (str(b),)) if a.isdigit() and b.isdigit():
            return {"<": int(a) < int(b), "<=": int(a) <= int(b), "==": a == b, "!=": a != b}[operator]
    return None


def reachable(block: Iterable[Statement]) -> list[Statement]:
    kept = []
    for statement in block:
        kept.append(statement)
        if statement.leaves:
            break
    return kept
