"""The few public cases on which edits are tried, and what the unedited code does on them."""

from collections.abc import Iterable, Sequence
from functools import cache

from msgspec import Struct

from grader.edits.syntax import Edit
from grader.repair.copies import Copy, Edits, Place, Run, runs_any
from grader.rubric.model import Function
from grader.values.model import Case

_SAMPLED, _ALWAYS_SMALL = 6, 3000
_ENOUGH_CASES, _ENOUGH_FOR_PAIRS = 4, 8
# In units of cost: for the unedited code, and the least for an edit. A larger case gets more.
_SURVEY_UNITS, _LEAST_UNITS, _VALUES_PER_UNIT = 60, 2, 20
# How many ranks an edit falls if every passing call runs it too.
_FALL = 2.0


class Evidence(Struct, frozen=True):
    """A function's public cases, each list with the smallest first."""

    cases: Sequence[Case]
    failing: Sequence[Case]
    passing: Sequence[Case]
    elsewhere: Sequence[tuple[Function, Case]]
    """A case of each of a few functions that pass. What they run is less likely to be at fault."""
    weight: int
    """How hard it is to pass by luck: about the number of different answers."""

    def allows(self, edits: Edits) -> bool:
        """Where there is little to pass, a larger edit may fit the cases and fix nothing."""
        return self.weight >= _ENOUGH_CASES or edits[0].rank <= self.weight

    @property
    def allows_pairs(self) -> bool:
        return self.weight >= _ENOUGH_FOR_PAIRS


class Survey:
    def __init__(self, function: Function, evidence: Evidence, copy: Copy, budget: int) -> None:
        self._function, self._evidence, self._copy = function, evidence, copy
        self.left = budget
        self.failing: list[Case] = []
        self.passing: list[Case] = []
        self.cases: list[Case] = []
        """Those that have lately caught an edit out come first."""
        self._runs: dict[Case, Run] = {}
        self._right: list[Run] = []

    @property
    def lines(self) -> set[Place]:
        """Those that any failing call runs."""
        return {place for case in self.failing for place in self._runs[case].lines}

    def take(self) -> bool:
        """False if no failure shows in the copy, as no edit could then be shown to cure one."""
        evidence, floor = self._evidence, self.left * 2 // 3
        most = max(_ALWAYS_SMALL, 2 * evidence.failing[0].size)
        sample = [*_spread(evidence.failing, most), *_spread(evidence.passing, most)]
        self._runs = {}
        for case in sample:
            if self.left > floor or not self._runs:
                self._runs[case] = self._survey(self._function, case)
        self.failing = [
            each for each in evidence.failing if each in self._runs and not self._runs[each].passed
        ]
        self.passing = [each for each in evidence.passing if each in self._runs and self._runs[each].passed]
        self.cases = list(dict.fromkeys((*self.failing, *self.passing, *sample)))
        others = [
            self._survey(*each) for each in evidence.elsewhere if self.left > floor and each[1].size <= most
        ]
        self._right = [
            *(self._runs[each] for each in self.passing),
            *(each for each in others if each.passed),
        ]
        return bool(self.failing)

    def ordered(self, candidates: Iterable[Edits], failing: Sequence[Case] | None = None) -> list[Edits]:
        """Those that could cure all these cases. First come small ones, and ones that passing calls miss."""
        wrong = [self._runs[case] for case in failing or self.failing if case in self._runs]
        traced = {place for run in self._runs.values() for place in run.lines}

        @cache
        def reaching(file: str, reach: tuple[int, int]) -> list[bool]:
            is_traced = runs_any(traced, file)(*reach)
            return [not is_traced or runs_any(run.lines, file)(*reach) for run in (*wrong, *self._right)]

        def touched(edit: Edit) -> list[bool]:
            runs = zip((*wrong, *self._right), reaching(edit.file, edit.reach), strict=True)
            return [is_reached and edit not in run.idle for run, is_reached in runs]

        scores = {}
        for edits in candidates:
            touches = (
                touched(edits[0])
                if len(edits) == 1
                else list(map(any, zip(*map(touched, edits), strict=True)))
            )
            if all(touches[: len(wrong)]):
                scores[edits] = edits[0].weight + _FALL * sum(touches[len(wrong) :]) / (len(self._right) or 1)
        return sorted(scores, key=scores.__getitem__)

    def first_failing(self, edits: Edits, cases: Iterable[Case]) -> Case | None:
        """An edit that has passed a case is worth more steps."""
        for passed, case in enumerate(cases):
            run = self._runs.get(case)
            if not (run and run.idle.issuperset(edits)):
                run = self._run(self._function, case, edits, self._steps_for(case) * (4 if passed else 1))
            if not run.passed:
                return case
        return None

    def try_early(self, case: Case) -> None:
        self.cases = [case, *(each for each in self.cases if each is not case)]

    def _steps_for(self, case: Case) -> int:
        run = self._runs.get(case)
        own = 4 * run.steps if run and not run.is_cut_short else 0
        return max(own, self._copy.steps_per_unit * (_LEAST_UNITS + case.size // _VALUES_PER_UNIT))

    def _survey(self, function: Function, case: Case) -> Run:
        steps = self._copy.steps_per_unit * (_SURVEY_UNITS + case.size // _VALUES_PER_UNIT)
        return self._run(function, case, (), steps)

    def _run(self, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        most = self._copy.steps_per_unit * max(self.left, _SURVEY_UNITS)
        run = self._copy.run(function, case, edits, min(steps, most))
        self.left -= run.cost
        return run


def _spread(cases: Sequence[Case], most: int) -> list[Case]:
    """The smallest, and others at even steps."""
    small = [each for each in cases if each.size <= most]
    return list(dict.fromkeys(small[at * len(small) // _SAMPLED] for at in range(_SAMPLED) if small))
