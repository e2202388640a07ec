"""The instructor's own scores and comments. The grader reads this file, and never changes it."""

import csv
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path

from msgspec import Struct

from grader.classroom.digests import NOTHING_HANDED_IN
from grader.classroom.roster import Roster
from grader.classroom.sheets import Line, Sheet, csv_text, heading, read_sheet
from grader.errors import UsageError, did_you_mean, nearest
from grader.points import exact
from grader.result import Result
from grader.rubric.model import Rubric

COLUMNS = ("student", "criterion", "score", "comment", "version")
# The version is a column's title, which a spreadsheet keeps. A file that has none is in format 1.
FORMAT = "format 1"
EMPTY_FILE = csv_text([(*COLUMNS, FORMAT)])
# A file may leave the brackets out, unless the rubric has a criterion of that name.
LATE, TOTAL, GENERAL = "(late)", "(total)", ""


class Override(Struct, frozen=True):
    student: str
    criterion: str
    score: Decimal | None
    """None for a comment alone. For `late`, the points to take off."""
    comment: str = ""
    version: str = ""
    """The version of the submission that it was made for."""


def read_overrides(path: Path, rubric: Rubric, roster: Roster) -> list[Override]:
    sheet = read_sheet(path, _is_header, ",".join(COLUMNS))
    _check_header(sheet)
    most = {LATE: rubric.max_score, TOTAL: sum((each.points for each in rubric.criteria), Decimal(0))}
    forms = (rubric, *map(rubric.in_language, rubric.languages))
    for criterion in (each for form in forms for each in form.criteria):
        most[criterion.id] = max(criterion.points, most.get(criterion.id, criterion.points))
    overrides: list[Override] = []
    first_lines: dict[tuple[str, str], int] = {}
    for line in sheet.lines:
        if line.cells[0].startswith("#") or not (override := _read_line(sheet, line, most, roster)):
            continue
        first = first_lines.setdefault((override.student, override.criterion), line.number)
        if first != line.number and override.criterion != GENERAL and override not in overrides:
            raise sheet.error(line, f"line {first} is for the same student and criterion. Keep one of them.")
        if first == line.number or override not in overrides:
            overrides.append(override)
    return overrides


def check_against(result: Result, overrides: Sequence[Override]) -> None:
    """What a criterion is worth can depend on the language, which is known only once the work is graded."""
    most = {each.id: exact(each.max_score) for each in result.criteria}
    for each in overrides:
        start = f"The override of {each.criterion} for {each.student} does not fit their submission"
        if each.criterion not in (*most, LATE, TOTAL, GENERAL):
            raise UsageError(f"{start}, which has only: {', '.join(most)}.")
        if each.score and each.criterion in most and each.score > most[each.criterion]:
            raise UsageError(f"{start}: the score must be from 0 to {float(most[each.criterion]):g}.")


def _is_header(cells: Sequence[str], _next: Sequence[str]) -> bool:
    return {"student", "criterion"} <= set(map(heading, cells))


def _check_header(sheet: Sheet) -> None:
    """A misspelt column would silently drop every score in it."""
    titles = [heading(cell) for cell in sheet.header]
    for title in (each for each in titles if each not in ("", FORMAT)):
        if re.fullmatch(r"format \d+", title):
            raise UsageError(
                f"{sheet.path}: is in {title}, but this grader reads {FORMAT}. Use a newer grader."
            )
        if titles.count(title) > 1:
            raise UsageError(f"{sheet.path}: has two columns named '{title}'.")
        is_misspelt = nearest(title, COLUMNS) not in (None, *titles)
        if title not in COLUMNS and (is_misspelt or "score" not in titles):
            raise UsageError(f"{sheet.path}: unknown column '{title}'. {did_you_mean(title, COLUMNS)}")


def _read_line(sheet: Sheet, line: Line, most: Mapping[str, Decimal], roster: Roster) -> Override | None:
    who, what, score, comment, version = (
        "" if (column := sheet.column(title)) is None else line.cells[column] for title in COLUMNS
    )
    if not any((what, score, comment, version)) and who.count(",") >= 2:
        # A line from the review queue, pasted into one cell of a spreadsheet.
        who, what, score, comment, version = [*next(csv.reader([who.replace("\n", " ")])), "", ""][:5]
        comment = re.sub(r"^'(?=[-=+@])", "", comment)
    try:
        student = roster.find(who)
    except LookupError as error:
        raise sheet.error(line, str(error)) from error
    criteria = {each.strip("()").casefold(): each for each in most} | {
        each: each for each in (*most, GENERAL)
    }
    criterion = criteria.get(what, criteria.get(what.casefold()))
    if criterion is None:
        raise sheet.error(line, f"there is no criterion '{what}'. {did_you_mean(what, most)}")
    if score.isdigit() and comment.isdigit():
        raise sheet.error(
            line, f"the comment '{comment}' may be the decimals of a score. Write {score}.{comment}."
        )
    if not score and not comment:
        return None  # Not filled in yet.
    points = sheet.number(line, score, "score") if score else None
    if points is not None and criterion == GENERAL:
        raise sheet.error(line, "a score needs a criterion. Write `total` to set the whole score.")
    if points is not None and not 0 <= points <= most[criterion]:
        raise sheet.error(line, f"the score for '{what}' must be from 0 to {most[criterion]}, not {score}.")
    if not re.fullmatch(rf"|v[0-9a-f]{{8}}|{NOTHING_HANDED_IN}", version.lower()):
        raise sheet.error(line, f"'{version}' is not a version. Quote a comment that holds a comma.")
    return Override(student.id, criterion, points, comment, version.lower())
