"""All the small edits of one definition."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from msgspec.structs import replace

from grader.edits.borrowed import Borrowed
from grader.edits.dialect import Dialect
from grader.edits.expressions import Expressions
from grader.edits.statements import Move, Statements
from grader.edits.syntax import Definition, Edit, Statement, edited, spliced

_MOST_REPEATS = 12


def edits_of(
    definition: Definition, source: str, dialect: Dialect, is_run: Callable[[int, int], bool]
) -> Iterator[Edit]:
    """`is_run` says whether any line from one to another matters. The same edit may come more than once."""
    expressions = Expressions(dialect, source, definition.statement)
    for statement in definition.statement.walk():
        if is_run(*(reach := _reach_of(statement))):
            for start, end, new, rank in (*statement.extras, *expressions.changes(statement)):
                if new != source[start:end]:
                    line = statement.line + source.count("\n", statement.start, start)
                    yield Edit(definition.file, start, end, new, line, rank, reach)
    yield from _as_edits(
        definition, source, Statements(dialect, source, definition.statement).moves(), is_run
    )


def borrowed_edits_of(
    definition: Definition,
    source: str,
    dialect: Dialect,
    is_run: Callable[[int, int], bool],
    donors: Sequence[Definition],
) -> Iterator[Edit]:
    """Those that draw on a right solution."""
    return _as_edits(definition, source, Borrowed(dialect, source, definition, donors).moves(), is_run)


def repeated_edits_of(definition: Definition, source: str, dialect: Dialect) -> Iterator[tuple[Edit, ...]]:
    """One slip that was made on several lines, such as `<` for `<=` in every test."""
    found: defaultdict[object, list[Edit]] = defaultdict(list)
    for statement in definition.statement.walk():
        tokens = [each for node in statement.nodes() for each in node.operators]
        for old in (("<",), (">",), ("<", ">"), ("<=",), (">=",), ("<=", ">=")):
            if own := [each for each in tokens if each.text in old]:
                start, end = min(each.start for each in own), max(each.end for each in own)
                news = ((each.start, each.end, dialect.near[each.text][0]) for each in own)
                text = spliced(source[start:end], news, start)
                edit = Edit(definition.file, start, end, text, own[0].line, 2, _reach_of(statement))
                found[old, statement.form == "loop"].append(edit)
        for start, end, new, rank in statement.extras:
            if source[start:end].startswith("el"):
                found["else"].append(
                    Edit(definition.file, start, end, new, statement.line, rank, _reach_of(statement))
                )
    if not dialect.is_python and len(found["else"]) > 1:  # Each lies in the last, so they are made as one.
        first, last = found["else"][0], max(each.end for each in found["else"])
        text = edited(source[first.start : last], found["else"], first.start)
        yield (replace(first, end=last, new=text),)
    yield from (tuple(edits) for edits in found.values() if 1 < len(edits) <= _MOST_REPEATS)


def _reach_of(statement: Statement) -> tuple[int, int]:
    return statement.line, statement.last_line if statement.form == "function" else statement.head_end


def _as_edits(
    definition: Definition, source: str, moves: Iterable[Move], is_run: Callable[[int, int], bool]
) -> Iterator[Edit]:
    for start, end, new, rank, blamed, needed in moves:
        if new != source[start:end] and is_run(*(reach := _reach_of(needed))):
            within = source.count("\n", blamed.start, start) if blamed.start < start < blamed.end else 0
            yield Edit(definition.file, start, end, new, blamed.line + within, rank, reach)
