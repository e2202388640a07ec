"""What each function holds and what it calls, in one form for every language."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.style.outline import Definition


class Call(NamedTuple):
    target: "Routine"
    line: int
    certain: bool = True
    """Not so where a method of the same name may be meant."""


@dataclass(eq=False)
class Routine:
    """A function, also one inside another; or else a macro, a class, or a statement outside any function."""

    name: str
    definition: Definition[object]
    is_function: bool
    runs_when_used: bool = True
    """Not so for a statement that sets a constant once."""
    constructs: list[tuple[str, int]] = field(default_factory=list)
    """The name and line of each, but for recursion."""
    calls: list[Call] = field(default_factory=list)
    unread: list[int] = field(default_factory=list)
    """Lines that may hide anything: a syntax error, or code in a string."""


def reach(starts: Iterable[Routine], *, certain: bool) -> list[Routine]:
    reached = dict.fromkeys(starts)
    waiting = list(reached)
    for routine in waiting:
        for call in routine.calls:
            if (call.certain or not certain) and call.target not in reached:
                reached[call.target] = None
                waiting.append(call.target)
    return waiting


def recursive_calls(routines: list[Routine], *, certain: bool) -> Iterator[tuple[Routine, int]]:
    """Each call by which a function comes back to itself, with its line."""
    group = _groups(routines, certain=certain)
    for routine in routines:
        for call in routine.calls if routine.is_function else ():
            if (call.certain or not certain) and group.get(call.target) is group[routine]:
                yield routine, call.line


def _groups(routines: list[Routine], *, certain: bool) -> dict[Routine, Routine]:
    """One member for each set of routines that all reach one another, by Kosaraju's two passes."""
    callees = {each: [call.target for call in each.calls if call.certain or not certain] for each in routines}
    callers: dict[Routine, list[Routine]] = {each: [] for each in routines}
    for routine, targets in callees.items():
        for target in targets:
            callers[target].append(routine)
    finished: list[Routine] = []
    seen: set[Routine] = set()
    stack = [(each, False) for each in routines]
    while stack:
        routine, is_done = stack.pop()
        if is_done:
            finished.append(routine)
        elif routine not in seen:
            seen.add(routine)
            stack += [(routine, True), *((each, False) for each in callees[routine])]
    group: dict[Routine, Routine] = {}
    for leader in reversed(finished):
        waiting = [leader]
        for member in waiting:
            if member not in group:
                group[member] = leader
                waiting += callers[member]
    return group
