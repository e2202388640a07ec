"""Each submission's traits. A file is read once, however many hand it in, and is remembered for next time."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from grader.similarity.given import Given
from grader.similarity.model import PYTHON, code_files
from grader.similarity.reading.file import Reading, reading_of
from grader.similarity.reading.surface import wording_of
from grader.similarity.reading.traits import UnitTraits
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.model import Submission

Traits: TypeAlias = NDArray[np.uint32]
"""Sorted, with no repeats."""
Readings: TypeAlias = dict[str, Reading | None]
"""By a digest of the file. None for one that takes too much to read."""


class Profile(Struct, frozen=True):
    is_python: bool
    traits: Traits
    """Without those of the given code."""
    unused: frozenset[str] = frozenset()
    """The functions that nothing calls."""
    unread: tuple[str, ...] = ()
    """The files that take too much to read."""


class Profiler:
    def __init__(self, given: Given, remembered: Readings) -> None:
        self._remembered = remembered
        self.readings: Readings = {}
        self._given_texts = {text for _, text in given.texts}
        # A variable that the starter only sets is read once a student has filled it in.
        readings = list(filter(None, (self._read(*each, Budget(), with_unused=True) for each in given.texts)))
        units = [unit for own, _ in readings for unit in own]
        words = map(wording_of, (*given.graded, *given.handouts))
        self._given = _union(units, [*words, *(surface for _, surface in readings)])
        self._roots = {"", "main", *given.graded, *(name for own, uses, _ in units for name in (own, *uses))}

    def profile(self, submission: Submission) -> Profile:
        units, surfaces, unread, budget = list[UnitTraits](), [], [], Budget()
        for file in code_files(submission):
            if file.text not in self._given_texts:
                if reading := self._read(submission.language, file.text, budget):
                    units += reading[0]
                    surfaces.append(reading[1])
                else:
                    unread.append(file.path)
        unused = frozenset() if submission.has_unnamed_work else _unused(units, self._roots)
        traits = _union((each for each in units if each[0] not in unused), surfaces)
        own = np.setdiff1d(traits, self._given, assume_unique=True)
        return Profile(submission.language == PYTHON, own, unused, tuple(unread))

    def _read(self, language: str, text: str, budget: Budget, *, with_unused: bool = False) -> Reading | None:
        key = hashlib.sha256(f"{language} {with_unused} {text}".encode("utf-8", "replace")).hexdigest()[:32]
        if key in self._remembered:
            self.readings[key] = self._remembered[key]
        elif key not in self.readings:
            if budget.is_spent:  # The student's other files are to blame, and a classmate may have this one.
                return None
            try:
                self.readings[key] = within_limits(reading_of, text, language, with_unused, budget=budget)
            except TooCostly:
                self.readings[key] = None
        return self.readings[key]


def _union(units: Iterable[UnitTraits], surfaces: Iterable[bytes]) -> Traits:
    traits = np.sort(np.frombuffer(b"".join((*(each[2] for each in units), *surfaces)), np.uint32))
    return np.delete(traits, np.flatnonzero(traits[1:] == traits[:-1]))


def _unused(units: Sequence[UnitTraits], roots: set[str]) -> frozenset[str]:
    """None are, if most would be and no name is the course's: something that we cannot see must call them."""
    uses: defaultdict[str, list[str]] = defaultdict(list)
    for name, used, _ in units:
        uses[name] += used
    waiting = list(roots & uses.keys())
    has_known_name = any(waiting)
    while waiting:
        waiting += uses.pop(waiting.pop(), ())
    is_most = sum(len(traits) if name in uses else -len(traits) for name, _, traits in units) > 0
    return frozenset() if is_most and not has_known_name else frozenset(uses)
