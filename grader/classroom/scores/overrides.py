"""Staff's own scores and comments. A class run only reads this file; a review writes lines in it."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TypeAlias

from msgspec import Struct

from grader.classroom.digests import NOTHING_HANDED_IN
from grader.classroom.scores.scheme import Scheme
from grader.classroom.scores.student_finder import StudentFinder
from grader.errors import UsageError, did_you_mean, nearest
from grader.lms.sheets import Line, Sheet, csv_text, heading, parse_number, parse_sheet, read_bytes
from grader.points import exact
from grader.result import Result

COLUMNS = ("student", "criterion", "score", "comment", "version")
LATER_COLUMNS = ("at line", "automatic score", "marked by")
# The version is a column's title, which a spreadsheet keeps. A file that has none is in format 1.
FORMAT = "format 1"
EMPTY_FILE = csv_text([(*COLUMNS, FORMAT)])
# A file may leave the brackets out, unless the rubric has a criterion of that name.
LATE, TOTAL, SEEN, GENERAL = "(late)", "(total)", "(seen)", ""

_VERSION = re.compile(rf"|v[0-9a-f]{{8}}|{NOTHING_HANDED_IN}")
_AUTOMATIC = re.compile(r"(\d+(?:\.\d+)?) of (\d+(?:\.\d+)?)")
_GUARD = re.compile(r"(?:^|(?<=[;\t\n]))'(?=[\s\"']*[=+\-@\uff1d\uff0b\uff0d\uff20])")

Automatic: TypeAlias = tuple[float, float]
"""A score before overrides, and its maximum."""
Slot: TypeAlias = tuple[str, str, str, str]
"""What a file can say only once."""


class Override(Struct, frozen=True, omit_defaults=True):
    student: str
    criterion: str
    score: Decimal | None
    """None for a comment alone. For `late`, the points to take off."""
    comment: str = ""
    """For `seen`, the flag that staff have dealt with. No student reads that."""
    version: str = ""
    """The version of the submission that it was made for."""
    place: str = ""
    """The line of code that a comment is about, as a report names it."""
    automatic: Automatic | None = None
    """What it was made to replace."""
    marker: str = ""

    @property
    def slot(self) -> Slot:
        is_one_of_many = self.criterion in (GENERAL, SEEN)
        return self.student, self.criterion, self.place, self.comment if is_one_of_many else ""


def read_overrides(path: Path, scheme: Scheme, finder: StudentFinder) -> list[Override]:
    reader = OverrideReader(path, read_bytes(path), scheme, finder)
    return reader.distinct(reader.read_all())


class OverrideReader:
    def __init__(self, path: Path, data: bytes, scheme: Scheme, finder: StudentFinder) -> None:
        self.sheet = parse_sheet(path, data, _is_header, ",".join(COLUMNS), header_anywhere=True)
        _check_header(self.sheet)
        self.columns = [self.sheet.column(title) for title in (*COLUMNS, *LATER_COLUMNS)]
        self._finder = finder
        most = {LATE: scheme.max_score, TOTAL: sum((each.points for each in scheme.criteria), Decimal(0))}
        forms = (scheme, *map(scheme.in_language, scheme.languages))
        for criterion in (each for form in forms for each in form.criteria):
            most[criterion.id] = max(criterion.points, most.get(criterion.id, criterion.points))
        self._most = most
        self._criteria = {each.strip("()").casefold(): each for each in (SEEN, *most)} | {
            each: each for each in (*most, SEEN, GENERAL)
        }

    def read_all(self) -> Iterator[tuple[Line, Override]]:
        """Sorting a sheet can move lines above its header, where titles may stand too."""
        for line in (*filter(self._is_no_title, self.sheet.above), *self.sheet.lines):
            if override := self.read(line):
                yield line, override

    def distinct(self, read: Iterable[tuple[Line, Override]]) -> list[Override]:
        firsts: dict[Slot, tuple[Line, Override]] = {}
        for line, override in read:
            first_line, first = firsts.setdefault(override.slot, (line, override))
            says = ((each.score, each.comment, each.version) for each in (first, override))
            if first is not override and override.criterion not in (GENERAL, SEEN) and len(set(says)) > 1:
                problem = f"line {first_line.number} is for the same student and criterion. Keep one of them."
                raise self.sheet.error(line, problem)
        return [override for _, override in firsts.values()]

    def read(self, line: Line) -> Override | None:
        """None for a remark, and for a line that is not filled in yet."""
        if line.cells[0].startswith("#"):
            return None
        who, what, score, comment, version, place, automatic, marker = self._cells(line)
        try:
            student = self._finder.find(who)
        except LookupError as error:
            raise self.sheet.error(line, str(error)) from error
        if (criterion := self._criterion(what)) is None:
            raise self.sheet.error(line, f"there is no criterion '{what}'. {did_you_mean(what, self._most)}")
        if score.isdigit() and comment.isdigit():
            raise self.sheet.error(
                line, f"the comment '{comment}' may be the decimals of a score. Write {score}.{comment}."
            )
        if not score and not comment:
            return None
        points = self._points(line, criterion, what, score) if score else None
        if not _VERSION.fullmatch(version.lower()):
            raise self.sheet.error(line, f"'{version}' is not a version. Quote a comment that holds a comma.")
        if place and criterion != GENERAL:
            raise self.sheet.error(line, "a comment on a line of code takes no criterion.")
        replaced = _AUTOMATIC.fullmatch(automatic)
        return Override(
            student.id,
            criterion,
            points,
            _GUARD.sub("", comment) if "'" in comment else comment,
            version.lower(),
            place and re.sub(r":(\d+)$", r", line \1", place),
            (float(replaced[1]), float(replaced[2])) if replaced else None,
            marker,
        )

    def _cells(self, line: Line) -> list[str]:
        cells = ["" if column is None else line.cells[column] for column in self.columns]
        if not any(cells[1:]) and cells[0].count(",") >= 2:
            # A line from the overview, pasted into one cell of a spreadsheet.
            cells[:5] = [*next(csv.reader([cells[0].replace("\n", " ")])), "", ""][:5]
        return cells

    def _criterion(self, what: str) -> str | None:
        return self._criteria.get(what, self._criteria.get(what.casefold()))

    def _is_no_title(self, line: Line) -> bool:
        who, what, score, comment, *_ = self._cells(line)
        if not score and not comment:
            return False
        try:
            return bool(self._criterion(what) or not (what or score) or self._finder.find(who))
        except LookupError:
            return False

    def _points(self, line: Line, criterion: str, what: str, score: str) -> Decimal:
        points = self.sheet.number(line, score, "score")
        if criterion in (GENERAL, SEEN):
            raise self.sheet.error(line, "a score needs a criterion. Write `total` to set the whole score.")
        most = self._most[criterion]
        if not 0 <= points <= most:
            problem = f"the score for '{what}' must be from 0 to {most}, not {score}."
            if (count := self._count_above(criterion, most)) > 1:
                problem += (
                    f" {count} lines give it more than {most}. If the rubric's points were lowered after "
                    "marking, scale all of its scores in this file, or put the points back."
                )
            raise self.sheet.error(line, problem)
        return points

    def _count_above(self, criterion: str, most: Decimal) -> int:
        rows = (self._cells(line) for line in (*self.sheet.above, *self.sheet.lines))
        return sum(
            not who.startswith("#")
            and self._criterion(what) == criterion
            and (parse_number(score) or 0) > most
            for who, what, score, *_ in rows
        )


def check_against(result: Result, overrides: Sequence[Override]) -> None:
    """What a criterion is worth can depend on the language, which is known only once the work is graded."""
    most = {each.id: exact(each.max_score) for each in result.criteria}
    for each in overrides:
        start = f"The override of {each.criterion} for {each.student} does not fit their submission"
        if each.criterion not in (*most, LATE, TOTAL, SEEN, GENERAL):
            raise UsageError(f"{start}, which has only: {', '.join(most)}.")
        if each.score and each.criterion in most and each.score > most[each.criterion]:
            raise UsageError(f"{start}: the score must be from 0 to {float(most[each.criterion]):g}.")


def automatic_scores(result: Result) -> dict[str, Automatic]:
    scores = {each.id: (each.score, each.max_score) for each in result.criteria}
    return scores | {TOTAL: (result.score, result.max_score)}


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
        if title not in (*COLUMNS, *LATER_COLUMNS) and (is_misspelt or "score" not in titles):
            raise UsageError(f"{sheet.path}: unknown column '{title}'. {did_you_mean(title, COLUMNS)}")
