"""Moodle: its download, its grading worksheet, and the names that it takes feedback under.

A worksheet is in the language of whoever downloaded it, so its columns are also known by their order:
identifier, [name, other fields], status, [opens, due, cut-off], [group], [marker], grade, maximum,
[workflow], can be changed, [handed in, online text], graded, [feedback].
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct

from grader.errors import UsageError
from grader.lms.gradebook import Gradebook, Match, Member, email_among, named_column
from grader.lms.inbox import Item
from grader.lms.names import loose_id, loose_name, name_words, same_name, squeezed
from grader.lms.platforms.interface import REPORT_NAME, GradebookFormat, Platform
from grader.lms.sheets import Line, Sheet, as_text, heading, parse_number
from grader.lms.students import Claim, Student, folded
from grader.lms.times import mentions_time, parse_time, time_at_end
from grader.rubric.model import Rubric
from grader.submission.wanted import Wanted

# The group of those who are in no group has no number.
_FOLDER = re.compile(r"(?P<name>.*?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
_PARTICIPANT = re.compile(r"(?P<word>[^\W\d_][^\d,;\t|]*?)(?P<id>\d+)")
_FORMULA = re.compile(r"(^|[;\t\n\r])[\s\"]*([=+@\uff1d\uff0b\uff20]|[-\uff0d].*[(|!])")

# In English, German, French, Spanish, Portuguese, Italian and Dutch.
_IDENTIFIER = ("identifier", "id", "identifiant", "identificador", "identificativo", "identificatie")
_STATUS = ("status", "statut", "estado", "stato")
_GROUP = ("group", "gruppe", "groupe", "grupo", "gruppo", "groep")
_DUE = ("due date", "fälligkeitsdatum", "abgabetermin", "fecha de entrega", "termine consegne")
_MAXIMUM = (
    *("maximum grade", "bestwertung", "note maximale", "calificación máxima", "nota máxima"),
    *("valutazione massima", "maximaal cijfer"),
)
_ALIASES = (
    *("username", "anmeldename", "nom d\u2019utilisateur", "nombre de usuario", "gebruikersnaam"),
    *("id number", "id-nummer", "numéro d\u2019identification", "número de id", "codice identificativo"),
)
_NO = ("no", "nein", "non", "não", "nee")
_DEFAULT_GROUP = (
    *("default group", "standard-gruppe", "groupe par défaut", "grupo predeterminado", "grupo predefinido"),
    *("gruppo di default", "standaard groep"),
)


def claims(items: Sequence[Item], wanted: Wanted) -> Iterator[Claim]:
    for item in items:
        if found := _FOLDER.fullmatch(item.name):
            # Before version 4.1 the importer needs the underscore that the download has.
            end = "/" if found["file"] is None else "_/"
            yield Claim(
                owner=found["id"] or found["name"],
                id=found["id"] or found["name"],
                name=found["name"],
                item=item,
                file_name=found["file"] or "",
                feedback_name=_feedback_name(found["name"], found["id"], end) if found["id"] else "",
            )


def _feedback_name(name: str, number: str, end: str) -> str:
    """Moodle takes what follows the first underscore for the number."""
    name = " ".join(re.sub(r"[_/\\:*?\"<>|]", " ", name).split()).lstrip(".~") or "Participant"
    return f"{name}_{number}_assignsubmission_file{end}{REPORT_NAME}"


class _Columns(Struct, frozen=True):
    identifier: int
    name: int | None
    """A worksheet for anonymous marking has none."""
    due: int | None
    group: int | None
    """Only if its title is known."""
    maximum: int
    changeable: int | None
    handed_in: int | None
    last_time: int
    is_individual: bool
    """It is certain that there are no teams."""


def is_header(cells: Sequence[str], below: Sequence[str]) -> bool:
    if {"identifier", "grade"} <= set(map(heading, cells)):
        return True
    filled, first = [each for each in cells if each], next(filter(None, below), "")
    return len(filled) >= 4 and bool(_PARTICIPANT.fullmatch(first)) and not _PARTICIPANT.fullmatch(filled[0])


def _columns(sheet: Sheet) -> _Columns:
    values = [[line.cells[index] for line in sheet.lines] for index in range(len(sheet.header))]
    times = [
        index for index, own in enumerate(values) if all(each == "-" or mentions_time(each) for each in own)
    ]
    identifier, titled = sheet.column(*_IDENTIFIER), sheet.column(*_MAXIMUM)
    is_known = titled is not None and (identifier == 0 or sheet.column("identifier") is not None)
    candidates = range(3, len(values))
    maximum = titled if is_known else next((i for i in candidates if _is_maximum(values, i, times)), None)
    if not sheet.lines or not maximum:
        raise UsageError(
            f"{sheet.path}: is neither a Canvas gradebook nor a Moodle worksheet with participants and a "
            "maximum grade. Other gradebooks, and grades on a scale, are not supported."
        )
    times = [each for each in times if each > maximum]
    changeable = times[0] - 1 if times and times[0] - 1 > maximum else None
    group = sheet.column(*_GROUP)
    return _Columns(
        identifier=sheet.column("identifier") or 0,
        name=sheet.column("full name") or (1 if _has_names(sheet, values[1 : maximum - 1]) else None),
        due=sheet.column(*_DUE) or _due_column(values[: maximum - 1]),
        group=group,
        maximum=maximum,
        changeable=sheet.column("grade can be changed") or changeable,
        handed_in=sheet.column("last modified (submission)") or (times[0] if len(times) > 1 else None),
        last_time=sheet.column("last modified (grade)") or (times[-1] if times else maximum),
        is_individual=is_known and group is None and changeable is not None,
    )


def _is_maximum(values: Sequence[Sequence[str]], index: int, times: Sequence[int]) -> bool:
    """One number for everyone, after the grades, and before a yes or no and a time in words."""
    numbers = {parse_number(each) for each in values[index]}
    time = next((each for each in times if each - index in (2, 3)), None)
    return (
        len(numbers) == 1
        and bool(numbers.pop())
        and all(not each or parse_number(each) is not None for each in values[index - 1])
        and time is not None
        and len(answers := set(values[time - 1])) <= 2
        and all(each and not re.search(r"\d", each) for each in answers)
        and all(each == "-" or re.search(r"[^\W\d]{3}|[年년]", each) for each in values[time])
    )


def _are_dates(cells: Sequence[str]) -> bool:
    return all(each in ("", "-") or (mentions_time(each) and " - " not in each) for each in cells)


def _due_column(values: Sequence[Sequence[str]]) -> int | None:
    for index in range(3, len(values) - 1):
        if all(map(_are_dates, values[index - 1 : index + 2])) and any(map(mentions_time, values[index])):
            return index
    return None


def _has_names(sheet: Sheet, between: Sequence[Sequence[str]]) -> bool:
    """`between` are the columns from the identifier to the grade. The first has names, or else the status."""
    if not between or heading(sheet.header[1]) in (*_STATUS, *_GROUP):
        return False
    if sheet.column(*_STATUS) or any(email_among(*each) for each in between):
        return True
    starts = {each.partition(" - ")[0] for each in between[0]}
    return not all(map(_are_dates, between[1:])) and len(starts) > min(4, len(between[0]) - 1)


def read(sheet: Sheet, rubric: Rubric, title: str) -> Gradebook:
    columns = _columns(sheet)
    grade = named_column(sheet, title) if title else sheet.column("grade") or columns.maximum - 1
    members = tuple(_member(sheet, line, columns) for line in sheet.lines)
    first, most = sheet.lines[0], columns.maximum
    mark = "," if re.search(r",\d\d?$", first.cells[most]) else "."
    maximum = sheet.number(first, first.cells[most], sheet.header[most])
    return Gradebook(PLATFORM.name, sheet, members, grade, maximum, mark)


def _member(sheet: Sheet, line: Line, columns: _Columns) -> Member:
    def cell(column: int | None) -> str:
        return "" if column is None else line.cells[column]

    found = _PARTICIPANT.fullmatch(identifier := cell(columns.identifier))
    first = _PARTICIPANT.fullmatch(sheet.lines[0].cells[columns.identifier])
    if not found or not first or found["word"].strip() != first["word"].strip():
        raise sheet.error(line, f"'{identifier}' is not an identifier such as 'Participant 4711'.")
    fields = line.cells[: columns.maximum]
    email = email_among(*fields[2:])
    aliases = {sheet.cell(line, each) for each in _ALIASES} | {each for each in fields if email_among(each)}
    # An extension is a part of the status, and replaces the due date.
    statuses = [sheet.cell(line, *_STATUS)] if sheet.column(*_STATUS) else [c for c in fields if " - " in c]
    parts = (part.strip(" -") for each in statuses for part in each.split(" - "))
    deadline = next(filter(mentions_time, parts), cell(columns.due))
    due = time_at_end(deadline)
    is_unreadable = not due and deadline not in ("", "-")
    name = cell(columns.name)
    return Member(
        line,
        found["id"],
        name,
        tuple(sorted(aliases - {""})),
        email,
        time=None if is_unreadable else parse_time(cell(columns.handed_in)),
        due=due,
        locked="locked" if cell(columns.changeable).casefold() in _NO else "",
        feedback_name=_feedback_name(name, found["id"], "_/") if columns.is_individual else "",
    )


def match(students: Sequence[Student], book: Gradebook) -> dict[str, Match]:
    """A team's number may be some participant's too, so a number counts only if the name bears it out."""
    columns, by_id = _columns(book.sheet), {each.id: each for each in book.members}
    own = {each.id: by_id[loose_id(each.id)] for each in students if loose_id(each.id) in by_id}
    is_anonymous = len(students) > 1 and len({each.name for each in students}) == 1
    named = {each.id for each in students if each.id in own and _is_named(each, own[each.id], columns)}
    group = columns.group or _group_column([each for each in students if each.id not in named], book, columns)
    teams: dict[str, dict[str, list[Member]]] = defaultdict(lambda: defaultdict(list))
    for member in book.members if group else ():
        title = member.line.cells[group or 0]
        teams[_team_key(title)][title].append(member)
    by_name = {loose_name(each.name): each for each in book.members}
    matches = {}
    for student in students:
        if titles := teams.get(_team_key(student.name)):
            matches[student.id] = _team(student, titles)
        elif student.id in named or (student.id in own and is_anonymous and not group):
            # Older versions give each member of a group a folder.
            member = own[student.id]
            matches[student.id] = Match(
                (member,), team=member.line.cells[columns.group] if columns.group else ""
            )
        elif student.id in own and not group:
            matches[student.id] = _misnamed(student, own[student.id], by_name, columns)
    return matches


def _is_named(student: Student, member: Member, columns: _Columns) -> bool:
    """For anonymous marking, a folder has the identifier's word in place of a name."""
    identifier = member.line.cells[columns.identifier]
    if squeezed(student.name) in (squeezed(identifier), squeezed(identifier.removesuffix(member.id))):
        return True
    return same_name(student.name, member.name) if member.name else columns.is_individual


def _misnamed(student: Student, member: Member, by_name: Mapping[str, Member], columns: _Columns) -> Match:
    shared = {word for word in name_words(student.name) if word.isalpha()} & set(name_words(member.name))
    if shared and columns.is_individual and loose_name(student.name) not in by_name:
        return Match((member,), f"The download calls this student '{student.name}'.")
    return Match(doubt=f"has the number of {member.label} but not the name, and no group is called so")


def _group_column(students: Sequence[Student], book: Gradebook, columns: _Columns) -> int | None:
    """Under a title that we cannot read, it is the column that holds the folders' names."""
    names = {_team_key(each.name) for each in students}
    hits = Counter(
        {
            index: len(names & {_team_key(each.line.cells[index]) for each in book.members})
            for index in range(2, columns.maximum - 1)
        }
    )
    return next((index for index, count in hits.most_common(1) if count and not columns.is_individual), None)


def _team_key(title: str) -> str:
    """What is left of a group's name in a folder's."""
    title = " ".join(folded(title).replace("_", " ").split())
    if title in _DEFAULT_GROUP:
        return _DEFAULT_GROUP[0]
    return " ".join(re.sub(r"&?(?:amp|lt|gt);|[&<>\"`|':\\/*?]", "", title).split()).rstrip(".")


def _team(student: Student, titles: Mapping[str, Sequence[Member]]) -> Match:
    if len(titles) > 1:
        return Match(doubt=f"may be any of the groups {', '.join(map(repr, titles))}")
    (members,) = titles.values()
    is_default = not student.id.isdigit() and len(members) > 1
    note = "Moodle gives this one submission to everyone who is in no group. Check that it is theirs."
    return Match(tuple(members), note if is_default else "")


def upload_rows(book: Gradebook, grades: Mapping[str, str]) -> list[list[str]]:
    """Moodle saves any change to the feedback. It ignores the cells that students can write in."""
    columns, rows = _columns(book.sheet), [list(book.sheet.header)]
    for member in book.members:
        cells = [
            as_text(cell) if index < columns.last_time and _FORMULA.search(cell) else cell
            for index, cell in enumerate(member.line.raw or member.line.cells)
        ]
        cells[columns.identifier] = member.line.cells[columns.identifier]
        cells[book.grade_column] = grades.get(member.id, member.line.cells[book.grade_column])
        rows.append(cells)
    return rows


PLATFORM = Platform(
    name="Moodle",
    claims=claims,
    has_own_numbers=True,
    feedback_upload="Upload multiple feedback files in a zip",
    gradebook=GradebookFormat(
        header="Moodle's Identifier, Full name ... Grade",
        is_header=is_header,
        read=read,
        match=match,
        upload_rows=upload_rows,
        takes_extra_credit=False,
    ),
)
