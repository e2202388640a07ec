"""The one way in which an entry of any kind gets its groups. Each kind says only what its cases are."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from typing import Any, ClassVar

from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.expression import BUILT_INS
from grader.rubric.model import Group, Rubric
from grader.rubric.schema import Cases, Comparison, GroupEntry, RubricFile, WorkEntry
from grader.rubric.setting import Text

EXAMPLES, ORDINARY, EDGES, HIDDEN = "examples", "ordinary", "edge cases", "hidden"


class EntryReader(ABC):
    usual_partly_right: ClassVar[float] = 0.4

    def __init__(self, rubric: Rubric, file: RubricFile, name: Text, entry: WorkEntry) -> None:
        """`rubric` has no functions yet."""
        self._rubric, self._file, self._name, self._entry = rubric, file, name, entry

    def groups(self) -> tuple[Group, ...]:
        """The usual ones that it does not skip, then its own. One of a usual group's name changes that."""
        own = self._entry.groups
        if self._is_released():
            return self._checked(tuple(changed(Group(str(key), key.line), own[key]) for key in own))
        usual = {each.name: each for each in self._usual_groups()}
        known = [*usual, *self._file.groups]
        for skipped in (each for each in self._entry.skip if each not in known):
            raise self._error(skipped.line, f"unknown group '{skipped}'. {did_you_mean(skipped, known)}")
        groups = {name: each for name, each in usual.items() if name not in self._entry.skip}
        for key, changes in own.items():
            groups[key] = changed(groups.get(key) or Group(str(key), key.line), changes)
        filled = tuple(
            self._with_cases(each, own.get(Text(name), GroupEntry())) for name, each in groups.items()
        )
        return self._checked(self._completed(filled))

    @abstractmethod
    def fields(self, groups: tuple[Group, ...]) -> dict[str, Any]:
        """Those of its `Function` that only this kind has."""

    @abstractmethod
    def _usual_groups(self) -> Iterable[Group]:
        """Those that it has unless it says otherwise."""

    @abstractmethod
    def _with_cases(self, group: Group, own: GroupEntry) -> Group:
        """`own` is what the entry says of this group."""

    @abstractmethod
    def _completed(self, groups: tuple[Group, ...]) -> tuple[Group, ...]:
        """At least one. Raises RubricError for what is wrong with them as a whole."""

    def _is_released(self) -> bool:
        """Whether its cases are in a release's gold, and cannot be made without the reference."""
        return False

    def _generated_groups(self, ordinary: dict[str, Any], edges: dict[str, Any]) -> Iterator[Group]:
        """Each argument holds the fields that say how such a group's cases are drawn."""
        line = self._name.line
        yield Group(ORDINARY, line, share=Decimal(2), **ordinary)
        yield Group(EDGES, line, **edges)
        if self._file.private_seed:
            yield Group(HIDDEN, line, hidden=True, **edges)

    @property
    def _comparisons(self) -> list[Comparison]:
        return [self._entry.compare, *(each.compare for each in self._entry.groups.values() if each.compare)]

    @property
    def _all_cases(self) -> list[Cases]:
        return [self._entry.cases, *self._entry.groups.values()]

    def _check_tolerances(self, inputs: Collection[str]) -> None:
        known = ["expected", *inputs]
        for tolerance in filter(None, (each.tolerance for each in self._comparisons)):
            for unknown in sorted(tolerance.names.difference(known, BUILT_INS)):
                advice = did_you_mean(unknown, [*known, *BUILT_INS])
                raise self._error(tolerance.line, f"unknown name '{unknown}' in `tolerance`. {advice}")

    def _checked(self, groups: tuple[Group, ...]) -> tuple[Group, ...]:
        name, first, languages = self._name, groups[0], self._rubric.languages
        for group in groups:
            if group.share < 0:
                raise self._error(group.line, f"the share of '{group.name}' is negative")
            if group.comparison and (group.comparison.check or group.comparison.review):
                raise self._error(
                    group.line, f"`check` and `review` belong in the `compare` of {name} itself"
                )
            for unknown in sorted(set(group.only) - languages.keys()):
                problem = f"'{unknown}' under `only` is not one of the rubric's languages."
                raise self._error(group.line, f"{problem} {did_you_mean(unknown, languages)}")
        if first.hidden or first.only:
            rule = "cannot be hidden" if first.hidden else "must apply to every language"
            raise self._error(first.line, f"the first group of {name} gates the others, so it {rule}")
        if not any(group.share for group in groups if not group.only):
            raise self._error(name.line, f"every group of {name} has a share of 0")
        return groups

    def _error(self, line: int | None, problem: str) -> RubricError:
        return RubricError(self._rubric.path, line, problem)


def changed(group: Group, changes: GroupEntry) -> Group:
    """With those of the settings that do not make cases."""
    given: dict[str, Any] = {
        "share": changes.share,
        "hidden": changes.hidden,
        "hint": changes.hint,
        "only": None if changes.only is None else tuple(map(str, changes.only)),
        "comparison": changes.compare,
    }
    return replace(group, **{key: value for key, value in given.items() if value is not None})
