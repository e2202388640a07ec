"""A file's traits: hashes of its expressions, of where each value came from, and of how statements nest.

None depends on a name, or on anything outside its own function.
"""

from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias
from zlib import crc32

from grader.similarity.reading.outline import ANY_ORDER, ASSIGN, Statement, Term, Unit

UnitTraits: TypeAlias = tuple[str, list[str], bytes]
"""A unit's name, the names that it uses, and its traits as 32-bit numbers."""
StatementTraits: TypeAlias = tuple[str, int, int, int, list[int]]
"""The name of a statement's unit, its first and last lines, its shape, and its traits."""

KINDS, KIND_SHIFT = 3, 30
STRUCTURE, RUN, WORDING = range(KINDS)
"""A trait's highest bits are its kind. Those of the last two kinds come from `surface`."""
BITS = (1 << KIND_SHIFT) - 1
_FROM, _AFTER, _INSIDE, _FOLLOWS = range(1, 5)


def traits_by_unit(text: str, language: str, with_unused: bool) -> list[UnitTraits]:
    found = []
    for unit in _units(text, language):
        steps = _steps(unit.statements)
        traits = {trait for step in _with_traits(_needed(steps)) for trait in step.traits}
        if with_unused:
            traits.update(trait for step in _with_traits(steps) for trait in step.traits)
        names = {name for step in steps for name, _ in step.uses} | {
            each for s in steps for each in s.members
        }
        found.append((unit.name, sorted(names), array("I", traits).tobytes()))
    return found


def traits_by_statement(text: str, language: str) -> list[StatementTraits]:
    return [
        (unit.name, step.statement.first, step.statement.last, step.shape & BITS, step.traits)
        for unit in _units(text, language)
        for step in _with_traits(_needed(_steps(unit.statements)))
    ]


def _units(text: str, language: str) -> Iterable[Unit]:
    if language == "python":
        from grader.similarity.reading import python

        return python.units(text)
    from grader.similarity.reading import c

    return c.units(text, plain_c=language == "c")


@lru_cache(maxsize=4096)
def code_of(label: str) -> int:
    """Python's own hash of a text differs from run to run. That of a tuple of numbers does not."""
    return crc32(label.encode("utf-8", "replace"))


class _Step:
    """A statement, taken apart."""

    def __init__(self, statement: Statement, parent: "_Step | None") -> None:
        self.statement, self.parent = statement, parent
        self.parts: list[int] = []
        self.uses: list[tuple[str, int]] = []
        """Each name, with the shape of the expression that it stands in."""
        self.members: list[str] = []
        """What follows a dot, which may be a function of another of the student's files."""
        self.traits: list[int] = []
        term = statement.term
        if isinstance(term, tuple) and term[0] == ASSIGN and isinstance(term[1], str):
            term = (ASSIGN, term[2])  # Setting a variable is no use of it.
        self.shape = self._shape(term if isinstance(term, tuple) else ("uses", term))

    def _shape(self, term: Term) -> int:
        label = term[0]
        if label[:1] == ".":
            self.members.append(label[1:])
        if len(term) == 1:
            return code_of(label)
        names, shapes = [], []
        for each in term[1:]:
            if type(each) is str:
                names.append(each)
                shapes.append(0)
            else:
                shapes.append(self._shape(each))
        if label in ANY_ORDER:
            shapes.sort()
        shape = hash((code_of(label), *shapes))
        self.parts.append(shape)
        for name in names:
            self.uses.append((name, shape))
        return shape


def _steps(block: Sequence[Statement], parent: _Step | None = None) -> list[_Step]:
    steps = []
    for statement in block:
        steps.append(step := _Step(statement, parent))
        if statement.body:
            steps += _steps(statement.body, step)
    return steps


def _needed(steps: list[_Step]) -> list[_Step]:
    """Without variables that nothing reads, and the loops and branches that hold nothing else."""
    setters: dict[str, list[_Step]] = {}
    waiting = []
    for step in steps:
        if step.statement.is_local:
            setters.setdefault(step.statement.writes[0], []).append(step)
        elif step.statement.body is None:
            waiting.append(step)
    needed = set()
    while waiting:
        if (step := waiting.pop()) not in needed:
            needed.add(step)
            waiting += [step.parent] if step.parent else []
            for name, _ in step.uses:
                waiting += setters.pop(name, ())
    return [step for step in steps if step in needed] or steps  # As where `return` was forgotten.


def _with_traits(steps: list[_Step]) -> list[_Step]:
    origins: dict[str, int] = {}
    last_uses: dict[str, int] = {}
    previous: dict[_Step | None, int] = {}
    for step in steps:
        if step.statement.term == ("def",):
            origins, last_uses = {}, {}  # So that the order of methods does not matter.
            continue
        traits, shape = list(step.parts), step.shape
        for name, place in step.uses:
            if name in origins:
                traits.append(hash((_FROM, place, origins[name])))
            if name in last_uses:
                traits.append(hash((_AFTER, place, last_uses[name])))
        last_uses.update(step.uses)
        for name in step.statement.writes:
            origins[name] = shape
            last_uses.pop(name, None)
        if step.parent:
            traits.append(hash((_INSIDE, shape, step.parent.shape)))
        if step.parent in previous:
            traits.append(hash((_FOLLOWS, shape, previous[step.parent])))
        previous[step.parent] = shape
        step.traits = [each & BITS for each in traits]
    return steps
