"""Scoring pairs by the rare traits that they share. The time grows with the class, not with its square."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from grader.similarity.model import Pair, Work
from grader.similarity.profiles import Traits

LISTED, STANDS_OUT = 0.2, 0.5
CLOSEST = 20
"""How many others each submission is scored against."""
_CHANCE = 10
"""The weight that any two solutions may share."""
_SHORT, _TRUST_SCALE = 35, 30
"""A sort or a search of ten lines weighs about 40, and two students may well write the same one."""
_POSTINGS = 30_000
_WRONG_ANSWER_ODDS, _MOST_WRONG_ANSWERS, _RARE_SHARE = 1.5, 2, 0.02


class Ranking:
    """Of works in one language. A trait that two have weighs 1, and one that most have weighs nothing."""

    def __init__(self, works: Sequence[Work], traits: Sequence[Traits]) -> None:
        self._works = works
        self._owners = np.unique([each.owner for each in works], return_inverse=True)[1]
        self._is_earlier = np.array([each.is_earlier for each in works])
        sizes = [len(each) for each in traits]
        self._traits, numbers = np.unique(np.concatenate(traits), return_inverse=True)
        self._own = np.split(numbers, np.cumsum(sizes)[:-1])
        self._holders = np.repeat(np.arange(len(works), dtype=np.int32), sizes)[np.argsort(numbers)]
        self._counts = np.bincount(numbers, minlength=len(self._traits))
        self._starts = np.cumsum(self._counts) - self._counts
        self._weights = self._rarity(range(len(works)))
        self._weights[self._rarity(np.flatnonzero(~self._is_earlier).tolist()) == 0] = 0
        self._totals = np.array([self._weights[each].sum() for each in self._own])
        # The ordinary parts of a copy add to the evidence too, as long as they are not most of it.
        lengths = np.minimum((self._totals + sizes) / 2, 1.5 * self._totals)
        self._trust = 1 - np.exp(np.minimum(_SHORT - lengths, 0) / _TRUST_SCALE)
        made = {(each.owner, key) for each in works for key in each.wrong_answers}
        self._makers = Counter(key for _, key in made)
        self._few = max(2, _RARE_SHARE * len({each.owner for each in works if not each.is_earlier}))

    def weights_of(self, traits: Traits) -> dict[int, float]:
        weights = self._weights[np.searchsorted(self._traits, traits)]
        return dict(zip(traits.tolist(), weights.tolist(), strict=True))

    @property
    def too_short(self) -> int:
        """How many of this term's works have so little of their own that even a copy would not be listed."""
        present = np.flatnonzero(~self._is_earlier).tolist()
        return sum(self._score(each, each, self._totals[each]) < LISTED for each in present)

    def pairs(self) -> Iterator[Pair]:
        seen, weights = set(), np.zeros_like(self._weights)
        for one in np.flatnonzero(self._trust).tolist():
            weights[self._own[one]] = self._weights[self._own[one]]
            for other in self._closest(one):
                if (key := (min(one, other), max(one, other))) not in seen:
                    seen.add(key)
                    pair = self._pair(*key, weights[self._own[other]].sum())
                    if pair.score >= LISTED:
                        yield pair
            weights[self._own[one]] = 0

    def _rarity(self, among: Sequence[int]) -> NDArray[np.float64]:
        """A team counts once."""
        teams: dict[int, list[NDArray[np.intp]]] = {}
        for each in among:
            teams.setdefault(self._owners[each], []).append(self._own[each])
        counts = np.zeros(len(self._traits))
        for team in teams.values():
            counts[np.concatenate(team)] += 1  # An index that is repeated is raised only once.
        others = max(len(teams) - 1, 2)
        weights: NDArray[np.float64] = 1 - np.log(np.maximum(counts - 1, 1)) / np.log(others)
        weights[counts > max(2, len(teams) / 2)] = 0
        return weights

    def _closest(self, one: int) -> list[int]:
        """Judged by its rarest traits, as the common ones cost the most to follow and say the least."""
        own = self._own[one]
        own = own[(self._counts[own] > 1) & (self._weights[own] > 0)]
        own = own[np.argsort(self._counts[own], kind="stable")]
        own = own[np.cumsum(self._counts[own]) <= _POSTINGS]
        counts = self._counts[own]
        places = np.repeat(self._starts[own] - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        shared = np.bincount(self._holders[places], np.repeat(self._weights[own], counts), len(self._works))
        shares = shared / (np.minimum(self._totals, self._totals[one]) + _CHANCE)
        shares[(self._owners == self._owners[one]) | (self._is_earlier & self._is_earlier[one])] = 0
        found = np.flatnonzero(shares * self._trust)
        return [int(each) for each in found[np.argsort(-shares[found], kind="stable")[:CLOSEST]]]

    def _score(self, one: int, other: int, shared: float) -> float:
        """The share of the smaller work that is in the other, lessened where it is too short to trust."""
        share = max(shared - _CHANCE, 0) / max(self._totals[[one, other]].min(), _CHANCE)
        return float(share * self._trust[[one, other]].min())

    def _pair(self, one: int, other: int, shared: float) -> Pair:
        a, b = self._works[one], self._works[other]
        score = self._score(one, other, shared)
        keys = (key for key in a.wrong_answers if key in b.wrong_answers and self._makers[key] <= self._few)
        wrong = tuple(dict.fromkeys(a.wrong_answers[key] for key in keys))
        odds = _WRONG_ANSWER_ODDS ** min(len(wrong), _MOST_WRONG_ANSWERS)
        return Pair(a, b, odds * score / (odds * score + 1 - score), wrong)
