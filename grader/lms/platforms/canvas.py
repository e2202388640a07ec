"""Canvas: its download, its gradebook, and the names that it takes feedback under."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from msgspec.structs import replace

from grader.errors import UsageError
from grader.lms.gradebook import NO_GRADE, Gradebook, Match, Member, email_among, named_column
from grader.lms.inbox import Item
from grader.lms.names import loose_id, loose_name, same_name, squeezed
from grader.lms.platforms.interface import REPORT_NAME, GradebookFormat, Platform
from grader.lms.sheets import Line, Sheet, as_text, heading
from grader.lms.students import Claim, Student
from grader.report.text import points
from grader.rubric.model import Rubric
from grader.submission import scan
from grader.submission.wanted import Wanted

_FILE = r"_(?:(?P<upload>\d+)_(?P<file>.+)|(?P<entry>(?:text|link)\.html))"
_NAMES = (
    re.compile(r"(?P<late>LATE_)?(?P<name>)anon_(?P<id>[A-Za-z0-9]+)" + _FILE),
    re.compile(r"(?P<name>[^ A-Z]*?)_(?P<late>LATE_)(?P<id>\d+)" + _FILE),
    # A group may be called team_1. A live site's ids are longer than that.
    re.compile(r"(?P<name>[^ A-Z\d]+_\d\d?)_(?P<late>)(?P<id>\d{3,})(?=_\d{4,}_)" + _FILE),
    re.compile(r"(?P<name>[^ A-Z]*?)_(?P<late>)(?P<id>\d+)" + _FILE),
)
_ALIASES = ("sis user id", "sis login id", "integration id")
_ASSIGNMENT = re.compile(r"(.*?) *[(\uff08]\d+[)\uff09]")


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    matches = [
        (item, m)
        for item in items
        if (m := next(filter(None, (p.fullmatch(item.name) for p in _NAMES)), None))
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
            feedback_name=_feedback_name(found),
            upload=found["upload"] or "",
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


def _feedback_name(found: re.Match[str]) -> str:
    """Canvas takes the first two numbers for the user and one of their files, so the name must hold none."""
    if not found["upload"]:
        return ""
    name = re.sub(r"[\W_]", "", found["name"])
    if found.re is _NAMES[0]:
        name = "anon"
    elif not name or name.isdigit() or name == "anon":
        name = f"to{name}"
    return f"{name}_{found['id']}_{found['upload']}_{REPORT_NAME}"


def is_header(cells: Sequence[str], _below: Sequence[str]) -> bool:
    titles = set(map(heading, cells))
    return "id" in titles and ("student" in titles or {"lastname", "firstname"} <= titles)


def read(sheet: Sheet, rubric: Rubric, title: str) -> Gradebook:
    column = named_column(sheet, title) if title else _assignment_column(sheet, rubric)
    members, maximum = [], None
    for line in sheet.lines:
        grade, text = line.cells[column], sheet.cell(line, "id")
        name = ", ".join(filter(None, (line.cells[each] for each in _name_columns(sheet))))
        if _is_points_possible(sheet, line):
            maximum = sheet.number(line, grade, sheet.header[column]) if grade else None
        elif text:
            if not loose_id(text).isdigit():
                raise sheet.error(line, f"'{text}' is not a Canvas ID. Download the gradebook again.")
            aliases = tuple(filter(None, (sheet.cell(line, each) for each in _ALIASES)))
            locked = "excused" if grade.casefold() in ("ex", "excused") else ""
            members.append(Member(line, loose_id(text), name, aliases, email_among(*aliases), locked=locked))
    return Gradebook(PLATFORM.name, sheet, tuple(members), column, maximum)


def _is_points_possible(sheet: Sheet, line: Line) -> bool:
    return not sheet.cell(line, "id") and "points possible" in heading(" ".join(line.cells))


def _name_columns(sheet: Sheet) -> list[int]:
    titles = ("lastname", "firstname") if sheet.column("student") is None else ("student",)
    return [column for title in titles if (column := sheet.column(title)) is not None]


def _assignment_column(sheet: Sheet, rubric: Rubric) -> int:
    titles = {i: found[1] for i, cell in enumerate(sheet.header) if (found := _ASSIGNMENT.fullmatch(cell))}
    for line in (each for each in sheet.lines if _is_points_possible(sheet, each)):
        # A total's title may end in a year. It is marked as read only, in the instructor's language.
        titles = {i: title for i, title in titles.items() if not re.search(r"[^\W\d]", line.cells[i])}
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
    return any(line.cells[column] not in NO_GRADE for line in sheet.lines if sheet.cell(line, "id"))


def match(students: Sequence[Student], book: Gradebook) -> dict[str, Match]:
    """A group's files have one member's id, under the group's name."""
    by_id, handed_in = {each.id: each for each in book.members}, {loose_id(each.id) for each in students}
    absent = {squeezed(each.name): each for each in book.members if each.id not in handed_in}
    matches = {}
    for student in students:
        if not (member := by_id.get(loose_id(student.id))):
            continue
        name = squeezed(student.name)
        if not name or not member.name or same_name(student.name, member.name):
            matches[student.id] = Match((member,))
        elif name in absent and name != squeezed(member.team):
            doubt = f"has the id of {member.label}, but the name of {absent[name].label}"
            matches[student.id] = Match(doubt=doubt)
        else:
            matches[student.id] = Match((member,), may_be_team=True)
    return matches


def upload_rows(book: Gradebook, grades: Mapping[str, str]) -> list[list[str]]:
    """Only what was graded. To Canvas every other cell would be a change, even an empty one."""
    sheet, names = book.sheet, _name_columns(book.sheet)
    rest = [
        each for title in (*_ALIASES, "root account", "section") if (each := sheet.column(title)) is not None
    ]
    rows = [[sheet.header[each] for each in (*names, sheet.column("id") or 0, *rest, book.grade_column)]]
    if book.maximum is not None:
        rows.append(["Points Possible", *[""] * (len(names) + len(rest)), points(float(book.maximum))])
    for member in book.members:
        if member.id in grades:
            name, others = ([member.line.cells[each] for each in columns] for columns in (names, rest))
            rows.append([*name, member.id, *others, grades[member.id]])
    return [[as_text(cell) for cell in row] for row in rows]


PLATFORM = Platform(
    name="Canvas",
    claims=claims,
    least_share=0.5,  # A student's folder may be named like these by chance; most of a class cannot.
    has_own_numbers=True,
    feedback_upload="Re-Upload Submissions",
    gradebook=GradebookFormat(
        header="Canvas's Student, ID ... Section",
        is_header=is_header,
        read=read,
        match=match,
        upload_rows=upload_rows,
        takes_extra_credit=True,
    ),
)
