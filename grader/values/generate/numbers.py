"""Numbers like a teacher's: small, like the examples', or beside one that the reference mentions."""

from collections.abc import Sequence

from grader.values.generate.chance import Chance

_RANGES = {
    "tiny": (0, 3),
    "digits": (0, 9),
    "small": (1, 12),
    "teens": (0, 20),
    "signed": (-9, 9),
    "negative": (-9, -1),
    "wide": (1, 100),
    "large": (100, 2500),
}
_ORDINARY_SCALES = {"small": 5, "wide": 2, "mentioned": 2, "large": 1}
_EDGE_SCALES = {"tiny": 5, "digits": 5, "teens": 3, "signed": 4, "negative": 1, "wide": 2, "large": 1}


class Numbers:
    """The numbers of one case share a scale, so that they meet and repeat."""

    def __init__(self, chance: Chance, mentioned: Sequence[float], *, at_edges: bool) -> None:
        self._chance, self._at_edges = chance, at_edges
        self._mentioned = [each for each in mentioned if abs(each) > 2 or each != int(each)]
        self._scale = chance.weighted(_EDGE_SCALES | {"mentioned": 6} if at_edges else _ORDINARY_SCALES)
        self._is_mixed = chance.happens(0.3)
        self._follows_examples = chance.happens(0.4 if at_edges else 0.8)
        self.met: list[float] = []
        """The numbers and lengths of this case so far."""

    def whole(self, bounds: tuple[int, int] | None, samples: Sequence[float]) -> int:
        value = self._again(bounds) if self._at_edges and self._chance.happens(0.25) else None
        if value is None or value != int(value):
            value = self._within(*bounds) if bounds else self._free(samples)
        self.met.append(int(value))
        return int(value)

    def real(self, bounds: tuple[float, float] | None, samples: Sequence[float]) -> float:
        chance = self._chance
        value = self._again(bounds) if self._at_edges and chance.happens(0.2) else None
        if value is None and bounds:
            low, high = bounds
            digits = next((at for at in range(2, 300) if (high - low) * 10**at >= 50), 300)
            value = min(max(round(chance.real(low, high), digits), low), high)
            if self._at_edges and chance.happens(0.25):
                value = chance.pick(
                    [each for each in (low, high, 0, *self._mentioned) if low <= each <= high]
                )
        elif value is None:
            value = self._free_real(samples)
        self.met.append(value)
        return float(value)

    def _again(self, bounds: tuple[float, float] | None) -> float | None:
        """One that this case has met: the first, the last or any, or now and then its neighbour."""
        if not self.met:
            return None
        value = self._chance.pick([self.met[0], self.met[-1], self._chance.pick(self.met)])
        value += self._chance.weighted({0: 6, -1: 1, 1: 1}) if value == int(value) and value > 0 else 0
        return value if not bounds or bounds[0] <= value <= bounds[1] else None

    def _within(self, low: int, high: int) -> int:
        if self._at_edges and self._chance.happens(0.35):
            near = [low, low, low + 1, high - 1, high, high, 0, 1, -1, int(self._near_mentioned())]
            return self._chance.pick([each for each in near if low <= each <= high])
        if high - low > 1000 and self._chance.happens(0.5):  # Or every number would have as many digits.
            start = min(max(low, 0), high)
            return self._chance.between(
                start, min(high, start + 10 ** self._chance.between(1, len(str(high))))
            )
        return self._chance.between(low, high)

    def _free(self, samples: Sequence[float]) -> int:
        chance, scale = self._chance, self._scale
        if samples and self._follows_examples:
            low, high = int(min(samples)), int(max(samples))
            reach = max(3, (high - low) // 4, abs(high) // 10)
            return chance.between(max(low - reach, min(low, 1)) if low >= 0 else low - reach, high + reach)
        if self._is_mixed:
            scale = chance.pick([scale, "small", "tiny" if self._at_edges else "small"])
        if scale == "mentioned" and self._mentioned:
            return int(self._near_mentioned())
        return chance.between(*_RANGES.get(scale, _RANGES["small"]))

    def _near_mentioned(self) -> float:
        """At one or beside it, a multiple of it, or between two."""
        chance = self._chance
        one, other = (chance.pick(self._mentioned or [0]) for _ in range(2))
        way = chance.weighted(
            {"at": 5, "times": 2, "between": 2} if self._at_edges else {"between": 3, "times": 1}
        )
        if way == "at":
            return one + chance.weighted({0: 2, -1: 1, 1: 1})
        if way == "times":
            return one * chance.pick([other if abs(one * other) < 1000 else 1, chance.between(2, 20)])
        return chance.between(int(min(one, other)), int(max(one, other))) if one != other else one + 2

    def _free_real(self, samples: Sequence[float]) -> float:
        chance = self._chance
        if self._scale == "mentioned" and self._mentioned and self._at_edges:
            return round(chance.pick(self._mentioned) + chance.pick([0, 0, -0.1, 0.1, -0.5, 0.5]), 12)
        if samples and self._follows_examples and 0 < (largest := max(map(abs, samples))) < 2:
            return float(f"{chance.real(min(*samples, largest / 4), max(*samples, largest / 4)):.2g}")
        if chance.happens(0.15):
            return chance.pick([0.1, 0.01, 0.5, 0.25, 0.75])
        return round(self._free(samples) + chance.pick([0, 0.5, 0.25, chance.between(1, 9) / 10]), 2)
