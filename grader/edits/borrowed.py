"""Edits that take a piece of a right solution, in the student's own names, where theirs is much like it."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, permutations

from grader.edits.dialect import Dialect
from grader.edits.statements import SIMPLE, Layout, Move
from grader.edits.syntax import LOOSE, NUMBERS, Definition, Node, Statement, spliced

_TOKEN = re.compile(r"\w+|[<>=!]=|[^\w\s(),]")
# Less alike than this, a piece replaces the student's idea, and so says nothing of where they slipped.
_LEAST_LIKENESS = 0.5
_MOST_TOKENS_CHANGED = 8
_MOST_NAMINGS, _MOST_PIECES, _MOST_PLACES = 24, 100, 1000
_CONVERSION = re.compile(r"%[\d.]*[hlL]*[a-z]")
_PIECES = ("binary", "comparison", "logic", "unary", "call", "index", "items", "choice")


class Borrowed:
    def __init__(self, dialect: Dialect, source: str, own: Definition, donors: Sequence[Definition]) -> None:
        """The donor of the same name lends its structure. Constants may come from any."""
        self._dialect, self._layout, self._own = dialect, Layout(dialect, source), own
        self._conversions = set(_CONVERSION.findall(source))
        nodes = [node for donor in donors for each in donor.statement.walk() for node in each.nodes()]
        self._constants = {
            kind: list(dict.fromkeys(node.text for node in nodes if node.kind == kind))[:40]
            for kind in ("number", "text")
        }
        self._donors = [each for each in donors if each.makes & own.makes] or list(donors)
        places = ((each, node) for each in own.statement.walk() for node in each.nodes())
        self._places = [
            (each, node, _shape(node))
            for each, node in islice(places, _MOST_PLACES)
            if node.parts and node.role != "target"
        ]

    def moves(self) -> Iterator[Move]:
        statements = list(self._own.statement.walk())
        for statement in statements:
            for node in statement.nodes():
                yield from ((*each, statement, statement) for each in self._constant(node))
        pieces = (
            (donor, theirs, piece)
            for donor in self._donors
            for theirs in donor.statement.walk()
            for piece in theirs.nodes()
            if piece.kind in _PIECES
            and piece.role not in ("target", "callee")
            and self._reads_alike(piece.text)
        )
        for donor, theirs, piece in islice(pieces, _MOST_PIECES):
            yield from self._piece(donor, theirs, piece)
        for donor in self._donors:
            for theirs in islice(donor.statement.walk(), _MOST_PIECES):
                if _is_short(theirs) and self._reads_alike(theirs.text):
                    yield from self._inserted(donor, theirs, statements)
                if theirs.form == "if" and len(theirs.blocks) == 2 and len(theirs.blocks[1]) == 1:
                    yield from self._otherwise(donor, theirs.blocks[1][0], statements)

    def _reads_alike(self, text: str) -> bool:
        """A `scanf` for other types than the student's would only crash."""
        return "scanf" not in text or self._conversions.issuperset(_CONVERSION.findall(text))

    def _otherwise(
        self, donor: Definition, theirs: Statement, statements: Sequence[Statement]
    ) -> Iterator[Move]:
        """A missing `else`, with the one statement that the right solution has there."""
        nodes = list(theirs.nodes())
        for statement in statements if theirs.form in SIMPLE else ():
            if statement.form == "if" and len(statement.blocks) == 1:
                word = "else:" if self._dialect.is_python else "else"
                gap = f"\n{statement.indent}" if statement.indent is not None else " "
                for new in islice(self._renamed(donor, theirs, theirs, nodes, {}, statement), 6):
                    text = f"{statement.text}{gap}{word} {new}"
                    yield statement.start, statement.end, text, 3, statement, statement

    def _constant(self, node: Node) -> Iterator[tuple[int, int, str, int]]:
        for new in self._constants.get(node.kind, ()):
            likeness = _likeness(Counter(node.text), Counter(new))
            fits = self._dialect.is_python or (new[-1], new.count("%")) == (
                node.text[-1],
                node.text.count("%"),
            )
            if node.kind == "number":
                yield node.start, node.end, new, 2 if likeness >= _LEAST_LIKENESS else 3
            elif fits and (len(new) < 6 or likeness > 0.7):
                yield node.start, node.end, new, 1 if likeness > 0.85 else 3

    def _piece(self, donor: Definition, theirs: Statement, piece: Node) -> Iterator[Move]:
        shape, parts = _shape(piece), list(piece.walk())
        for statement, node, own_shape in self._places:
            if (node.role == "test") != (piece.role == "test") or _likeness(
                shape, own_shape
            ) < _LEAST_LIKENESS:
                continue
            own = Counter(_TOKEN.findall(node.text))
            near = {each.text: each.sort for each in node.walk() if each.kind == "name"}
            news = list(self._renamed(donor, theirs, piece, parts, near, statement))
            for new in news:
                tokens = Counter(_TOKEN.findall(new))
                changed = max((tokens - own).total(), (own - tokens).total())
                if changed <= _MOST_TOKENS_CHANGED and _likeness(tokens, own) >= _LEAST_LIKENESS:
                    is_loose = piece.kind in LOOSE and node.role in ("operand", "base")
                    rank = (2 if len(news) == 1 else 4) + changed // 3
                    yield node.start, node.end, f"({new})" if is_loose else new, rank, statement, statement

    def _inserted(
        self, donor: Definition, theirs: Statement, statements: Sequence[Statement]
    ) -> Iterator[Move]:
        """Only a statement that the student has nothing like is missing. Another would hide a wrong one."""
        shape = _outline(theirs)
        alike = sum(each.form == theirs.form and _outline(each) == shape for each in statements)
        if alike >= sum(_outline(each) == shape for each in donor.statement.walk()):
            return
        nodes = [node for each in theirs.walk() for node in each.nodes()]
        lasts = {block[-1] for each in statements for block in each.blocks if block}
        for statement in statements[1:]:
            if statement.form not in ("declare", "other", "function") and not statement.text.startswith(
                "elif"
            ):
                for new in islice(self._renamed(donor, theirs, theirs, nodes, {}, statement), 6):
                    text = new.replace(f"\n{theirs.indent or ''}", "\n")
                    yield *self._layout.before(statement, text), 5, statement, statement
                    if statement in lasts and statement.form not in ("return", "jump"):
                        yield *self._layout.after(statement, text), 5, statement, statement

    def _renamed(
        self,
        donor: Definition,
        theirs: Statement,
        piece: Node | Statement,
        nodes: Sequence[Node],
        near: Mapping[str, str],
        statement: Statement,
    ) -> Iterator[str]:
        """Parameters go by place, and equal names stay. The rest are tried in turn, `near` ones first."""
        variables = {**statement.variables, **(statement.counters if near else {})}
        places = [node for node in nodes if node.kind == "name" and node.text in theirs.variables]
        known = {node.text: node.text for node in places if node.text in variables}
        if donor.makes & self._own.makes:
            known |= dict(zip(donor.parameters, self._own.parameters, strict=False))
        sorts = {node.text: node.sort for node in places if node.text not in known}
        taken = {known[node.text] for node in places if node.text in known}
        free = [
            name for name in (*near, *(each for each in variables if each not in near)) if name not in taken
        ]
        free = [name for name in free if name in variables][: max(len(near), 6)]
        namings = (dict(zip(sorts, names, strict=True)) for names in permutations(free, min(len(sorts), 4)))
        for naming in islice(namings if len(sorts) <= 4 else (), _MOST_NAMINGS):
            if all(self._agree(sorts[old], variables[new]) for old, new in naming.items()):
                names = known | naming
                yield spliced(
                    piece.text, {(node.start, node.end, names[node.text]) for node in places}, piece.start
                )

    def _agree(self, one: str, other: str) -> bool:
        return (
            one == other or {one, other} <= set(NUMBERS) or (self._dialect.is_python and not (one and other))
        )


def _is_short(statement: Statement) -> bool:
    """One line that gives no result, or a test of the arguments with one line under it."""
    if statement.form == "if":
        is_guard = len(statement.blocks) == 1 and len(statement.blocks[0]) == 1
        return (
            is_guard and len(_TOKEN.findall(statement.text)) <= 14 and not statement.text.startswith("elif")
        )
    return statement.form in ("assign", "update", "effect") and len(_TOKEN.findall(statement.text)) <= 8


def _shape(node: Node) -> Counter[str]:
    """Its tokens, with every variable alike."""
    names = {each.text for each in node.walk() if each.kind == "name"}
    return Counter("" if token in names else token for token in _TOKEN.findall(node.text))


def _outline(statement: Statement) -> list[str]:
    return [statement.form, *(node.kind for node in statement.nodes())]


def _likeness(one: Counter[str], other: Counter[str]) -> float:
    return 2 * (one & other).total() / (one.total() + other.total() or 1)
