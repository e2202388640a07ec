"""From the entries of `functions` and `programs` to the one model of work, a `Function`."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from grader.errors import RubricError
from grader.rubric.entry import EntryReader
from grader.rubric.model import Function, Rubric
from grader.rubric.schema import RubricFile, StyleEntry, WorkEntry
from grader.rubric.setting import Text


def read_work(rubric: Rubric, file: RubricFile) -> Iterator[Function]:
    """`rubric` has no functions yet."""
    for name, entry, reader in _readers(rubric, file):
        if (check := entry.compare.check) is not None and not rubric.checks:
            problem = f"the check '{check}' needs a file. Name one at the top: `checks: checks.py`."
            raise RubricError(rubric.path, check.line, problem)
        groups = reader.groups()
        yield Function(
            **criterion_fields(rubric, name, entry),
            **reader.fields(groups),
            groups=groups,
            comparison=entry.compare,
            limits=entry.limits or file.limits,
            all_or_nothing=entry.all_or_nothing,
            partly_right=reader.usual_partly_right if entry.partly_right is None else entry.partly_right,
            checks=None if check is None else rubric.checks,
            stray_deduction=_deduction(rubric, "stray_deduction", name, entry, file),
            leak_deduction=_deduction(rubric, "leak_deduction", name, entry, file),
            path=rubric.path,
        )


def criterion_fields(rubric: Rubric, name: Text, entry: WorkEntry | StyleEntry) -> dict[str, Any]:
    if entry.points < 0:
        raise RubricError(rubric.path, name.line, f"the points of {name} are negative")
    return {
        "id": str(name),
        "section": entry.section,
        "title": entry.title,
        "points": entry.points,
        "extra_credit": entry.extra_credit,
        "needs": tuple(map(str, entry.needs)),
        "line": name.line,
    }


def _readers(rubric: Rubric, file: RubricFile) -> Iterator[tuple[Text, WorkEntry, EntryReader]]:
    """A kind's modules are imported only if the rubric has such work."""
    outline = None
    for name, entry in file.functions.items():
        if entry.parameters is None:
            from grader.rubric.scripts.entry import ScriptReader, outline_of

            outline = outline or outline_of(rubric)
            yield name, entry, ScriptReader(rubric, file, name, entry, outline)
        else:
            from grader.rubric.arrays.entry import ArrayReader

            yield name, entry, ArrayReader(rubric, file, name, entry)
    for name, entry in file.programs.items():
        from grader.rubric.programs.entry import ProgramReader

        yield name, entry, ProgramReader(rubric, file, name, entry)


def _deduction(rubric: Rubric, key: str, name: Text, entry: WorkEntry, file: RubricFile) -> Decimal | None:
    shared: Decimal | None = getattr(file, key)
    own: Decimal | None = getattr(entry, key)
    for share, line in ((shared, None), (own, name.line)):
        if share is not None and not 0 <= share <= 1:
            raise RubricError(rubric.path, line, f"`{key}` is {share}, but must be a share from 0 to 1")
    return shared if own is None else own
