"""The search for one function's repair: single edits, then several, each of which cures more cases."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, combinations, islice

from grader.repair.code import Code
from grader.repair.copies import Copy, Edits, overlap
from grader.repair.survey import Evidence, Survey
from grader.rubric.model import Function
from grader.values.model import Case

# Shares of the whole budget.
_FOR_PAIRS, _FOR_RIVALS, _FOR_MORE_STARTS = 0.3, 0.15, 0.6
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
        """Edits that cure the case that they were tried on first, and break none that passed."""
        self._tried: set[tuple[Edits, Case]] = set()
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
        small = [each for each in candidates if each[0].rank <= _HIGHEST_IN_A_PAIR]
        if self._copy.stock(list(chain(*wanted)), list(chain(*small))) and not survey.take():
            return None
        if self._evidence.most_edits == 1:
            return self._simplest(survey.ordered(candidates), 0)
        return self._simplest(survey.ordered(candidates), _FOR_PAIRS) or self._several(small)

    def _simplest(self, candidates: Sequence[Edits], kept: float) -> Edits | None:
        """A larger edit may only make up for a slip elsewhere, so smaller ones get their turn too."""
        found = self._first(candidates, max(kept, self.survey.left / self._budget / 2))
        if not found or not all(map(self._copy.holds, _rivals(found, candidates))):
            self._copy.complete()
        found = found or self._first(candidates, kept)
        floor = max(0.0, self.survey.left / self._budget - _FOR_RIVALS)
        while found:
            if not (rival := self._first(_rivals(found, candidates), floor)):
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
            if (edits, smallest) in self._tried or not self._copy.holds(edits):
                continue
            self._tried.add((edits, smallest))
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
                if failed not in survey.passing:
                    self._starts.append(edits)
        return None

    def _several(self, small: Sequence[Edits]) -> Edits | None:
        """Only the smallest slips are paired blindly, as neither of two may cure a case alone."""
        survey = self.survey
        firsts = survey.ordered(small, survey.failing[:1])
        if found := self._first(firsts, _FOR_PAIRS * 0.7):
            return found
        small = [each for each in small if each not in survey.harmful]
        # The smallest failing case may need two edits, and another only one.
        for case in survey.failing[1 :: max(1, len(survey.failing) // _MOST_STARTS)][:_MOST_STARTS]:
            if found := self._first(survey.ordered(small, [case]), _FOR_MORE_STARTS, case):
                return found
        if found := self._extended(small, survey.failing, self._evidence.most_edits - 1, survey.left // 5):
            return found
        slips = [
            each for each in firsts if len(each) == 1 and each[0].rank == 1 and each not in survey.harmful
        ]
        pairs = (
            one + other for one, other in combinations(slips[:_MOST_PAIRED], 2) if not overlap(one + other)
        )
        return self._first(pairs, 0)

    def _extended(
        self, small: Sequence[Edits], failing: Sequence[Case], more: int, floor: int
    ) -> Edits | None:
        """The best of the latest starts, which were to cure `failing`, with up to so many `more` edits."""
        survey = self.survey
        for start, still_failing in self._best_starts(failing):
            own_floor = floor + (survey.left - floor) // 4
            self._starts = []
            nexts = (each for each in survey.ordered(small, still_failing[:1]) if not overlap(start + each))
            found = self._first((start + each for each in nexts), own_floor / self._budget, still_failing[0])
            if not found and more > 1:
                found = self._extended(small, still_failing, more - 1, own_floor)
            if found:
                return found
        return None

    def _best_starts(self, failing: Sequence[Case]) -> list[tuple[Edits, list[Case]]]:
        """Those that cure most of these cases and break no other, each with the cases that still fail."""
        survey, found = self.survey, {}
        starts = (
            each
            for each in dict.fromkeys(self._starts)
            if max(edit.rank for edit in each) <= _HIGHEST_IN_A_PAIR
        )
        floor = survey.left // 2
        for start in islice(sorted(starts, key=lambda each: each[-1].weight), 16 * _MOST_STARTS):
            right = (each for each in (*survey.passing, *survey.failing) if each not in failing)
            if survey.left > floor and survey.first_failing(start, right) is None:
                still = [each for each in failing if survey.first_failing(start, [each])]
                if 0 < len(still) < len(failing):
                    found[start] = still
        return sorted(found.items(), key=lambda each: len(each[1]))[:_MOST_STARTS]


def _rivals(found: Edits, candidates: Sequence[Edits]) -> list[Edits]:
    return [each for each in candidates if each[0].weight < found[0].weight and each[0].line != found[0].line]
