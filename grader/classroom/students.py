"""Students, their attempts, and the ids that name their folders."""

import hashlib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import PurePosixPath

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.inbox import Item
from grader.errors import SubmissionError, did_you_mean
from grader.submission.entries import Entry, Listing, safe_path
from grader.submission.model import Submission
from grader.submission.read import read_listing
from grader.submission.wanted import Wanted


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


class Attempt(Struct, frozen=True):
    files: tuple[tuple[Item, str], ...]
    """Each item, with the name that the student gave it."""
    time: datetime | None = None
    marked_late: bool = False


class Student(Struct, frozen=True):
    id: str
    """Unique in the class, and safe as a folder's name."""
    name: str = ""
    aliases: tuple[str, ...] = ()
    attempts: tuple[Attempt, ...] = ()
    """The latest first."""
    notes: tuple[str, ...] = ()


class Work(Struct, frozen=True):
    """What will be graded for one student."""

    attempt: Attempt
    submission: Submission | None
    problem: str = ""
    """Why there is no submission."""
    files: tuple[tuple[str, int], ...] = ()
    """The names and sizes of what was handed in instead."""
    note: str = ""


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
    return tuple(sorted(students, key=lambda each: (_plain(each.name or each.id), each.id)))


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
        )
        for group in reversed(groups.values())
    )


def read_work(student: Student, wanted: Wanted) -> Work:
    """The latest attempt that holds something to grade; or else the latest, and what is wrong with it."""
    count, problems, files = len(student.attempts), [], []
    for attempt in student.attempts:
        try:
            listing = _listing(attempt)
            files += [(str(each.path), each.size) for each in listing.entries]
            submission = read_listing(listing, wanted)
        except SubmissionError as error:
            problems.append(str(error))
            continue
        if problems:
            note = (
                f"Attempt {count - len(problems)} of {count} was graded, as the last cannot be: {problems[0]}"
            )
        else:
            note = f"The last of {count} attempts was graded." if count > 1 else ""
        return Work(attempt, submission, note=note)
    return Work(student.attempts[0], None, problems[0], tuple(files))


def _listing(attempt: Attempt) -> Listing:
    entries: dict[PurePosixPath, Entry] = {}
    links: list[PurePosixPath] = []
    for item, file_name in attempt.files:
        listing, own_name = item.listing(), safe_path(file_name)
        for entry in listing.entries:
            path = own_name / entry.path if item.is_folder else PurePosixPath(own_name.name or item.name)
            entries[path] = replace(entry, path=path)
        links += listing.links
    return Listing(tuple(entries[path] for path in sorted(entries)), tuple(links))


class Roster:
    """Finds the student that an instructor means: by id, else by login or email, else by name."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._students = students
        self._indexes: list[dict[str, list[Student]]] = [defaultdict(list) for _ in range(4)]
        for each in students:
            keys = ([each.id], [loose_id(each.id)], map(loose_id, each.aliases), [loose_name(each.name)])
            for index, own in zip(self._indexes, keys, strict=True):
                for key in set(own) - {""}:
                    index[key].append(each)

    def find(self, text: str) -> Student:
        """Raises LookupError, with a sentence that says why."""
        keys = (text, loose_id(text), loose_id(text), loose_name(text))
        for index, key in zip(self._indexes, keys, strict=True):
            if len(found := index.get(key, [])) > 1:
                raise LookupError(
                    f"'{text}' may be any of {', '.join(each.id for each in found)}. Give the id."
                )
            if found:
                return found[0]
        hint = did_you_mean(text, [name for each in self._students for name in (each.id, each.name) if name])
        advice = hint if hint.startswith("Did") else "Use an id from grades.csv."
        raise LookupError(f"there is no student '{text}'. {advice}")


def loose_id(text: str) -> str:
    """An id as it compares after a spreadsheet has taken it for a number: 007 is 7, and so is 7.0."""
    if number := re.fullmatch(r"(\d+|\d{1,3}(?:[,. ']\d{3})+)(?:[.,]00?)?", text):
        return re.sub(r"\D", "", number[1]).lstrip("0") or "0"
    return _plain(text)


def loose_name(text: str) -> str:
    """Equal for `Student, A` and `a student`."""
    return " ".join(sorted(re.findall(r"[^\W_]+", _plain(text))))


def _plain(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()
