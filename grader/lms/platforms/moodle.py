"""Moodle: its download and its grading worksheet."""

import re
from collections.abc import Iterator, Mapping, Sequence

from grader.errors import UsageError
from grader.lms.gradebook import Gradebook, Member, named_column
from grader.lms.inbox import Item
from grader.lms.sheets import Sheet, heading, parse_number
from grader.lms.students import Claim
from grader.lms.times import parse_time
from grader.submission.wanted import Wanted

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
_MOODLE_ALIASES = ("email address", "username", "id number")
_PARTICIPANT = re.compile(r"[^\W\d_][^\d,;\t|]*?(\d+)")


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    for item in items:
        if found := _MOODLE.fullmatch(item.name):
            yield Claim(
                owner=found["id"],
                id=found["id"],
                name=found["name"],
                item=item,
                file_name=found["file"] or "",
            )


def is_header(cells: Sequence[str], following: Sequence[str]) -> bool:
    """Moodle translates its headers, so its worksheet is also known by the row that follows."""
    if {"identifier", "grade"} <= set(map(heading, cells)):
        return True
    filled, below = [each for each in cells if each], [each for each in following if each]
    return (
        len(filled) >= 5
        and bool(below and _PARTICIPANT.fullmatch(below[0]))
        and not _PARTICIPANT.fullmatch(filled[0])
    )


def read(sheet: Sheet, title: str) -> Gradebook:
    most = sheet.column("maximum grade") or _constant_column(sheet)
    if not sheet.lines or not most:
        raise UsageError(f"{sheet.path}: has no participants with a maximum grade. Scales are not supported.")
    column = named_column(sheet, title) if title else sheet.column("grade") or most - 1
    members = []
    for line in sheet.lines:
        identifier = line.cells[sheet.column("identifier") or 0]
        if not (found := _PARTICIPANT.fullmatch(identifier)):
            raise sheet.error(line, f"'{identifier}' is not an identifier such as 'Participant 4711'.")
        aliases = {sheet.cell(line, each) for each in _MOODLE_ALIASES} | {
            c for c in line.cells[:6] if "@" in c
        }
        members.append(
            Member(
                line,
                found[1],
                line.cells[sheet.column("full name") or 1],
                tuple(sorted(aliases - {""})),
                group=sheet.cell(line, "group"),
                time=parse_time(sheet.cell(line, "last modified (submission)")),
                locked="locked" if sheet.cell(line, "grade can be changed").casefold() == "no" else "",
            )
        )
    first = sheet.lines[0]
    mark = "," if re.search(r",\d\d?$", first.cells[most]) else "."
    maximum = sheet.number(first, first.cells[most], sheet.header[most])
    return Gradebook("Moodle", sheet, tuple(members), column, maximum, mark)


def _constant_column(sheet: Sheet) -> int | None:
    """The maximum grade, in a language that we cannot read: the last number that is the same in every row."""
    for index in reversed(range(2, len(sheet.header))):
        values = {parse_number(line.cells[index]) for line in sheet.lines}
        if len(values) == 1 and values.pop():
            return index
    return None


def upload_rows(book: Gradebook, grades: Mapping[int, str]) -> list[list[str]]:
    rows = [list(book.sheet.header)]
    for member in book.members:
        cells = list(member.line.cells)
        cells[book.grade_column] = grades.get(member.line.number, cells[book.grade_column])
        rows.append(cells)
    return rows
