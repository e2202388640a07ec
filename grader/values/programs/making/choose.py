"""From many drawn inputs, the few that make a group: every listed value, order, boundary and branch."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import islice

from msgspec import Struct

from grader.errors import RubricError
from grader.rubric.model import Function
from grader.values.programs.making.dealer import Dealer, Hand
from grader.values.programs.making.oracle import SPENT, Oracle
from grader.values.programs.making.traits import named_traits, numbers_of, own_traits, relation_traits
from grader.values.programs.model import RUN, Given, ProgramCase, Ran

ORDINARY_CASES, LEAST_EDGE_CASES, MOST_FOR_TRAITS, MOST_HIDDEN = 6, 24, 90, 24
_POOL, _ATTEMPTS, _MORE_PROBED, _MOST_FOR_BRANCHES, _MOST_FAULTS = 1500, 30_000, 60, 24, 3


class Candidate(Struct, frozen=True, eq=False):
    hand: Hand
    given: Given
    label: str


class Chooser:
    def __init__(self, function: Function, dealer: Dealer, oracle: Oracle) -> None:
        self._function, self._dealer, self._oracle = function, dealer, oracle
        self._tried: dict[Candidate, tuple[Ran, set[str]] | None] = {}
        self._faults = 0
        self.why_none = "`where` rules out all that were drawn"

    def drawn(self, seed: str, attempts: int = _ATTEMPTS) -> Iterator[Candidate]:
        """Each different from the others. The reference has not seen them."""
        seen: set[object] = set()
        repeats = 0
        for attempt in range(attempts):
            if hand := self._dealer.drawn(f"{seed} {attempt}"):
                given, label = self._dealer.given(hand)
                repeats = repeats + 1 if given.identity in seen else 0
                if not repeats:
                    seen.add(given.identity)
                    yield Candidate(hand, given, label)
                elif repeats > 300:
                    return

    def ordinary(self, seed: str, taken: Set[object]) -> list[Candidate]:
        """A few plain ones, which a slip at an edge passes. Their answers differ, so that no stub does."""
        pool = list(islice(self.drawn(f"plain {seed}"), 100))
        usual = list(islice(filter(self._is_usable, pool), 2 * ORDINARY_CASES))
        pool.sort(key=lambda each: (each.given.identity in taken, _has_ties(each.hand)))
        usable = list(islice(filter(self._is_usable, pool), 4 * ORDINARY_CASES))
        if len({self._answer(each) for each in usable}) < 2:
            usable += islice(filter(self._is_usable, self.drawn(f"edge {seed}", _POOL)), _MORE_PROBED)
        turns: Counter[object] = Counter()
        ranks = {}
        for each in usable:
            ranks[each] = (self._result(each)[0].status != 0, turns[self._answer(each)])
            turns[self._answer(each)] += 1
        plain = _distinct(sorted(usable, key=ranks.__getitem__))[:ORDINARY_CASES]
        lacking = self._for_common_branches(usual, plain)
        return [*plain[: ORDINARY_CASES - len(lacking)], *lacking]

    def _for_common_branches(
        self, usual: Sequence[Candidate], chosen: Sequence[Candidate]
    ) -> list[Candidate]:
        """What a third of inputs do is no edge, even if it takes two equal numbers, as a search does."""
        sound = [each for each in usual if self._result(each)[0].status == 0]
        counts = Counter(branch for each in sound for branch in self._result(each)[1])
        common = {branch for branch, count in counts.items() if 3 * count >= len(usual)}
        return self._covering(sound, lambda each: self._result(each)[1] & common, chosen, ORDINARY_CASES // 2)

    def edges(self, seed: str, taken: Set[object], *, is_hidden: bool) -> list[Candidate]:
        """A hidden group is a sample of the same traits, with other values."""
        drawn = list(islice(self.drawn(f"edge {seed}"), _POOL // 4 if is_hidden else _POOL))
        fresh = [each for each in drawn if each.given.identity not in taken] or drawn
        pool = fresh if is_hidden else sorted(fresh, key=lambda each: each.given.nbytes)
        traits = {each: own_traits(each.hand, self._dealer.constants) for each in pool}
        named = [] if is_hidden else self._covering(pool, lambda each: named_traits(each.hand), [])
        chosen = [
            *named,
            *self._covering(fresh, lambda each: relation_traits(each.hand), named, MOST_FOR_TRAITS),
        ]
        most = MOST_HIDDEN if is_hidden else len(named) + max(MOST_FOR_TRAITS, len(chosen) + 10)
        chosen = chosen[: most // 2] if is_hidden else chosen
        chosen += self._covering(pool, traits.__getitem__, chosen, most - len(chosen))
        others = [each for each in fresh if each not in chosen]
        chosen += islice(
            filter(self._is_usable, others), max(LEAST_EDGE_CASES - len(chosen), 0 if is_hidden else 6)
        )
        if not is_hidden:
            probed = list(
                filter(self._is_usable, [each for each in others if each not in chosen][:_MORE_PROBED])
            )
            chosen += self._covering(probed, self._behaviour, chosen, _MOST_FOR_BRANCHES)
        return sorted(chosen, key=lambda each: (each.given.nbytes, each.label))

    def _covering(
        self,
        pool: Sequence[Candidate],
        traits_of: Callable[[Candidate], set[str]],
        chosen: Iterable[Candidate],
        most: int | None = None,
    ) -> list[Candidate]:
        """For each trait that none of `chosen` has, the first that has it and that the reference takes."""
        covered = set().union(*map(traits_of, chosen))
        added: list[Candidate] = []
        for each in pool:
            if most is not None and len(added) >= most:
                break
            if (new := traits_of(each) - covered) and self._is_usable(each):
                covered |= new
                added.append(each)
        return added

    def _is_usable(self, candidate: Candidate) -> bool:
        if candidate not in self._tried:
            self._tried[candidate] = None if self._is_hopeless else self._probed(candidate)
        return self._tried[candidate] is not None

    @property
    def _is_hopeless(self) -> bool:
        return self._faults >= _MOST_FAULTS or len(self._tried) > _POOL // 3

    def _probed(self, candidate: Candidate) -> tuple[Ran, set[str]] | None:
        question = ProgramCase(
            function=self._function.id, group="", label=candidate.label, hidden=True, given=candidate.given
        )
        outcome, branches = self._oracle.probe(self._function, question)
        if outcome.fault is None and SPENT not in branches:
            return outcome.outputs[RUN], branches
        if outcome.fault and outcome.fault.kind == "missing":  # Dropping the input would hide it.
            raise RubricError(self._oracle.path, None, f"the reference {outcome.fault.message}")
        self._faults += bool(outcome.fault and outcome.fault.kind == "time")
        what = outcome.fault.message if outcome.fault else "takes too long"
        self.why_none = f"the reference {what}, as on {candidate.label}"
        return None

    def _result(self, candidate: Candidate) -> tuple[Ran, set[str]]:
        result = self._tried[candidate]
        assert result, "only usable ones are looked at"
        return result

    def _answer(self, candidate: Candidate) -> object:
        ran = self._result(candidate)[0]
        return ran.output, ran.status, tuple(ran.files.items())

    def _behaviour(self, candidate: Candidate) -> set[str]:
        """Its branches, and the form of a short answer, which shows what a table or a library decided."""
        ran, branches = self._result(candidate)
        for value in candidate.hand.values.values():
            if isinstance(value, str | list):  # The answer may echo it.
                return branches | {f"status {ran.status}"}
        form = re.sub(rb"[1-9]\d*", b"1", ran.output[-200:])
        return branches | {f"status {ran.status}", *map(repr, form.split(b"\n"))}


def _has_ties(hand: Hand) -> bool:
    numbers = list(numbers_of(hand).values())
    return len(set(numbers)) < len(numbers)


def _distinct(candidates: Iterable[Candidate]) -> list[Candidate]:
    return list({each.given.identity: each for each in candidates}.values())
