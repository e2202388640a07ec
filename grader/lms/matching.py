"""Whose each submission is. The surest evidence goes first, and any doubt stops the run."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from msgspec.structs import replace

from grader.lms.download import FOLDER, Download
from grader.lms.gradebook import Gradebook, Match, Member
from grader.lms.names import loose_id, same_name, squeezed
from grader.lms.people import Index, People, either, stop_on
from grader.lms.platforms.known import GRADEBOOKS, PLATFORMS
from grader.lms.same_files import have_same_files
from grader.lms.students import Student

_ADVICE = (
    "Nothing was graded. Remove a submission that should not count, or say whose it is in a --roster file "
    "with the columns folder and id."
)


def match_students(download: Download, members: Sequence[Member], book: Gradebook | None) -> dict[str, Match]:
    """By student id. `members` are the gradebook's and the roster's."""
    finder = _Finder(download, members, book)
    direct = {each.id: match for each in download.students if (match := finder.find(each))}
    matches = {own: finder.with_teammates(match) for own, match in direct.items()}
    for students in _handed_in_by_each(download.students, direct):
        matches |= _shared_out(students, direct, matches[students[0].id].members)
    labels = {
        each.id: f"'{each.name}' ({each.id})" if each.name else f"'{each.id}'" for each in download.students
    }
    doubts = [f"{labels[own]} {match.doubt}" for own, match in matches.items() if match.doubt]
    claimed: dict[str, str] = {}
    for own, match in matches.items():
        for member in match.members:
            if (other := claimed.setdefault(member.id, own)) != own:
                whose = f"team '{member.team}'" if member.team else member.label
                advice = ". If its members hand in alone, remove the roster's teams" * bool(member.team)
                doubts.append(f"{labels[other]} and {labels[own]} are both for {whose}{advice}")
    stop_on(doubts, "It is not certain whose these submissions are.", _ADVICE)
    return matches


def _handed_in_by_each(students: Sequence[Student], direct: Mapping[str, Match]) -> Iterator[list[Student]]:
    """The submissions of each team of which several members handed in the very same files."""
    teams = defaultdict(list)
    for student in students:
        members = direct.get(student.id, Match()).members
        if len(members) == 1 and members[0].team:
            teams[_team_name(members[0].team)].append(student)
    return (each for each in teams.values() if len(each) > 1 and have_same_files(each))


def _shared_out(
    students: Sequence[Student], direct: Mapping[str, Match], team: Sequence[Member]
) -> dict[str, Match]:
    """Each keeps their own. The members who handed in nothing go with the one who was first."""
    own = {each.id: replace(direct[each.id], team=team[0].team, may_be_team=False) for each in students}
    taken = {match.members[0].id for match in own.values()}
    attempts = {each.id: each.attempts[0] for each in students}
    first = min(attempts, key=lambda each: (attempts[each].marked_late, _seconds(attempts[each].time)))
    rest = (each for each in team if each.id not in taken)
    return own | {first: replace(own[first], members=(*own[first].members, *rest))}


def _seconds(time: datetime | None) -> float:
    return time.timestamp() if time else 0


class _Finder:
    def __init__(self, download: Download, members: Sequence[Member], book: Gradebook | None) -> None:
        self._platform = PLATFORMS[download.platform]
        self._folders = Index(members, lambda each: each.folders, loose_id)
        self._teams = Index(members, lambda each: [each.team], _team_name)
        self._team_folders = Index(members, lambda each: [each.team], squeezed)
        self._people = People(members, own_ids=download.platform == FOLDER or not book)
        self._native: Mapping[str, Match] | None = None
        if book and book.platform == download.platform:
            known = replace(book, members=tuple(members[: len(book.members)]))
            self._native = GRADEBOOKS[book.platform].match(download.students, known)
        self._prefix = self._shared_prefix(download.students) if download.platform == FOLDER else ""

    def with_teammates(self, match: Match) -> Match:
        """A member's submission counts for their whole team."""
        if match.doubt:
            return match
        mates = (mate for each in match.members for mate in self._teams[each.team])
        members = tuple({each.id: each for each in (*match.members, *mates)}.values())
        is_unknown = match.may_be_team and not any(each.team for each in members)
        return replace(match, members=members, may_be_team=is_unknown)

    def find(self, student: Student) -> Match | None:
        bare = student.id.removeprefix(self._prefix)
        if listed := self._folders[student.id] or self._folders[bare]:
            return self._listed(listed, bare)
        if self._native is not None:
            return self._native.get(student.id)
        ids = (bare, *student.aliases)
        by_id = self._people.by_id((student.id, *ids), student.name)
        team = self._team_folders[student.name or bare]
        if self._platform.has_own_numbers:
            ids = student.aliases
            if team or (by_id and not any(same_name(student.name, each.name) for each in by_id.members)):
                by_id = None
        if len(names := sorted({_team_name(each.team) for each in team})) > 1:
            return Match(doubt=f"may be any of the teams {', '.join(map(repr, names))}")
        if team and by_id and by_id.members and by_id.members[0] not in team:
            return Match(doubt=f"may be team '{team[0].team}' or {by_id.members[0].label}")
        if (
            self._platform.name == FOLDER
            and by_id
            and not team
            and (known := [name for each in by_id.members for name in each.folders])
        ):
            return replace(by_id, note=f"Matched by id, though the roster has the folder '{known[0]}'.")
        return Match(team) if team else by_id or self._people.by_guess(ids, [student.name or bare])

    def _listed(self, members: tuple[Member, ...], folder: str) -> Match:
        """Several lines with one folder are a team, unless they say that they are not."""
        if len({_team_name(each.team) for each in members}) > 1:
            return either(members)
        if (team := self._team_folders[folder]) and members[0] not in team:
            return Match(doubt=f"may be team '{team[0].team}' or {members[0].label}")
        return Match(members)

    def _shared_prefix(self, students: Sequence[Student]) -> str:
        """The `hw1-` of `hw1-octocat`. There is only one, or `hw1-jim-bob` could pass for `bob`."""
        starts: Counter[str] = Counter()
        explained: dict[str, int] = defaultdict(int)
        for student in students:
            explained[""] += self._is_known(student.id)
            for mark in re.finditer(r"[-_]", student.id):
                start = student.id[: mark.end()]
                starts[start] += 1
                explained[start] += self._is_known(student.id[mark.end() :])
        common = [each for each, count in starts.items() if 2 * count > len(students)]
        return max(("", *sorted(common, key=len)), key=lambda each: explained[each])

    def _is_known(self, text: str) -> bool:
        return bool(self._folders[text] or self._team_folders[text] or self._people.by_id([text], ""))


def _team_name(text: str) -> str:
    return " ".join(text.casefold().split())
