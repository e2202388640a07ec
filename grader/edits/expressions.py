"""Edits within one statement: of operators, constants, variables, bounds and brackets."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise
from typing import TypeAlias

from grader.edits.dialect import Dialect
from grader.edits.syntax import ITEMS, LOOSE, NUMBERS, REAL, WHOLE, Node, Statement, spliced
from grader.edits.tokens import number_in

Change: TypeAlias = tuple[int, int, str, int]
"""Start, end, new text and rank."""

_MOST_VARIABLES = 24
_VALUES = ("name", "binary", "call", "index", "member", "cast", "items", "group")
_COMMUTING = ("*", "==", "!=", "&", "|", "^", "is", "is not")
_FOR_A_CONSTANT = {
    **dict.fromkeys(("True", "False"), ("{}", "not {}", "{} == 0")),
    **{"[]": ("{}", "[{}]"), "()": ("{}", "({},)"), "None": ("{}",)},
}
_FOR_WHOLES = ("%", "&", "|", "^")
_FORMATS = (
    *(("%s", "%[^\\n]"), ("%c", " %c"), (" %c", "%c"), ("%i", "%d"), ("%d", "%c"), ("%c", "%d")),
    *(("%d", "%ld"), ("%d", "%f"), ("%f", "%d"), ("%f", "%lf"), ("%lf", "%f"), ("%f", "%.2f")),
    *(("%f", "%.1f"), ("%lf", "%.2lf"), ("%d", "%lld"), ("%ld", "%d"), ("%d", "%lf"), ("%lf", "%d")),
)
_PLACES, _MOST_PLACES = re.compile(r"\.\d(?=l?f)"), 4
_CHARACTERS = ("' '", "'\\n'", "'\\0'")


class Expressions:
    def __init__(self, dialect: Dialect, source: str, definition: Statement) -> None:
        self._dialect, self._source = dialect, source
        self._wrappers = [each for each in dialect.wrappers if each.needs in source]
        nodes = [node for statement in definition.walk() for node in statement.nodes()]
        self._given = definition.variables
        self._first_set: dict[str, int] = {}
        for node in (each for each in nodes if each.role == "target"):
            self._first_set[node.text] = min(node.start, self._first_set.get(node.text, node.start))
        self._seen = {
            kind: list(dict.fromkeys(node.text for node in nodes if node.kind == kind))[:12]
            for kind in ("number", "text")
        }
        for kind in ("member", "call"):
            words = (node.parts[-1 if kind == "member" else 0] for node in nodes if node.kind == kind)
            self._seen[kind] = list(dict.fromkeys(each.text for each in words if each.kind == "word"))[:12]

    def changes(self, statement: Statement) -> Iterator[Change]:
        variables = dict([*statement.variables.items(), *statement.counters.items()][-_MOST_VARIABLES:])
        if statement.operator and not self._is_unset(statement.parts[0].text, statement.parts[0], variables):
            yield from self._token(statement.operator)
        for node in statement.nodes():
            if node.role in ("target", "callee", "effect"):
                yield from self._own(node, variables)
            else:
                known = {
                    name: each
                    for name, each in variables.items()
                    if not self._is_unset(name, node, variables)
                }
                yield from self._own(node, known)
                yield from self._smaller(node)
                yield from self._larger(node, known)
            yield from self._compared_with_each(node)
            yield from self._reordered(node)
            yield from () if self._dialect.is_python else _slips_of_c(node)
        yield from self._repeated(statement, variables)

    def _is_unset(self, name: str, node: Node, variables: Mapping[str, str]) -> bool:
        """An edit that read it there could pass, but only through what the grader fills it with."""
        is_local = not self._dialect.is_python and name not in self._given and variables.get(name) in NUMBERS
        return is_local and self._first_set.get(name, node.start) >= node.start

    def _compared_with_each(self, node: Node) -> Iterator[Change]:
        """`x == 1 or 2`, and `x == (1 or 2)`."""
        if node.kind == "logic" and node.operator:
            joint, (test, *others) = node.operator.text, _joined(node)
        elif node.kind == "comparison" and (group := node.parts[-1]).kind == "logic" and group.operator:
            joint, test, others = group.operator.text, node, _joined(group)
        else:
            return
        if (
            test.kind == "comparison"
            and test.operator
            and all(each.kind in ("number", "text") for each in others)
        ):
            tests = [f"{test.parts[0].tight} {test.operator.text} {each.text}" for each in others]
            yield self._put(node, f" {joint} ".join(tests if test is node else [test.text, *tests]), 1)

    def _token(self, token: Node) -> Iterator[Change]:
        gap = " " * (self._source[token.start - 1 : token.start] in ("+", "-"))
        for new, rank in self._dialect.others(token.text).items():
            is_word = token.kind == "operator" and new[0].isalpha() and not token.text[0].isalpha()
            yield token.start, token.end, f" {new} " if is_word else gap + new, rank

    def _own(self, node: Node, variables: Mapping[str, str]) -> Iterator[Change]:
        is_real = any(part.sort == REAL for part in node.parts)
        for operator in node.operators:
            yield from (each for each in self._token(operator) if not (is_real and each[2] in _FOR_WHOLES))
        news: dict[str, int] = {}
        if node.kind == "name":
            # Storing into another variable can often make up for a fault elsewhere.
            more = node.role == "target"
            news = {name: rank + more for name in variables if (rank := self._fit(node, variables[name]))}
            if node.role != "target" and node.sort in ("", *NUMBERS):
                news |= {"0": 4, "1": 4}
        elif node.kind == "number":
            news = {name: 4 for name in variables if variables[name] in ("", WHOLE, node.sort)}
            news |= dict.fromkeys(self._seen["number"], 3) | _other_numbers(node.text, self._dialect)
        elif node.kind == "text":
            news = dict.fromkeys(self._seen["text"], 3) | _other_texts(node.text, self._dialect)
        elif node.kind in ("word", "constant"):
            yield from self._token(node)
            forms = _FOR_A_CONSTANT.get(node.text, ()) if node.role != "test" else ()
            news = {form.format(name): 4 for form in forms for name in variables}
        if node.kind in ("member", "call") and node.parts:
            word = node.parts[-1 if node.kind == "member" else 0]
            if word.kind == "word" and (self._dialect.is_python or node.kind == "member"):
                yield from ((word.start, word.end, each, 3) for each in self._seen[node.kind])
        yield from (
            self._put(node, new, rank, is_loose=new[0] == "-" or node.kind == "constant")
            for new, rank in news.items()
        )

    def _fit(self, node: Node, sort: str) -> int:
        """The rank of putting a variable of that sort in the node's place, or 0 if it cannot stand there."""
        if node.sort == sort or (node.sort, sort) == (REAL, WHOLE):
            return 2
        if (node.sort, sort) == (WHOLE, REAL):
            return 0 if node.role in ("bound", "operand") else 4
        return 0 if not self._dialect.is_python else 4 if node.sort and sort else 2

    def _put(self, node: Node, new: str, rank: int, *, is_loose: bool = True) -> Change:
        needs_brackets = is_loose and node.role in ("operand", "base") and not self._is_bracketed(node)
        return node.start, node.end, f"({new})" if needs_brackets else new, rank

    def _is_bracketed(self, node: Node) -> bool:
        return self._source[node.start - 1 : node.start] + self._source[node.end : node.end + 1] == "()"

    def _smaller(self, node: Node) -> Iterator[Change]:
        """A part in place of the whole."""
        kept: list[tuple[Node, int]] = []
        if node.kind in ("binary", "logic"):
            kept = [(part, 2 if any(each.text == "1" for each in node.parts) else 3) for part in node.parts]
        elif node.kind in ("unary", "cast"):
            kept = [(node.parts[0], 2)]
        elif node.kind == "choice":
            kept = [(part, 4) for part in node.parts if part.role != "test"]
        elif node.kind == "call":
            callee, *arguments = node.parts
            kept = [(part, 3) for part in (*arguments[:2], *callee.parts[:1]) if part.kind != "text"]
        elif (node.kind == "index" and self._dialect.is_python) or (
            node.kind == "items" and len(node.parts) == 1
        ):
            kept = [(node.parts[0], 3)]
        for part, rank in kept:
            if part.kind != "number" and (
                self._dialect.is_python or node.kind != "call" or part.sort in NUMBERS
            ):
                yield self._put(node, part.text, rank, is_loose=part.kind in LOOSE)
        if node.kind == "slice":
            yield from ((part.start, part.end, "", 3) for part in node.parts)
        if node.role == "operand" and node.kind in LOOSE and self._is_bracketed(node):
            yield node.start - 1, node.end + 1, node.text, 3

    def _larger(self, node: Node, variables: Mapping[str, str]) -> Iterator[Change]:
        if node.role == "test":
            yield from self._test(node, variables)
        if node.kind not in _VALUES or node.role == "test":
            return
        is_python = self._dialect.is_python
        is_number = node.sort in NUMBERS or (
            not node.sort and (is_python or node.role in ("operand", "bound"))
        )
        if is_number and node.role not in ("base", "iterable") and node.kind != "items":
            own = node.text if node.sort in NUMBERS and node.kind != "binary" else node.tight
            rank = 2 if node.role == "bound" else 3 if node.sort == WHOLE else 4
            yield from (self._put(node, f"{own} {sign} 1", rank) for sign in "+-")
            if node.role != "operand":
                for name in (name for name, sort in variables.items() if sort in ("", WHOLE, node.sort)):
                    yield from (self._put(node, f"{own} {sign} {name}", 6) for sign in "+-")
        for each in self._wrappers:
            if node.role in each.roles and (node.sort in each.sorts or (is_python and not node.sort)):
                new = each.form.format(node.text, node.tight)
                yield self._put(node, new, each.rank, is_loose=" " in each.form or new[0] == "-")
        yield from self._with_variable(node, variables)

    def _with_variable(self, node: Node, variables: Mapping[str, str]) -> Iterator[Change]:
        if self._dialect.is_python and node.role == "iterable" and node.kind == "name":
            for name in (name for name, sort in variables.items() if sort != ITEMS):
                yield from ((node.end, node.end, part, 5) for part in (f"[{name}:]", f"[:{name}]"))
        if self._dialect.is_python and node.kind == "call" and node.parts[0].text in ("min", "max"):
            last, given = node.parts[-1], {each.text for each in node.parts}
            others = (name for name in variables if name not in given and len(node.parts) > 2)
            yield from ((last.end, last.end, f", {name}", 3) for name in others)
        if node.kind in ("call", "index", "member"):
            names = (name for name, sort in variables.items() if self._fit(node, sort) == 2)
            yield from ((node.start, node.end, name, 5) for name in names)

    def _test(self, node: Node, variables: Mapping[str, str]) -> Iterator[Change]:
        dialect = self._dialect
        if node.kind not in ("comparison", "unary"):
            yield node.start, node.end, dialect.negation.format(node.tight), 2
        if node.operator and node.operator.text == "=":
            yield node.operator.start, node.operator.end, "==", 1
        if node.kind == "constant":
            yield from ((node.start, node.end, name, 3) for name in variables)
        elif dialect.is_python and node.kind != "logic":
            for name in (name for name, sort in variables.items() if sort in ("", ITEMS)):
                yield node.start, node.end, f"(not {name} or {node.text})", 5
                yield node.start, node.end, f"{name} and {node.text}", 5

    def _reordered(self, node: Node) -> Iterator[Change]:
        parts, sign = node.parts, node.operator.text if node.operator else ""
        if node.kind in ("call", "items"):
            own = parts[1:] if node.kind == "call" else parts
            for left, right in combinations(own[:8], 2):
                if self._fit(left, right.sort) and (
                    self._dialect.is_python or left.kind != "text" != right.kind
                ):
                    yield _swapped(
                        self._source, left, right, 2 if own.index(right) - own.index(left) == 1 else 3
                    )
            if self._dialect.is_python:
                yield from ((left.end, right.end, "", 4) for left, right in pairwise(own))
        elif node.kind == "choice":
            first, second = (each for each in parts if each.role != "test")
            yield _swapped(self._source, first, second, 2)
        elif node.kind in ("binary", "logic") and len(parts) == 2 and sign:
            left, right = parts
            is_sum = sign == "+" and not (self._dialect.is_python and left.sort not in NUMBERS)
            if sign not in _COMMUTING and not is_sum:
                yield node.start, node.end, f"{right.tight} {sign} {left.tight}", 3
            yield from _regrouped(node, sign)

    def _repeated(self, statement: Statement, variables: Mapping[str, str]) -> Iterator[Change]:
        """The same slip, made all along a line."""
        places: defaultdict[str, list[Node]] = defaultdict(list)
        for node in statement.nodes():
            for token in [node] if node.kind in ("name", "number") else node.operators:
                places[token.text].append(token)
        for text, tokens in places.items():
            if len(tokens) > 1:
                news = list(self._dialect.near.get(text, ())) or list(_other_numbers(text, self._dialect))[:2]
                news = news or [name for name in variables if self._fit(tokens[0], variables[name]) == 2]
                rank = 3 if tokens[0].kind == "operator" else 4
                yield from (_together(self._source, [(each, new) for each in tokens], rank) for new in news)
        names = [tokens for tokens in places.values() if tokens[0].kind == "name"]
        for first, second in combinations(names[:8], 2):
            if self._fit(first[0], second[0].sort) == 2:
                swaps = [(each, second[0].text) for each in first] + [
                    (each, first[0].text) for each in second
                ]
                yield _together(self._source, swaps, 3)


def _joined(node: Node) -> list[Node]:
    return [each for part in node.parts for each in _joined(part)] if node.kind == "logic" else [node]


def _slips_of_c(node: Node) -> Iterator[Change]:
    """`a < b < c`, and a `&` that `scanf` lacks or `printf` has."""
    if (
        node.kind == "comparison"
        and (left := node.parts[0]).kind == "comparison"
        and left.start == node.start
    ):
        yield node.start, node.end, f"{left.text} && {node.text[left.parts[-1].start - node.start :]}", 1
    if node.kind == "call" and node.parts[0].text.endswith(("scanf", "printf")):
        for each in node.parts[2:]:
            if node.parts[0].text.endswith("scanf") and each.sort in NUMBERS:
                yield each.start, each.end, f"&{each.text}", 1
            elif node.parts[0].text.endswith("printf") and each.text.startswith("&"):
                yield each.start, each.end, each.text[1:], 1


def _together(source: str, news: list[tuple[Node, str]], rank: int) -> Change:
    start, end = min(node.start for node, _ in news), max(node.end for node, _ in news)
    return (
        start,
        end,
        spliced(source[start:end], ((node.start, node.end, new) for node, new in news), start),
        rank,
    )


def _swapped(source: str, left: Node, right: Node, rank: int) -> Change:
    return _together(source, [(left, right.text), (right, left.text)], rank)


def _regrouped(node: Node, sign: str) -> Iterator[Change]:
    """Brackets that were left out, and a division that comes too soon."""
    left, right = node.parts
    if left.kind == node.kind and left.operator and len(left.parts) == 2:
        first, second, inner = left.parts[0].tight, left.parts[1].tight, left.operator.text
        if not inner == sign in ("+", "*"):
            yield node.start, node.end, f"{first} {inner} ({second} {sign} {right.tight})", 3
        if sign == "*" and inner in ("/", "//"):
            yield node.start, node.end, f"{first} * {right.tight} {inner} {second}", 2
    while right.kind == node.kind and right.parts[0].start == right.start:
        if node.text[: right.start - node.start].rstrip().endswith("("):
            return
        right = right.parts[0]
        yield node.start, right.end, f"({node.text[: right.end - node.start]})", 3


def _other_numbers(text: str, dialect: Dialect) -> dict[str, int]:
    if not (found := number_in(text)):
        return {}
    number, suffix = found
    ranks: dict[float, int]
    far: list[float]
    if isinstance(number, int):
        ranks = {number + 1: 1, number - 1: 1}
        far = [0, 1, -number, number + 2, number - 2, number * 2, number // 2, number * 10, number // 10]
    else:
        ranks = {round(number, digits): 2 for digits in (1, 2)} | {number + 1: 2, number - 1: 2}
        far = [0.0, 1.0, -number, number * 2, number / 2, number * 10, number / 10]
    ranks |= {each: 3 if at < 3 else 4 for at, each in enumerate(far) if each not in ranks}
    is_hex = text.lower().startswith("0x")
    news = {
        (f"0x{each:X}" if is_hex and each > 0 else repr(round(each, 10))) + suffix: rank
        for each, rank in ranks.items()
        if each != number
    }
    return news | ({f"{number}.0": 3} if isinstance(number, int) and number and not dialect.is_python else {})


def _other_texts(text: str, dialect: Dialect) -> dict[str, int]:
    """A space or a line's end too many or too few, or the wrong case."""
    quote, inner = text[-1], text[1:-1]
    if text[0] != quote or quote in inner or "\n" in inner:
        return {}
    if quote == "'" and not dialect.is_python:
        return dict.fromkeys((*_CHARACTERS, text if "\\" in text else text.swapcase()), 3)
    news = [
        inner.strip(" "),
        f"{inner} ",
        inner.removesuffix("\\n"),
        inner.removeprefix("\\n"),
        f"{inner}\\n",
    ]
    if dialect.is_python:
        news += ["", " "] if "\\" in inner else ["", " ", inner.lower(), inner.upper(), inner.capitalize()]
    formats = () if dialect.is_python else _FORMATS
    ranks = {quote + each + quote: 4 for each in news}
    for places in range(_MOST_PLACES + 1) if _PLACES.search(text) else ():
        ranks[_PLACES.sub(f".{places}", text)] = 2
    return ranks | {text.replace(old, new): 3 for old, new in formats if old in text}
