"""The search for one function's repair: single edits, then pairs."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, islice

from grader.repair.code import Code
from grader.repair.copies import Copy, Edits, overlap
from grader.repair.survey import Evidence, Survey
from grader.rubric.model import Function
from grader.values.model import Case

# Shares of the whole budget.
_FOR_PAIRS, _FOR_RIVALS = 0.3, 0.15
_MOST_STARTS, _HIGHEST_IN_A_PAIR = 3, 3
_MOST_REFUTED, _MOST_PAIRED = 6, 60


class Search:
    def __init__(
        self,
        function: Function,
        evidence: Evidence,
        code: Code,
        copy: Copy,
        refute: Callable[[Edits], Case | None],
        budget: int,
    ) -> None:
        """`refute` gives a public case that the submission itself fails after those edits, if any."""
        self._function, self._evidence, self._code, self._copy = function, evidence, code, copy
        self._refute, self._budget = refute, budget
        self.survey = Survey(function, evidence, copy, budget)
        self._starts: list[Edits] = []
        """Edits that cure the smallest failing case, and break no other that they were tried on."""
        self._tried: set[Edits] = set()
        self._refuted = 0

    def repair(self, earlier: Sequence[Edits]) -> Edits | None:
        """`earlier` repairs, of other functions, may be of a helper that this one uses too."""
        survey, code, function = self.survey, self._code, self._function
        if not survey.take():
            return None
        if found := self._first(earlier, 0):
            return found
        candidates = list(filter(self._evidence.allows, code.edits(function, survey.lines)))
        wanted = survey.ordered(candidates)[: self._budget // self._copy.call_cost]
        if self._copy.stock([edit for each in wanted for edit in each]) and not survey.take():
            return None
        if not self._evidence.allows_pairs:
            return self._simplest(survey.ordered(candidates), 0)
        return self._simplest(survey.ordered(candidates), _FOR_PAIRS) or self._pair(candidates)

    def _simplest(self, candidates: Sequence[Edits], kept: float) -> Edits | None:
        """A larger edit may only make up for a slip elsewhere, so smaller ones get their turn too."""
        found = self._first(candidates, kept)
        floor = max(0.0, self.survey.left / self._budget - _FOR_RIVALS)
        while found:
            line, weight = found[0].line, found[0].weight
            rivals = [each for each in candidates if each[0].weight < weight and each[0].line != line]
            if not (rival := self._first(rivals, floor)):
                break
            found = rival
        return found

    def _trimmed(self, edits: Edits) -> Edits:
        """Without the lines that seem to need no change."""
        for edit in edits:
            rest = tuple(each for each in edits if each is not edit)
            if rest and self.survey.first_failing(rest, self.survey.cases) is None:
                edits = rest
        return edits

    def _first(self, candidates: Iterable[Edits], kept: float, smallest: Case | None = None) -> Edits | None:
        """`kept` is the share of the budget at which it stops."""
        survey = self.survey
        smallest = smallest or survey.failing[0]
        for edits in candidates:
            if survey.left <= kept * self._budget or self._refuted >= _MOST_REFUTED:
                return None
            if edits in self._tried or not self._copy.holds(edits):
                continue
            self._tried.add(edits)
            failed = survey.first_failing(
                edits, [smallest, *(each for each in survey.cases if each is not smallest)]
            )
            while failed is None:
                fewer = self._trimmed(edits)
                if (refuting := self._refute(fewer)) is None:
                    return fewer
                survey.left -= self._copy.build_cost
                self._refuted += 1
                survey.try_early(refuting)
                failed = refuting if fewer == edits or self._refuted >= _MOST_REFUTED else None
                failed = failed or survey.first_failing(edits, [refuting])
            if failed is not smallest:
                survey.try_early(failed)
                if len(edits) == 1 and failed not in survey.passing:
                    self._starts.append(edits)
        return None

    def _pair(self, candidates: Sequence[Edits]) -> Edits | None:
        """A first edit must cure some cases and break none. Only the smallest slips are paired blindly."""
        survey = self.survey
        small = [each for each in candidates if len(each) == 1 and each[0].rank <= _HIGHEST_IN_A_PAIR]
        if found := self._first(survey.ordered(small, survey.failing[:1]), _FOR_PAIRS * 0.7):
            return found
        for start, still_failing in self._best_starts():
            seconds = (each for each in survey.ordered(small, still_failing) if not overlap(start + each))
            kept = max(0.0, survey.left / self._budget / 3)
            if found := self._first((start + each for each in seconds), kept, still_failing[0]):
                return found
        slips = [each for each in survey.ordered(small, survey.failing[:1]) if each[0].rank == 1]
        pairs = (
            one + other for one, other in combinations(slips[:_MOST_PAIRED], 2) if not overlap(one + other)
        )
        return self._first(pairs, 0)

    def _best_starts(self) -> list[tuple[Edits, list[Case]]]:
        """Each with the cases that still fail."""
        survey, found = self.survey, []
        starts = (each for each in self._starts if each[0].rank <= _HIGHEST_IN_A_PAIR)
        floor = survey.left // 2
        for start in islice(sorted(starts, key=lambda each: each[0].rank), 8 * _MOST_STARTS):
            if survey.left > floor and survey.first_failing(start, survey.passing) is None:
                others = (each for each in survey.cases if each not in survey.passing)
                if still := [each for each in others if survey.first_failing(start, [each])]:
                    found.append((start, sorted(still, key=lambda case: case.input_size)))
        return sorted(found, key=lambda each: len(each[1]))[:_MOST_STARTS]
