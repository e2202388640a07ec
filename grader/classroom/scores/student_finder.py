"""Finding the student whom an override or an extension names."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from grader.errors import did_you_mean, nearest
from grader.lms.names import loose_id, loose_name
from grader.lms.students import Student


class StudentFinder:
    """Finds the student that an instructor means: by id, else by login or email, else by name."""

    def __init__(self, students: Sequence[Student], former: Sequence[Student] = ()) -> None:
        """One of the `former` is found only if none of the others is."""
        self._students = students
        self._former = StudentFinder(former) if former else None
        self._indexes: list[dict[str, list[Student]]] = [defaultdict(list) for _ in range(4)]
        for each in students:
            keys = ([each.id], [loose_id(each.id)], map(loose_id, each.aliases), [loose_name(each.name)])
            for index, own in zip(self._indexes, keys, strict=True):
                for key in set(own) - {""}:
                    index[key].append(each)

    def find(self, text: str) -> Student:
        """Raises LookupError, with a sentence that says why."""
        if len(found := self._candidates(text)) > 1:
            raise LookupError(f"'{text}' may be any of {', '.join(each.id for each in found)}. Give the id.")
        if found:
            return found[0]
        known = [name for each in self._students for name in (each.id, each.name) if name]
        advice = did_you_mean(text, known) if nearest(text, known) else "Use an id from grades.csv."
        raise LookupError(f"there is no student '{text}'. {advice}")

    def _candidates(self, text: str) -> list[Student]:
        keys = (text, loose_id(text), loose_id(text), loose_name(text))
        found = (index[key] for index, key in zip(self._indexes, keys, strict=True) if key in index)
        return next(found, None) or (self._former._candidates(text) if self._former else [])


def finder_for(
    students: Sequence[Student], gone: Sequence[str] = (), former: Sequence[Student] = ()
) -> StudentFinder:
    """`gone` are the ids of earlier runs, and `former` is what else is known of those students."""
    present = {each.id for each in students}
    absent = (Student(each) for each in gone if each not in present)
    return StudentFinder([*_with_members(students), *absent], list(_with_members(former)))


def _with_members(students: Sequence[Student]) -> Iterator[Student]:
    """A member's name or address means that member alone."""
    for student in students:
        theirs = {alias for member in student.members for alias in (member.id, *member.aliases)}
        aliases = tuple(each for each in student.aliases if each not in theirs)
        yield from (Student(student.id, student.name, aliases), *student.named_members)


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
