"""Edits of whole statements: one too many, one too few, or one in the wrong place."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeAlias

from grader.edits.dialect import Dialect
from grader.edits.syntax import ITEMS, NUMBERS, WHOLE, Statement, spliced

Move: TypeAlias = tuple[int, int, str, int, Statement, Statement]
"""Start, end, new text, rank, the statement to blame, and the one that a call must reach."""

SIMPLE = ("assign", "update", "effect", "return", "jump")
_NESTING = ("if", "loop")
_EMPTY_ANSWERS = ("0", "[]", "()", "''", "None", "True", "False")
_MOST_VARIABLES = 8


class Layout:
    """Puts statements in the place of others, with the indentation or the braces that they need there."""

    def __init__(self, dialect: Dialect, source: str) -> None:
        self._dialect, self._source = dialect, source

    def flush(self, statement: Statement) -> str:
        """Its text, as if it began at the margin."""
        return statement.text.replace(f"\n{statement.indent or ''}", "\n")

    def instead(self, old: Statement, *new: str) -> tuple[int, int, str]:
        texts = new or ("pass" if self._dialect.is_python else "{}" if old.is_bare else "",)
        if old.indent is None:
            text = ("; " if self._dialect.is_python else " ").join(texts)
        else:
            text = "\n".join(texts).replace("\n", f"\n{old.indent}")
        return old.start, old.end, f"{{ {text} }}" if old.is_bare and len(texts) > 1 else text

    def before(self, old: Statement, new: str) -> tuple[int, int, str]:
        return self.instead(old, new, self.flush(old))

    def after(self, old: Statement, new: str) -> tuple[int, int, str]:
        return self.instead(old, self.flush(old), new)

    def joined(self, *changes: tuple[int, int, str]) -> tuple[int, int, str]:
        start, end = min(each[0] for each in changes), max(each[1] for each in changes)
        return start, end, spliced(self._source[start:end], changes, start)

    def hoisted(self, inner: Statement, outer: Statement, *, is_before: bool) -> tuple[int, int, str]:
        """`inner` leaves `outer`."""
        rest = spliced(outer.text, [self.instead(inner)], outer.start).replace(
            f"\n{outer.indent or ''}", "\n"
        )
        return self.instead(outer, *((self.flush(inner), rest) if is_before else (rest, self.flush(inner))))


class Statements:
    def __init__(self, dialect: Dialect, source: str, definition: Statement) -> None:
        self._dialect, self._layout, self._definition = dialect, Layout(dialect, source), definition
        self._source = source

    def moves(self) -> Iterator[Move]:
        for outer in self._definition.walk():
            for block in filter(None, outer.blocks):
                yield from self._in_block(outer, block)
            if outer.form == "function" and outer.blocks and outer.blocks[0]:
                yield from self._in_function(outer, outer.blocks[0])
            elif outer.form == "loop" and outer.blocks and outer.blocks[0]:
                yield from self._in_loop(outer, outer.blocks[0])

    def _in_block(self, outer: Statement, block: Sequence[Statement]) -> Iterator[Move]:
        layout, first, last = self._layout, block[0], block[-1]
        for each in block:
            if each.form in SIMPLE or (each.form == "if" and len(each.blocks) == 1):
                yield *layout.instead(each), 3 if each.form in SIMPLE else 4, each, each
            for text, rank in self._rewritten(each):
                yield *layout.instead(each, text), rank, each, each
        for one, following in pairwise(block):
            yield from self._neighbours(one, following)
        yield from self._chained(block)
        if outer.form in _NESTING:
            if last.form in (*SIMPLE, "if") and not self._is_confined(last, outer):
                yield (
                    *layout.hoisted(last, outer, is_before=False),
                    2 if last.form in SIMPLE else 3,
                    last,
                    last,
                )
            if first.form in ("assign", "update", "effect") and not self._is_confined(first, outer):
                yield *layout.hoisted(first, outer, is_before=True), 3, first, first
            if last.form in ("assign", "update", "effect") and self._is_in_loop(outer):
                yield *layout.after(last, f"break{self._dialect.end}"), 4, last, last
        yield from self._missing(outer, block)

    def _neighbours(self, one: Statement, following: Statement) -> Iterator[Move]:
        layout, movable = self._layout, (*SIMPLE, *_NESTING)
        if one.form not in movable or following.form not in movable:
            return
        # Of a simple statement and one with a body, it is the simple one that is out of place.
        moved = following if one.form in _NESTING else one
        if one.form == "return" or following.form != "return":
            swap = layout.instead(one, layout.flush(following)), layout.instead(following, layout.flush(one))
            yield *layout.joined(*swap), 4, moved, one
        if one.form in _NESTING and following.form != "loop":
            for block in filter(None, one.blocks):
                inside = layout.after(block[-1], layout.flush(following))
                yield *layout.joined(inside, layout.instead(following)), 3, following, one
        elif one.form == "assign" and following.form in _NESTING and following.blocks[0]:
            inside = layout.before(following.blocks[0][0], layout.flush(one))
            yield *layout.joined(layout.instead(one), inside), 3, one, one

    def _chained(self, block: Sequence[Statement]) -> Iterator[Move]:
        """An `if` that should be `else if`: one, or all in a row."""
        word = "el" if self._dialect.is_python else "else "
        for is_open, found in groupby(
            pairwise(block), lambda two: two[0].form == two[1].form == "if" and len(two[0].blocks) == 1
        ):
            row = list(found) if is_open else []
            for links in [[each] for each in row] + [row] * (len(row) > 1):
                # The edit takes in a little of both ends, as it changes the meaning of them all.
                start, end = links[0][0].end - 1, links[-1][1].start + 1
                words = ((following.start, following.start, word) for _, following in links)
                yield start, end, spliced(self._source[start:end], words, start), 2, links[0][1], links[0][0]

    def _rewritten(self, statement: Statement) -> Iterator[tuple[str, int]]:
        end = self._dialect.end
        if statement.form == "jump":
            yield from ((f"{word}{end}", 2) for word in ("break", "continue"))
        elif self._dialect.is_python and statement.parts:
            yield from self._rewritten_python(statement)

    def _rewritten_python(self, statement: Statement) -> Iterator[tuple[str, int]]:
        """A value that is lost, printed, or taken from a call that gives None."""
        parts, value = statement.parts, statement.parts[-1]
        if statement.form == "effect":
            yield f"return {value.text}", 2
            if value.kind == "call":
                callee, *arguments = value.parts
                if callee.text == "print" and len(arguments) == 1:
                    yield f"return {arguments[0].text}", 1
                for owner in (each for each in (*callee.parts[:1], *arguments[:1]) if each.kind == "name"):
                    yield f"{owner.text} = {value.text}", 2
            elif value.operator and value.parts[0].kind in ("name", "index", "member"):
                sign = "=" if value.operator.text == "==" else f"{value.operator.text}="
                yield f"{value.parts[0].text} {sign} {value.parts[-1].text}", 1
        elif statement.form in ("assign", "return") and value.kind == "call":
            yield value.text, 2
            if statement.form == "return" and value.parts[0].kind == "member":
                yield f"{value.text}\nreturn {value.parts[0].parts[0].text}", 2
        if statement.form == "assign" and len(parts) == 2:
            yield from (
                (f"{parts[0].text} = {pick}({parts[0].text}, {value.text})", 4) for pick in ("max", "min")
            )
            yield f"{value.text} = {parts[0].text}", 3

    def _in_function(self, function: Statement, body: Sequence[Statement]) -> Iterator[Move]:
        """A missing `return`: at the end, or for an empty argument."""
        if not self._dialect.is_python:
            return
        layout, last = self._layout, body[-1]
        if last.form != "return":
            for value in (*last.variables, *(f"len({each})" for each in last.variables), *_EMPTY_ANSWERS):
                yield *layout.after(last, f"return {value}"), 4 if "len(" in value else 2, last, function
        first = next((each for each in body if each.form != "other"), body[0])
        for name in (each.text for each in function.parts if each.role == "target"):
            for value in (name, *_EMPTY_ANSWERS):
                yield *layout.before(first, f"if not {name}: return {value}"), 6, first, function

    def _in_loop(self, loop: Statement, body: Sequence[Statement]) -> Iterator[Move]:
        """A missing reset or step, and an `else` that gives up at the first turn."""
        layout, end, last = self._layout, self._dialect.end, body[-1]
        changed = {
            each.parts[0].text for each in loop.walk() if each.form in ("assign", "update") and each.parts
        }
        used = {node.text for each in loop.walk() for node in each.nodes() if node.kind == "name"}
        for each in self._definition.walk():
            if each.end <= loop.start and each.form in ("assign", "declare") and len(each.parts) == 2:
                name, value = (part.text for part in each.parts)
                if name in used and name in loop.variables:
                    rank = 3 if name in changed or each.parts[0].sort == ITEMS else 5
                    yield *layout.before(body[0], f"{name} = {value}{end}"), rank, each, body[0]
                    if loop.parts and each.last_line < loop.line - 1:
                        yield *layout.before(loop, f"{name} = {value}{end}"), rank + 1, loop, loop
        for name in dict.fromkeys(node.text for node in loop.nodes() if node.kind == "name"):
            if loop.variables.get(name, ITEMS) in ("", WHOLE) and name not in changed:
                yield from ((*layout.after(last, f"{name} {sign}= 1{end}"), 3, last, loop) for sign in "+-")
        if last.form == "if" and len(last.blocks) == 2 and len(last.blocks[1]) == 1:
            otherwise = last.blocks[1][0]
            if otherwise.form == "return":
                yield *layout.hoisted(otherwise, loop, is_before=False), 2, otherwise, otherwise

    def _missing(self, outer: Statement, block: Sequence[Statement]) -> Iterator[Move]:
        """A short statement that the block lacks, at its end."""
        if outer.form == "other":
            return
        layout, end = self._layout, self._dialect.end
        last = block[-1]
        place = layout.before if last.form in ("return", "jump") else layout.after
        if last.form in ("declare", "other"):
            return
        variables = list(last.variables.items())[-_MOST_VARIABLES:]
        fills = dict.fromkeys(re.findall(r"\b(\w+)\.(append|add)\(", self._definition.text))
        for name, sort in variables:
            for other, own in variables:
                if other != name and (sort == own or (self._dialect.is_python and not (sort and own))):
                    yield *place(last, f"{name} = {other}{end}"), 6, last, last
            if sort in NUMBERS:
                yield from ((*place(last, f"{name} {how}{end}"), 5, last, last) for how in ("= 0", "+= 1"))
            for owner, method in fills if self._dialect.is_python else ():
                yield *place(last, f"{owner}.{method}({name})"), 5, last, last

    def _is_confined(self, inner: Statement, outer: Statement) -> bool:
        """It uses a variable of C's that ends with `outer`."""
        own = inner.variables.keys() - outer.variables.keys()
        return any(node.text in own for each in inner.walk() for node in each.nodes())

    def _is_in_loop(self, inner: Statement) -> bool:
        loops = (each for each in self._definition.walk() if each.form == "loop")
        return any(each.start < inner.start and inner.end <= each.end for each in loops)
