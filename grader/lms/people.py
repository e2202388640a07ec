"""Finding people by the ids, addresses and names that another list has for them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from msgspec.structs import replace

from grader.errors import UsageError
from grader.lms.gradebook import Match, Member
from grader.lms.names import loose_id, loose_name, same_name
from grader.lms.roster_file import RosterFile
from grader.report.text import one_line

_DOUBTS_SHOWN = 10


class Index:
    def __init__(
        self, members: Iterable[Member], texts: Callable[[Member], Iterable[str]], key: Callable[[str], str]
    ) -> None:
        self._key = key
        self._members: dict[str, dict[str, Member]] = defaultdict(dict)
        for member in members:
            for each in filter(None, map(key, texts(member))):
                self._members[each][member.id] = member

    def __getitem__(self, text: str) -> tuple[Member, ...]:
        return tuple(self._members.get(self._key(text), {}).values())

    def one(self, texts: Iterable[str], note: str = "") -> Match | None:
        """The member on whom all the texts that mean anybody agree."""
        if not (found := [members for text in texts if (members := self[text])]):
            return None
        agreed = [each for each in found[0] if all(each in others for others in found)]
        return (
            Match((agreed[0],), note) if len(agreed) == 1 else either(each for own in found for each in own)
        )


def either(members: Iterable[Member]) -> Match:
    labels = list(dict.fromkeys(each.label for each in members))
    return Match(doubt=f"may be {' or '.join(labels[:4])}{' or others' if len(labels) > 4 else ''}")


class People:
    def __init__(self, members: Sequence[Member], *, own_ids: bool = True) -> None:
        """`own_ids`: the other list may know the gradebook's own ids."""
        self._ids = Index(
            members, lambda each: (*each.aliases, each.id) if own_ids else each.aliases, loose_id
        )
        self._logins = Index(members, lambda each: each.aliases, _login)
        self._names = Index(members, lambda each: [each.name], loose_name)

    def by_id(self, ids: Sequence[str], name: str) -> Match | None:
        """A mistyped id may be a classmate's."""
        match = self._ids.one(ids)
        if not match or match.doubt or same_name(name, (member := match.members[0]).name):
            return match
        if namesakes := self._names[name]:
            return Match(doubt=f"has the id of {member.label}, but the name of {namesakes[0].label}")
        return match

    def by_guess(self, ids: Sequence[str], names: Sequence[str]) -> Match | None:
        by_login = self._logins.one(ids, "Matched by the first part of an email address.")
        by_name = self._names.one(names, "Matched by name alone.")
        if by_login and by_login.members and by_name:
            namesakes = [each for name in names for each in self._names[name]]
            return by_login if by_login.members[0] in namesakes else either((*by_login.members, *namesakes))
        return by_login or by_name


def _login(alias: str) -> str:
    return alias.partition("@")[0].casefold()


def with_roster(members: Sequence[Member], roster: RosterFile) -> tuple[list[Member], dict[str, str]]:
    """The gradebook's members with what the roster says of them, then those whom only the roster has.

    Also a note, by id, for each who was found by less than an id.
    """
    everyone = People(members)
    matches = {each.id: everyone.by_id(each.aliases, each.name) for each in roster.people}
    taken = {member.id for match in matches.values() if match for member in match.members}
    rest = People([each for each in members if each.id not in taken])
    merged, notes, doubts = {each.id: each for each in members}, {}, []
    lines: dict[str, int] = {}
    for person in roster.people:
        match = matches[person.id] or rest.by_guess(
            person.aliases or person.folders, (person.name, person.id)
        )
        start = f"line {person.line.number}, {person.label},"
        if not match:
            own_id = person.id + "-roster" * (person.id in merged)
            merged[own_id] = replace(person, id=own_id)
        elif match.doubt:
            doubts.append(f"{start} {match.doubt}")
        elif (member := match.members[0]).id in lines:
            doubts.append(f"{start} and line {lines[member.id]} are both {member.label}")
        else:
            lines[member.id], notes[member.id] = person.line.number, match.note
            merged[member.id] = replace(
                member,
                name=member.name or person.name,
                aliases=tuple(dict.fromkeys((*member.aliases, *person.aliases))),
                email=person.email or member.email,
                team=person.team,
                folders=person.folders,
            )
    problem = f"{roster.path}: it is not certain whom these lines mean in the gradebook."
    stop_on(doubts, problem, "Give each the id, and only the id, that the gradebook has for that student.")
    return list(merged.values()), notes


def stop_on(doubts: Sequence[str], problem: str, advice: str) -> None:
    if doubts:
        lines = [f"  {one_line(each)}." for each in dict.fromkeys(doubts)]
        more = [f"  and {len(lines) - _DOUBTS_SHOWN} more."] * (len(lines) > _DOUBTS_SHOWN)
        raise UsageError("\n".join((problem, *lines[:_DOUBTS_SHOWN], *more, advice)))
