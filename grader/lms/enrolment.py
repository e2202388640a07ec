"""The class: the download's students, with what the gradebook and the roster know of them."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import UsageError
from grader.lms.download import Download
from grader.lms.gradebook import Gradebook, Match, Member, email_among
from grader.lms.matching import match_students
from grader.lms.people import with_roster
from grader.lms.platforms.known import PLATFORMS
from grader.lms.roster_file import RosterFile
from grader.lms.students import Student, folder_name


class Recipient(Struct, frozen=True, omit_defaults=True):
    """One person, who gets a student's score and report."""

    student: str
    id: str
    name: str = ""
    email: str = ""


class Parcel(Struct, frozen=True, omit_defaults=True):
    """A report's place in the zip of feedback."""

    name: str
    student: str
    member: str = ""
    """Empty if it goes to the whole team."""
    upload: str = ""
    """The platform also shows it to all others who have this file."""


class Enrolment(Struct, frozen=True):
    students: tuple[Student, ...]
    """The download's; then the members who handed in nothing."""
    student_of: dict[str, str]
    """The student whose score each of the gradebook's members gets, both by id."""
    recipients: tuple[Recipient, ...]
    parcels: tuple[Parcel, ...]
    feedback_platform: str
    """The one that the parcels are named for, if any."""
    notices: tuple[str, ...]


def enrol(download: Download, book: Gradebook | None, roster: RosterFile | None = None) -> Enrolment:
    in_book = book.members if book else ()
    members, guesses = with_roster(in_book, roster) if roster else (list(in_book), {})
    matches = match_students(download, members, book) if members else {}
    owner = {member.id: own for own, match in matches.items() for member in match.members}
    listed = {each.id for each in in_book}
    for path, ids in ((book and book.sheet.path, listed), (roster and roster.path, owner.keys())):
        if path and not ids & owner.keys():
            raise UsageError(
                f"{path}: lists none of those who handed in, such as '{download.students[0].id}'. Check that "
                "it is for this course and assignment, or say whose each folder is with --roster."
            )
    students = []
    for student in download.students:
        match = matches.get(student.id, Match())
        notes = (match.note, *(guesses.get(each.id, "") for each in match.members))
        enriched = _enriched(student, match.members, (*notes, *_missing(match, listed, book, roster)))
        students.append(replace(enriched, team=match.team))
    absent = [each for each in members if each.id not in owner]
    teams = [each.name for each in download.students if matches.get(each.id, Match()).may_be_team]
    taken = {each.id.casefold() for each in students}
    for member in absent:
        own_id = folder_name(member.id)
        while own_id.casefold() in taken:
            own_id += "-gradebook"
        taken.add(own_id.casefold())
        owner[member.id] = own_id
        note = ("May be in a group that handed in under another member's id.",) if teams else ()
        students.append(Student(own_id, member.name, member.aliases, notes=note))
    notices = [*(roster.notices if roster else ()), *([_unknown_teams(teams)] if teams and absent else [])]
    recipients = [Recipient(owner[each.id], each.id, each.name, each.email) for each in members]
    recipients += [
        Recipient(each.id, each.id, each.name, email_among(each.id, *each.aliases))
        for each in download.students
        if each.id not in matches
    ]
    platform, parcels = _parcels(download, matches, book)
    student_of = {each.id: owner[each.id] for each in in_book}
    return Enrolment(tuple(students), student_of, tuple(recipients), parcels, platform, tuple(notices))


def _missing(
    match: Match, listed: set[str], book: Gradebook | None, roster: RosterFile | None
) -> Iterator[str]:
    others = [each.label for each in match.members if each.id not in listed]
    if book and len(others) == len(match.members):
        yield "Not found in the gradebook: enter this grade by hand."
    elif book and others:
        yield f"Not found in the gradebook, so enter the grade by hand for: {', '.join(others)}."
    elif roster and not match.members:
        yield "Not found in the roster."


def _unknown_teams(names: Sequence[str]) -> str:
    return (
        f"Some submissions look like a group's, such as '{names[0]}'. The download names only one member of "
        "each, so teammates get no score here. Pass the group set's CSV export, or your own, with --roster."
    )


def _enriched(student: Student, members: Sequence[Member], notes: Sequence[str]) -> Student:
    student = replace(student, notes=tuple(dict.fromkeys(filter(None, (*student.notes, *notes)))))
    if not members:
        return student
    attempts = tuple(replace(each, dues=tuple(member.due for member in members)) for each in student.attempts)
    if len(attempts) == 1 and not attempts[0].time:  # Moodle's times are in its worksheet.
        time = max((each.time for each in members if each.time), default=None)
        attempts = (replace(attempts[0], time=time),)
    is_team = len(members) > 1
    aliases = (alias for each in members for alias in _aliases(each, student))
    return replace(
        student,
        name=(members[0].team if is_team else members[0].name) or student.name,
        aliases=tuple(dict.fromkeys((*student.aliases, *aliases))),
        attempts=attempts,
        members=tuple(Student(each.id, each.name, _aliases(each, student)) for each in members if is_team),
    )


def _aliases(member: Member, student: Student) -> tuple[str, ...]:
    return (*member.aliases, *(each for each in member.folders if each != student.id))


def _parcels(
    download: Download, matches: Mapping[str, Match], book: Gradebook | None
) -> tuple[str, tuple[Parcel, ...]]:
    """For the platform that the work came from, or else the gradebook's, or else named by id."""
    if PLATFORMS[download.platform].feedback_upload:
        latest = ((each.id, each.attempts[0]) for each in download.students if each.attempts)
        return download.platform, tuple(
            Parcel(each.feedback_name, own, upload=each.upload) for own, each in latest if each.feedback_name
        )
    if book and any(each.feedback_name for each in book.members):
        members = ((own, member) for own, match in matches.items() for member in match.members)
        return book.platform, tuple(
            Parcel(each.feedback_name, own, each.id) for own, each in members if each.feedback_name
        )
    return "", tuple(Parcel(f"{each.id}.html", each.id) for each in download.students)
