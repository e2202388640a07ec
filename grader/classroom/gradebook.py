"""Reading a Canvas gradebook or a Moodle worksheet that the instructor downloaded."""

import re
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.enrolment import Member
from grader.classroom.roster import loose_id, loose_name
from grader.classroom.sheets import Line, Sheet, heading, parse_number, read_sheet
from grader.classroom.times import parse_time
from grader.errors import UsageError, did_you_mean
from grader.rubric.model import Rubric

CANVAS_ALIASES = ("sis user id", "sis login id", "integration id")
_CANVAS_ASSIGNMENT = re.compile(r"(.*?) *[(\uff08]\d+[)\uff09]")
_MOODLE_ALIASES = ("email address", "username", "id number")
_PARTICIPANT = re.compile(r"[^\W\d_][^\d,;\t|]*?(\d+)")
_EXPECTED = "Canvas's Student, ID ... Section, or Moodle's Identifier, Full name ... Grade"


class Gradebook(Struct, frozen=True):
    platform: str
    sheet: Sheet
    members: tuple[Member, ...]
    grade_column: int
    maximum: Decimal | None
    decimal_mark: str = "."


def read_gradebook(path: Path, rubric: Rubric, column: str = "") -> Gradebook:
    """`column` is the title of the column to fill, where it cannot be told from the rubric."""
    sheet = read_sheet(path, _is_header, _EXPECTED)
    book = _canvas(sheet, rubric, column) if _is_canvas(sheet.header) else _moodle(sheet, column)
    first_lines: dict[str, Member] = {}
    for member in book.members:
        first = first_lines.setdefault(member.id, member)
        if first.line.cells != member.line.cells:
            raise sheet.error(member.line, f"line {first.line.number} has the id {member.id} too.")
    return replace(book, members=tuple(first_lines.values()))


def _is_canvas(cells: Sequence[str]) -> bool:
    return {"student", "id"} <= set(map(heading, cells))


def _is_header(cells: Sequence[str], following: Sequence[str]) -> bool:
    """Moodle translates its headers, so its worksheet is also known by the row that follows."""
    if _is_canvas(cells) or {"identifier", "grade"} <= set(map(heading, cells)):
        return True
    filled, below = [each for each in cells if each], [each for each in following if each]
    return (
        len(filled) >= 5
        and bool(below and _PARTICIPANT.fullmatch(below[0]))
        and not _PARTICIPANT.fullmatch(filled[0])
    )


def _cell(sheet: Sheet, line: Line, title: str) -> str:
    column = sheet.column(title)
    return "" if column is None else line.cells[column]


def _is_points_possible(sheet: Sheet, line: Line) -> bool:
    return "points possible" in heading(_cell(sheet, line, "student"))


def _canvas(sheet: Sheet, rubric: Rubric, title: str) -> Gradebook:
    column = _named_column(sheet, title) if title else _assignment_column(sheet, rubric)
    members, maximum = [], None
    for line in sheet.lines:
        if _is_points_possible(sheet, line):
            maximum = (
                sheet.number(line, line.cells[column], sheet.header[column]) if line.cells[column] else None
            )
        elif text := _cell(sheet, line, "id"):
            if not loose_id(text).isdigit():
                raise sheet.error(line, f"'{text}' is not a Canvas ID. Download the gradebook again.")
            aliases = tuple(filter(None, (_cell(sheet, line, each) for each in CANVAS_ALIASES)))
            is_excused = line.cells[column].casefold() in ("ex", "excused")
            name = _cell(sheet, line, "student")
            members.append(
                Member(line, loose_id(text), name, aliases, locked="excused" if is_excused else "")
            )
    return Gradebook("Canvas", sheet, tuple(members), column, maximum)


def _assignment_column(sheet: Sheet, rubric: Rubric) -> int:
    titles = {
        i: found[1] for i, cell in enumerate(sheet.header) if (found := _CANVAS_ASSIGNMENT.fullmatch(cell))
    }
    own = {loose_name(rubric.name), loose_name(rubric.title)} - {""}
    equal = [i for i, title in titles.items() if loose_name(title) in own]
    alike = [
        i
        for i, title in titles.items()
        if any({*each.split()} <= {*loose_name(title).split()} for each in own)
    ]
    found_columns = equal or alike or list(titles)
    # A column of another title that has grades already may well be another assignment's.
    if len(found_columns) == 1 and (equal or alike or not _has_grades(sheet, found_columns[0])):
        return found_columns[0]
    choices = (
        ", ".join(f"'{sheet.header[i]}'" for i in found_columns) or "none; make the assignment in Canvas"
    )
    raise UsageError(f"{sheet.path}: say with --column which assignment to fill in. It has: {choices}.")


def _has_grades(sheet: Sheet, column: int) -> bool:
    return any(line.cells[column] for line in sheet.lines if _cell(sheet, line, "id"))


def _named_column(sheet: Sheet, title: str) -> int:
    """By its whole title, the title without Canvas's number, or that number."""
    wanted = heading(title)
    found = [
        index
        for index, cell in enumerate(map(heading, sheet.header))
        if wanted in (cell, re.sub(r" *\(\d+\)$", "", cell)) or cell.endswith(f"({wanted})")
    ]
    if len(found) > 1:
        raise UsageError(f"{sheet.path}: has several columns named '{title}'. Give the number in brackets.")
    if not found:
        raise UsageError(f"{sheet.path}: has no column '{title}'. {did_you_mean(title, sheet.header)}")
    return found[0]


def _moodle(sheet: Sheet, title: str) -> Gradebook:
    most = sheet.column("maximum grade") or _constant_column(sheet)
    if not sheet.lines or not most:
        raise UsageError(f"{sheet.path}: has no participants with a maximum grade. Scales are not supported.")
    column = _named_column(sheet, title) if title else sheet.column("grade") or most - 1
    members = []
    for line in sheet.lines:
        identifier = line.cells[sheet.column("identifier") or 0]
        if not (found := _PARTICIPANT.fullmatch(identifier)):
            raise sheet.error(line, f"'{identifier}' is not an identifier such as 'Participant 4711'.")
        aliases = {_cell(sheet, line, each) for each in _MOODLE_ALIASES} | {
            c for c in line.cells[:6] if "@" in c
        }
        members.append(
            Member(
                line,
                found[1],
                line.cells[sheet.column("full name") or 1],
                tuple(sorted(aliases - {""})),
                group=_cell(sheet, line, "group"),
                time=parse_time(_cell(sheet, line, "last modified (submission)")),
                locked="locked" if _cell(sheet, line, "grade can be changed").casefold() == "no" else "",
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
