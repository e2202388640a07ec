"""Students, their attempts, and the ids that name their folders."""

import hashlib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime

from msgspec import Struct

from grader.lms.inbox import Item
from grader.submission.listing.entries import safe_path


class Claim(Struct, frozen=True, kw_only=True):
    """What a download says about one of its files or folders."""

    owner: str
    """Equal for all of one student's items, and for no other's."""
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    """Logins, email addresses and other ids."""
    item: Item | None = None
    file_name: str = ""
    """The name that the student gave it."""
    is_receipt: bool = False
    """The platform wrote this item, not the student."""
    attempt: str = ""
    """Equal for the items of one attempt."""
    time: datetime | None = None
    marked_late: bool = False
    note: str = ""
    feedback_name: str = ""
    """The name under which the platform's bulk upload gives a file to those who handed this in."""
    upload: str = ""
    """The platform's number for this file, which all of a group's members share."""


class Attempt(Struct, frozen=True):
    files: tuple[tuple[Item, str], ...]
    """Each item, with the name that the student gave it."""
    time: datetime | None = None
    marked_late: bool = False
    feedback_name: str = ""
    upload: str = ""
    dues: tuple[datetime | None, ...] = ()
    """The platform's deadline for each of those who handed it in."""


class Student(Struct, frozen=True):
    id: str
    """Unique in the class, and safe as a folder's name."""
    name: str = ""
    aliases: tuple[str, ...] = ()
    attempts: tuple[Attempt, ...] = ()
    """The latest first."""
    notes: tuple[str, ...] = ()
    members: "tuple[Student, ...]" = ()
    """Those of a team of two or more, by the gradebook's ids."""
    team: str = ""
    """Equal for teammates who each have the team's work under their own name."""

    @property
    def named_members(self) -> "tuple[Student, ...]":
        """By ids that are unique in the class."""
        return tuple(
            Student(member_id(self.id, each.id), each.name, (each.id, *each.aliases)) for each in self.members
        )


def member_id(team: str, member: str) -> str:
    return f"{team}/{folder_name(member)}"


def team_of(student: str) -> str:
    """The id itself, unless it is a member's."""
    return student.partition("/")[0]


def gather(claims: Iterable[Claim]) -> tuple[Student, ...]:
    by_owner = defaultdict(list)
    for claim in claims:
        by_owner[claim.owner].append(claim)
    ids = {owner: folder_name(own[0].id) for owner, own in by_owner.items()}
    uses = Counter(each.casefold() for each in ids.values())
    students = []
    for owner, own in by_owner.items():
        # The suffix depends on the student alone, so that it is the same in every download.
        suffix = (
            "-" + hashlib.sha256(owner.encode()).hexdigest()[:6] if uses[ids[owner].casefold()] > 1 else ""
        )
        name = next((each.name for each in own if each.name), "")
        notes = tuple(dict.fromkeys(each.note for each in own if each.note))
        students.append(Student(ids[owner] + suffix, name, own[0].aliases, _attempts(own), notes))
    return tuple(sorted(students, key=lambda each: (folded(each.name or each.id), each.id)))


def folder_name(text: str) -> str:
    name = safe_path(re.sub(r"[/\\]", "_", unicodedata.normalize("NFC", text))).name
    return name.strip(". ") or "_"


def _attempts(claims: Sequence[Claim]) -> tuple[Attempt, ...]:
    groups = defaultdict(list)
    for claim in sorted(claims, key=lambda each: (each.time.timestamp() if each.time else 0, each.attempt)):
        groups[claim.attempt].append(claim)
    return tuple(
        Attempt(
            tuple((each.item, each.file_name) for each in group if each.item and not each.is_receipt),
            group[-1].time,
            any(each.marked_late for each in group),
            max(each.feedback_name for each in group),
            max(each.upload for each in group),
        )
        for group in reversed(groups.values())
    )


def folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()
