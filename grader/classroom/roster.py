"""Finding the student whom an override or an extension names."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from grader.errors import did_you_mean, nearest
from grader.lms.names import loose_id, loose_name
from grader.lms.students import Student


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
        if len(exact := self._indexes[0].get(text, [])) == 1:
            return exact[0]
        keys = (text, loose_id(text), loose_id(text), loose_name(text))
        for index, key in zip(self._indexes, keys, strict=True):
            if len(found := index.get(key, [])) > 1:
                raise LookupError(
                    f"'{text}' may be any of {', '.join(each.id for each in found)}. Give the id."
                )
            if found:
                return found[0]
        known = [name for each in self._students for name in (each.id, each.name) if name]
        advice = did_you_mean(text, known) if nearest(text, known) else "Use an id from grades.csv."
        raise LookupError(f"there is no student '{text}'. {advice}")


def roster_for_overrides(students: Sequence[Student], gone: Sequence[str]) -> Roster:
    """A member's name or address means that member alone. `gone` are the ids of earlier runs."""
    everyone = []
    for student in students:
        theirs = {alias for member in student.members for alias in (member.id, *member.aliases)}
        aliases = tuple(each for each in student.aliases if each not in theirs)
        everyone += [Student(student.id, student.name, aliases), *student.named_members]
    present = {each.id for each in students}
    return Roster([*everyone, *(Student(each) for each in gone if each not in present)])


def double_meanings(students: Sequence[Student], ids: Collection[str]) -> Iterator[str]:
    """A Canvas group has one member's id, and a Moodle group's number may be any participant's."""
    names = {each.id: each.name or each.id for each in students}
    for team in students:
        for member, named in zip(team.members, team.named_members, strict=True):
            if member.id in ids and member.id in names:
                yield (
                    f"Overrides for {member.id} count for all of '{names[member.id]}'. "
                    f"If you meant {member.name or 'the member with that id'} alone, write {named.id}."
                )
