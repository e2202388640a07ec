"""Comparing a class: submissions go in, and pairs come out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from msgspec.structs import replace

from grader.similarity.model import Pair, Work
from grader.similarity.profiles import Profile, Profiler
from grader.similarity.ranking import Ranking


class Comparison:
    def __init__(self, works: Sequence[Work], profiler: Profiler) -> None:
        self._sharing: defaultdict[tuple[str, str], list[Work]] = defaultdict(list)
        for work in works:
            self._sharing[work.owner, work.version].append(work)
        loaded = ((first, first.load()) for first, *_ in self._sharing.values())
        profiled = [(work, profiler.profile(submission)) for work, submission in loaded if submission]
        self._profiles = {work.id: profile for work, profile in profiled}
        self._rankings: dict[bool, Ranking] = {}
        for is_python in sorted({profile.is_python for _, profile in profiled}):
            alike = [(work, profile.traits) for work, profile in profiled if profile.is_python == is_python]
            self._rankings[is_python] = Ranking([each[0] for each in alike], [each[1] for each in alike])
        found = (pair for each in self._rankings.values() for pair in each.pairs())
        self.pairs = sorted(found, key=lambda pair: (-pair.score, pair.a.id, pair.b.id))
        """The most alike first. Of a team that handed in one submission, only the first member is named."""
        self.compared = sum(not work.is_earlier for work, _ in profiled)
        self.earlier = len(profiled) - self.compared
        self.too_short = sum(each.too_short for each in self._rankings.values())
        self.unread = [(work, path) for work, profile in profiled for path in profile.unread]

    def team_of(self, work: Work) -> list[Work]:
        """All who handed in this submission together."""
        return self._sharing[work.owner, work.version]

    def pairs_of_students(self) -> Iterator[Pair]:
        for pair in self.pairs:
            for a, b in product(self.team_of(pair.a), self.team_of(pair.b)):
                yield replace(pair, a=a, b=b)

    def profile_of(self, work: Work) -> Profile:
        return self._profiles[work.id]

    def weights_of(self, work: Work) -> dict[int, float]:
        profile = self._profiles[work.id]
        return self._rankings[profile.is_python].weights_of(profile.traits)
