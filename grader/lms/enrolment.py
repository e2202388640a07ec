"""Matching the students of a download with the members of a gradebook."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.lms.download import FOLDER, Download
from grader.lms.gradebook import Member
from grader.lms.names import loose_id, loose_name
from grader.lms.students import Student


class Enrolment(Struct, frozen=True):
    students: tuple[Student, ...]
    """The download's, with what the gradebook knows of them; then the members who handed in nothing."""
    student_of: dict[str, str]
    """The student whose score each member gets, both by id."""
    matched: int


def enrol(download: Download, members: Sequence[Member], platform: str) -> Enrolment:
    found = _match(download, members, platform)
    students = [_enriched(each, *found.get(each.id, ([], ""))) for each in download.students]
    student_of = {member.id: own for own, (group, _) in found.items() for member in group}
    taken = {each.id.casefold() for each in students}
    for member in members:
        if member.id not in student_of:
            student_of[member.id] = member.id + ("-gradebook" if member.id in taken else "")
            students.append(Student(student_of[member.id], member.name, member.aliases))
    return Enrolment(tuple(students), student_of, len(found))


def _match(
    download: Download, members: Sequence[Member], platform: str
) -> dict[str, tuple[list[Member], str]]:
    """Each student's members, with a note if the match is doubtful. The surest keys go first."""
    found: dict[str, tuple[list[Member], str]] = {}

    def match_on(
        of_student: Callable[[Student], Iterable[str]],
        of_member: Callable[[Member], Iterable[str]],
        note: str = "",
        *,
        several: bool = False,
    ) -> None:
        used = {member.id for group, _ in found.values() for member in group}
        by_key: dict[str, dict[str, Member]] = defaultdict(dict)
        for member in members:
            for key in filter(None, of_member(member)):
                by_key[key][member.id] = member
        wishes = {
            each.id: {own: member for key in of_student(each) for own, member in by_key.get(key, {}).items()}
            for each in download.students
            if each.id not in found
        }
        demand = Counter(own for wish in wishes.values() for own in wish)
        for student, wish in wishes.items():
            if (
                wish
                and (several or len(wish) == 1)
                and all(demand[own] == 1 and own not in used for own in wish)
            ):
                found[student] = list(wish.values()), note

    if download.platform == platform == "Moodle":  # A team's number may be some participant's too.
        match_on(lambda s: [loose_name(s.name)], lambda m: [loose_name(m.group)], several=True)
    if download.platform == platform:
        if not found:
            match_on(lambda s: [loose_id(s.id)], lambda m: [m.id])
        return found
    match_on(lambda s: map(loose_id, (s.id, *s.aliases)), lambda m: map(loose_id, m.aliases))
    if download.platform == FOLDER:
        match_on(lambda s: [loose_id(s.id)], lambda m: [m.id])
    match_on(
        lambda s: [_login(each) for each in (s.id, *s.aliases)],
        lambda m: map(_login, m.aliases),
        "Matched with the gradebook by the first part of an email address.",
    )
    by_name = "Matched with the gradebook by name alone."
    match_on(lambda s: [loose_name(s.name or s.id)], lambda m: [loose_name(m.name)], by_name)
    return found


def _login(alias: str) -> str:
    return alias.partition("@")[0].casefold()


def _enriched(student: Student, members: Sequence[Member], note: str) -> Student:
    if not members:
        return replace(
            student, notes=(*student.notes, "Not found in the gradebook: enter this grade by hand.")
        )
    attempts = student.attempts
    if len(attempts) == 1 and not attempts[0].time:  # Moodle's times are in its worksheet.
        attempts = (
            replace(attempts[0], time=max((each.time for each in members if each.time), default=None)),
        )
    return replace(
        student,
        name=members[0].name if len(members) == 1 else student.name,
        aliases=(*student.aliases, *(alias for each in members for alias in each.aliases)),
        attempts=attempts,
        members=tuple(Student(each.id, each.name, each.aliases) for each in members if len(members) > 1),
        notes=(*student.notes, note) if note else student.notes,
    )
