"""Finding the pairs that share rare traits. Each work is scored only against the few closest to it."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from grader.similarity.model import Pair, Work
from grader.similarity.profiles import Traits
from grader.similarity.reading.traits import KIND_SHIFT, KINDS, RUN, STRUCTURE
from grader.similarity.score import LISTED, Numbers, scores, with_wrong_answers

CLOSEST = 20
"""How many others each submission is scored against."""
_POSTINGS = 30_000
_RARE_SHARE = 0.02


class Ranking:
    """Of works in one language. A trait that two have weighs 1, and one that most have weighs nothing."""

    def __init__(self, works: Sequence[Work], traits: Sequence[Traits]) -> None:
        self._works = works
        self._owners = np.unique([each.owner for each in works], return_inverse=True)[1]
        self._class_size = int(self._owners.max()) + 1
        self._is_earlier = np.array([each.is_earlier for each in works])
        self._traits, self._counts = np.unique(np.concatenate(traits), return_counts=True)
        self._kinds = (self._traits >> KIND_SHIFT).astype(np.uint8)
        self._own = [np.searchsorted(self._traits, each).astype(np.int32) for each in traits]
        holders = np.repeat(np.arange(len(works), dtype=np.int32), [len(each) for each in traits])
        self._holders = holders[np.argsort(np.concatenate(self._own))]
        self._starts = np.cumsum(self._counts) - self._counts
        self._weights = self._rarity(range(len(works)))
        self._weights[self._rarity(np.flatnonzero(~self._is_earlier).tolist()) == 0] = 0
        self._totals = np.array([self._by_kind(each) for each in self._own])
        self._sizes = np.array([self._structure_in(each) for each in self._own])
        made = {(each.owner, key) for each in works for key in each.wrong_answers}
        self._makers = Counter(key for _, key in made)
        self._few = max(2, _RARE_SHARE * len({each.owner for each in works if not each.is_earlier}))

    def weights_of(self, traits: Traits) -> dict[int, float]:
        weights = self._weights[np.searchsorted(self._traits, traits)]
        return dict(zip(traits.tolist(), weights.tolist(), strict=True))

    @property
    def too_short(self) -> int:
        """How many of this term's works have so little of their own that even a copy would not be listed."""
        own = scores(self._totals, self._totals[:, STRUCTURE], np.sign(self._sizes), self._class_size)
        return int(np.count_nonzero(own[~self._is_earlier] < LISTED))

    def pairs(self) -> Iterator[Pair]:
        seen, is_held = set[tuple[int, int]](), np.zeros(len(self._traits), bool)
        for one, own in enumerate(self._own):
            others = [each for each in self._closest(one) if (each, one) not in seen]
            seen.update((one, each) for each in others)
            is_held[own] = True
            shared = [self._own[each][is_held[self._own[each]]] for each in others]
            is_held[own] = False
            weights = np.array([self._by_kind(each) for each in shared]).reshape(-1, KINDS)
            sizes = np.array([self._structure_in(each) for each in shared])
            for other, score in zip(others, self._scores(one, others, weights, sizes).tolist(), strict=True):
                if (pair := self._pair(min(one, other), max(one, other), score)).score >= LISTED:
                    yield pair

    def _by_kind(self, traits: NDArray[np.int32]) -> Numbers:
        return np.bincount(self._kinds[traits], self._weights[traits], KINDS).astype(np.float64)

    def _structure_in(self, traits: NDArray[np.int32]) -> int:
        return int(np.count_nonzero(self._kinds[traits] == STRUCTURE))

    def _rarity(self, among: Sequence[int]) -> Numbers:
        """A team counts once."""
        teams: dict[int, list[NDArray[np.int32]]] = {}
        for each in among:
            teams.setdefault(self._owners[each], []).append(self._own[each])
        counts = np.zeros(len(self._traits))
        for team in teams.values():
            counts[np.concatenate(team)] += 1  # An index that is repeated is raised only once.
        others = max(len(teams) - 1, 2)
        weights: Numbers = 1 - np.log(np.maximum(counts - 1, 1)) / np.log(others)
        weights[counts > max(2, len(teams) / 2)] = 0
        return weights

    def _closest(self, one: int) -> list[int]:
        """Judged by its rarest traits, as the common ones cost the most to follow and say the least."""
        own, size = self._own[one], len(self._works)
        own = own[(self._counts[own] > 1) & (self._weights[own] > 0)]
        # Runs come last, as a heavy disguise leaves none.
        own = own[np.lexsort((self._counts[own], self._kinds[own] == RUN))]
        own = own[np.cumsum(self._counts[own]) <= _POSTINGS]
        counts = self._counts[own]
        places = np.repeat(self._starts[own] - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        slots = self._holders[places] * KINDS + np.repeat(self._kinds[own], counts)
        shared = np.bincount(slots, np.repeat(self._weights[own], counts), size * KINDS).astype(np.float64)
        at_best = self._scores(
            one, slice(None), shared.reshape(size, KINDS), np.minimum(self._sizes, self._sizes[one])
        )
        at_best[(self._owners == self._owners[one]) | (self._is_earlier & self._is_earlier[one])] = 0
        found = np.flatnonzero(at_best)
        return [int(each) for each in found[np.argsort(-at_best[found], kind="stable")[:CLOSEST]]]

    def _scores(self, one: int, others: list[int] | slice, shared: Numbers, sizes: Numbers) -> Numbers:
        """`sizes` count the traits of structure that each shares with `one`."""
        smaller = np.minimum(self._totals[others, STRUCTURE], self._totals[one, STRUCTURE])
        overlap = sizes / np.maximum(self._sizes[others], max(self._sizes[one], 1))
        return scores(shared, smaller, overlap, self._class_size)

    def _pair(self, one: int, other: int, score: float) -> Pair:
        a, b = self._works[one], self._works[other]
        keys = (key for key in a.wrong_answers if key in b.wrong_answers and self._makers[key] <= self._few)
        wrong = tuple(dict.fromkeys(a.wrong_answers[key] for key in keys))
        return Pair(a, b, with_wrong_answers(score, len(wrong)), wrong)
