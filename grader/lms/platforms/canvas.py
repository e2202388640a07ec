"""Canvas: its download and its gradebook."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from msgspec.structs import replace

from grader.errors import UsageError
from grader.lms.gradebook import Gradebook, Member, named_column
from grader.lms.inbox import Item
from grader.lms.names import loose_id, loose_name
from grader.lms.sheets import Line, Sheet, heading
from grader.lms.students import Claim
from grader.report.text import points
from grader.rubric.model import Rubric
from grader.submission import scan
from grader.submission.wanted import Wanted

_CANVAS_FILE = r"_(?:(?P<upload>\d+)_(?P<file>.+)|(?P<entry>(?:text|link)\.html))"
_CANVAS = (
    re.compile(r"(?P<late>LATE_)?(?P<name>)anon_(?P<id>[A-Za-z0-9]+)" + _CANVAS_FILE),
    re.compile(r"(?P<name>[^ A-Z]*?)_(?P<late>LATE_)(?P<id>\d+)" + _CANVAS_FILE),
    re.compile(r"(?P<name>[^ A-Z]*?)_(?P<late>)(?P<id>\d+)" + _CANVAS_FILE),
)
CANVAS_ALIASES = ("sis user id", "sis login id", "integration id")
_CANVAS_ASSIGNMENT = re.compile(r"(.*?) *[(\uff08]\d+[)\uff09]")


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    matches = [
        (item, m)
        for item in items
        if (m := next(filter(None, (p.fullmatch(item.name) for p in _CANVAS)), None))
    ]
    uploads = Counter(found["upload"] for item, found in matches if found["upload"] and not item.is_folder)
    if len(uploads) == 1 < uploads.total() and len({found["id"] for _, found in matches}) == 1:
        return  # Each upload has a number of its own, so these are names like hw_1_2_someone.py.
    if len({(found["id"], found["name"]) for _, found in matches}) > len(
        {found["id"] for _, found in matches}
    ):
        return  # Each user has one name, so these are names like someone_2026_03_hw.py.
    latest: dict[tuple[str, str], Claim] = {}
    for item, found in sorted(matches, key=lambda pair: int(pair[1]["upload"] or 0)):
        name = found["file"] or found["entry"]
        claim = Claim(
            owner=found["id"],
            id=found["id"],
            name=found["name"],
            item=item,
            file_name=name,
            marked_late=bool(found["late"]),
        )
        key = (claim.owner, _without_counter(name, wanted))
        if earlier := latest.get(key):
            yield replace(earlier, attempt="earlier")
        latest[key] = replace(claim, attempt="latest")
    yield from latest.values()


def _without_counter(name: str, wanted: Wanted) -> str:
    """Canvas numbers a name that is uploaded again, but a real `part-1.py` looks the same."""
    plain = scan.plain_name(PurePosixPath(name))
    expected = any(plain == scan.plain_name(wanted.file(each)) for each in wanted.languages)
    return plain.name if expected or plain.suffix in scan.ARCHIVE_SUFFIXES else name


def is_header(cells: Sequence[str]) -> bool:
    return {"student", "id"} <= set(map(heading, cells))


def _is_points_possible(sheet: Sheet, line: Line) -> bool:
    return "points possible" in heading(sheet.cell(line, "student"))


def read(sheet: Sheet, rubric: Rubric, title: str) -> Gradebook:
    column = named_column(sheet, title) if title else _assignment_column(sheet, rubric)
    members, maximum = [], None
    for line in sheet.lines:
        if _is_points_possible(sheet, line):
            maximum = (
                sheet.number(line, line.cells[column], sheet.header[column]) if line.cells[column] else None
            )
        elif text := sheet.cell(line, "id"):
            if not loose_id(text).isdigit():
                raise sheet.error(line, f"'{text}' is not a Canvas ID. Download the gradebook again.")
            aliases = tuple(filter(None, (sheet.cell(line, each) for each in CANVAS_ALIASES)))
            is_excused = line.cells[column].casefold() in ("ex", "excused")
            name = sheet.cell(line, "student")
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
    return any(line.cells[column] for line in sheet.lines if sheet.cell(line, "id"))


def upload_rows(book: Gradebook, grades: Mapping[int, str]) -> list[list[str]]:
    """Only what was graded. To Canvas every other cell would be a change, even an empty one."""
    sheet = book.sheet
    titles = ("student", "id", *CANVAS_ALIASES, "root account", "section")
    columns = [column for title in titles if (column := sheet.column(title)) is not None]
    rows = [[sheet.header[each] for each in (*columns, book.grade_column)]]
    if book.maximum is not None:
        rows.append(["Points Possible", *[""] * (len(columns) - 1), points(float(book.maximum))])
    for member in book.members:
        if member.line.number in grades:
            rest = [member.line.cells[each] for each in columns[2:]]
            rows.append([member.name, member.id, *rest, grades[member.line.number]])
    return rows
