"""The instructor's roster: who is behind each folder or handle, and who works with whom."""

import re
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import UsageError, nearest
from grader.lms.gradebook import Member, email_among
from grader.lms.names import loose_id
from grader.lms.sheets import Line, Sheet, heading, read_sheet

# Our own titles first, then those of the rosters of GitHub Classroom, Classroom 50 and Canvas's group sets.
_FOLDER = (
    *("folder", "folder name", "handle", "github", "github handle", "github username", "github login"),
    *("gitlab username", "username", "repository", "repo"),
)
_ID = (
    *("id", "canvas user id", "student id", "student number", "id number", "sid", "identifier", "student"),
    *("sis user id", "user id", "login", "login id", "sis login id", "orgdefinedid", "org defined id"),
)
_NAME = ("name", "full name", "student name")
_FIRST, _LAST = ("first name", "firstname", "given name"), ("last name", "lastname", "surname", "family name")
_EMAIL = ("email", "e-mail", "email address", "e-mail address")
_TEAM = ("team", "team name", "group", "group name")
_USED = (*_FOLDER, *_ID, *_NAME, *_FIRST, *_LAST, *_EMAIL, *_TEAM, "role")
_UNUSED = ("", "section", "sections", "github id", "canvas group id", "group id", "end-of-line indicator")
_STAFF = ("teacher", "instructor", "ta", "hta")
_NOTHING = ("-", "n/a", "#n/a")


class RosterFile(Struct, frozen=True):
    path: Path
    people: tuple[Member, ...]
    notices: tuple[str, ...] = ()


def read_roster(path: Path) -> RosterFile:
    sheet = read_sheet(path, _is_header, "two or more of folder, id, name, email and team")
    notices = _unused_columns(sheet)
    people: dict[str, Member] = {}
    for line in sheet.lines:
        if line.cells[0].startswith("# ") or sheet.cell(line, "role").casefold() in _STAFF:
            continue
        person = _person(sheet, line)
        if earlier := people.get(loose_id(person.id)):
            person = _joined(sheet, earlier, person)
        people[loose_id(person.id)] = person
    if not people:
        raise UsageError(f"{path}: lists nobody.")
    by_email: dict[str, Member] = {}
    for person in people.values():
        if person.email and (first := by_email.setdefault(person.email.casefold(), person)) is not person:
            raise sheet.error(person.line, f"line {first.line.number} has the address {person.email} too.")
    return RosterFile(path, tuple(people.values()), notices)


def _is_header(cells: Sequence[str], _below: Sequence[str]) -> bool:
    return len(set(map(heading, cells)) & set(_USED)) >= 2


def _unused_columns(sheet: Sheet) -> tuple[str, ...]:
    """A misspelt or doubled column would silently break up every team."""
    titles = [heading(cell) for cell in sheet.header]
    if len(teams := [each for each in titles if each in _TEAM]) > 1:
        raise UsageError(f"{sheet.path}: has the columns '{teams[0]}' and '{teams[1]}'. Keep one for teams.")
    unknown = [each for each in titles if each not in (*_USED, *_UNUSED)]
    for title in unknown:
        if not teams and (meant := nearest(title, ("team", "group"))):
            raise UsageError(f"{sheet.path}: unknown column '{title}'. Did you mean '{meant}'?")
    return (f"These columns of {sheet.path.name} were not used: {', '.join(unknown)}.",) if unknown else ()


def _person(sheet: Sheet, line: Line) -> Member:
    mark = sheet.cell(line, "end-of-line indicator")  # Brightspace's `#`, which it puts before ids too.

    def cells(titles: Sequence[str]) -> list[str]:
        texts = (sheet.cell(line, title).removeprefix(mark) for title in titles)
        return [each for each in texts if each and each.casefold() not in _NOTHING]

    ids, emails, teams = cells(_ID), cells(_EMAIL), cells(_TEAM)
    if rounded := [each for each in ids if re.fullmatch(r"\d([.,]\d+)?E\+\d+", each)]:
        raise sheet.error(
            line, f"a spreadsheet has rounded the id '{rounded[0]}'. Format its column as text."
        )
    if emails and not email_among(emails[0]):
        raise sheet.error(line, f"'{emails[0]}' is not one email address.")
    # A handle may be written as @handle, or as the address of a profile or repository.
    folders = [
        each.rstrip("/").rpartition("/")[2].removeprefix("@").removesuffix(".git") for each in cells(_FOLDER)
    ]
    name = next(iter(cells(_NAME)), " ".join((*cells(_FIRST)[:1], *cells(_LAST)[:1])))
    if not (own_id := next(filter(None, (*ids, *emails, name, *folders)), "")):
        raise sheet.error(line, "names no student. Give an id, an email address, a name or a handle.")
    aliases, email = tuple(dict.fromkeys((*ids, *emails))), email_among(*emails, *ids)
    return Member(line, own_id, name, aliases, email, team=teams[0] if teams else "", folders=tuple(folders))


def _joined(sheet: Sheet, earlier: Member, later: Member) -> Member:
    """A student may have a line for each of their handles."""
    is_same = (earlier.name, earlier.aliases, earlier.team) == (later.name, later.aliases, later.team)
    if not is_same or (not later.aliases and earlier.folders != later.folders):
        advice = "Keep one of them, or give each student an id of their own."
        raise sheet.error(later.line, f"line {earlier.line.number} is for '{later.id}' too. {advice}")
    return replace(earlier, folders=(*earlier.folders, *later.folders))
