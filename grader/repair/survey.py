"""The few public cases on which edits are tried, and what the unedited code does on them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, reduce
from operator import or_

from msgspec import Struct

from grader.edits.syntax import Edit
from grader.repair.copies import Copy, Edits, Place, Run, runs_any
from grader.rubric.model import Function
from grader.values.model import Case

_SAMPLED, _SAMPLED_IF_CHEAP, _ALWAYS_SMALL = 6, 24, 3000
_ENOUGH_CASES, _CASES_FOR_EACH_MORE, _MOST_EDITS = 4, 8, 4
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
    def most_edits(self) -> int:
        """In one repair. The more there are, the more easily they fit the cases by luck."""
        return min(1 + self.weight // _CASES_FOR_EACH_MORE, _MOST_EDITS)


class Survey:
    def __init__(self, function: Function, evidence: Evidence, copy: Copy, budget: int) -> None:
        self._function, self._evidence, self._copy = function, evidence, copy
        self.left = budget
        self.failing: list[Case] = []
        self.passing: list[Case] = []
        self.cases: list[Case] = []
        """Those that have lately caught an edit out come first."""
        self.harmful: set[Edits] = set()
        """Edits that crash or run on where the unedited code does not."""
        self._runs: dict[Case, Run] = {}
        self._right: list[Run] = []

    @property
    def lines(self) -> set[Place]:
        """Those that any failing call runs."""
        return {place for case in self.failing for place in self._runs[case].lines}

    def take(self) -> bool:
        """False if no failure shows in the copy, as no edit could then be shown to cure one."""
        evidence, floor, high_floor = self._evidence, self.left * 2 // 3, self.left * 15 // 16
        most = max(_ALWAYS_SMALL, 2 * evidence.failing[0].size)
        sides = evidence.failing, evidence.passing
        sample = [case for side in sides for case in _spread(side, most, _SAMPLED)]
        self._runs = {}
        for case in sample:
            if self.left > floor or not self._runs:
                self._runs[case] = self._survey(self._function, case)
        for case in (case for side in sides for case in _spread(side, most, _SAMPLED_IF_CHEAP)):
            if self._copy.call_cost == 1 and self.left > high_floor and case not in self._runs:
                self._runs[case] = self._survey(self._function, case)
        self.failing = [
            each for each in evidence.failing if each in self._runs and not self._runs[each].passed
        ]
        self.failing.sort(key=lambda each: self._runs[each].is_dear)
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
        runs, needed = (*wrong, *self._right), (1 << len(wrong)) - 1
        traced = {place for run in self._runs.values() for place in run.lines}
        # These numbers have a bit for each of the runs.
        idle: defaultdict[Edit, int] = defaultdict(int)
        for at, run in enumerate(runs):
            for edit in run.idle:
                idle[edit] |= 1 << at

        @cache
        def reaching(file: str, reach: tuple[int, int]) -> int:
            is_traced = runs_any(traced, file)(*reach)
            return sum(
                (not is_traced or runs_any(run.lines, file)(*reach)) << at for at, run in enumerate(runs)
            )

        scores = {}
        for edits in candidates:
            touched = reduce(or_, (reaching(each.file, each.reach) & ~idle.get(each, 0) for each in edits))
            if touched & needed == needed:
                share = (touched >> len(wrong)).bit_count() / (len(self._right) or 1)
                scores[edits] = edits[0].weight + _FALL * share
        return sorted(scores, key=scores.__getitem__)

    def first_failing(self, edits: Edits, cases: Iterable[Case]) -> Case | None:
        """An edit that has passed a case is worth more steps."""
        for passed, case in enumerate(cases):
            own = run = self._runs.get(case)
            if not (run and run.idle.issuperset(edits)):
                run = self._run(self._function, case, edits, self._steps_for(case) * (4 if passed else 1))
            if run.is_dear and own and not own.is_dear:
                self.harmful.add(edits)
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


def _spread(cases: Sequence[Case], most: int, count: int) -> list[Case]:
    """The smallest, and others at even steps."""
    small = [each for each in cases if each.size <= most]
    return list(dict.fromkeys(small[at * len(small) // count] for at in range(count) if small))
