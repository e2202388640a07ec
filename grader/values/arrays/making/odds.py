"""What a random result must be like: how often its values may take the higher of their two outcomes.

Values are sorted into bands by channel and by chance, and each band's count gets a least and a most. Within
one channel the values are independent even if a pixel's channels share their noise, so the Chernoff-Hoeffding
bound holds for each band. docs/reference/comparisons.md has the arithmetic.
"""

import math

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.model import Band, Odds

RISK = 1e-10
"""The most that right code risks in one call."""
SLACK = 0.01
"""How far a real chance may be from the formula's, as it is with noise in whole hundredths."""
BANDS_PER_CHANNEL = 4


def odds_of(low: Array, high: Array, chance: Array) -> Odds:
    if not ((chance >= 0) & (chance <= 1)).all():
        raise ValueError("`random` gives a chance that is not from 0 to 1")
    channel = np.arange(chance.shape[-1]) if chance.ndim == 3 else 0
    quarter = np.minimum((chance * BANDS_PER_CHANNEL).astype(int), BANDS_PER_CHANNEL - 1)
    labels = np.where(low == high, -1, channel * BANDS_PER_CHANNEL + quarter)
    used = np.unique(labels[labels >= 0])
    bands = []
    for label in used.tolist():
        chances = chance[labels == label]
        count, share = chances.size, float(chances.mean())
        least, most = count_limits(count, share, RISK / (2 * len(used)))
        bands.append(Band(label, label // BANDS_PER_CHANNEL, count, share, least, most))
    return Odds(high, labels.astype(np.min_scalar_type(-1 - labels.max(initial=0))), tuple(bands))


def count_limits(trials: int, share: float, risk: float) -> tuple[int, int]:
    """Successes fall below the first, or above the second, each with a probability under `risk`."""
    return trials - _most(trials, 1 - share + SLACK, risk), _most(trials, share + SLACK, risk)


def _most(trials: int, share: float, risk: float) -> int:
    """P(k or more successes) <= exp(-trials * divergence(k / trials, share)), even for unequal chances."""
    if share >= 1:
        return trials
    plausible, implausible = math.floor(trials * share), trials + 1
    while implausible - plausible > 1:
        middle = (plausible + implausible) // 2
        if trials * _divergence(middle / trials, share) > -math.log(risk):
            implausible = middle
        else:
            plausible = middle
    return plausible


def _divergence(seen: float, share: float) -> float:
    pairs = ((seen, share), (1 - seen, 1 - share))
    return sum(part * math.log(part / predicted) for part, predicted in pairs if part)


def sample(low: Array, high: Array, chance: Array) -> Array:
    """One right result, the same in every run."""
    return np.where(np.random.RandomState(0).uniform(size=chance.shape) < chance, high, low)
