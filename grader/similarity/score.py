"""How alike two works are, from the weight of the traits that they share."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from grader.similarity.reading.traits import RUN, STRUCTURE, WORDING

Numbers: TypeAlias = NDArray[np.float64]

LISTED, STANDS_OUT = 0.2, 0.5
_COMMON_WEIGHT, _CHANCE = 2, 1
_RUN_WEIGHT, _WORDING_WEIGHT, _MOST_WORDING = 0.4, 2, 20
"""Runs overlap, so each says less than a name. One long comment, pasted by both, must not decide."""
_HALF_TRUSTED = 28
_ENOUGH = 50
"""Less evidence never stands out: a sort of ten lines may have 40, and two may well write the same one."""
_SMALL_CLASS = 12
"""In a smaller one, what only two have may yet be ordinary."""
_WRONG_ANSWER_ODDS, _MOST_WRONG_ANSWERS = 1.5, 2


def scores(shared: Numbers, smaller: Numbers, overlap: Numbers, class_size: int) -> Numbers:
    """How much of the smaller work's structure is in the other, times the trust that all traits earn.

    For each pair, `shared` has a weight for each kind of trait, and `smaller` the weight of the smaller
    structure. `overlap` is the share of all structure, even the commonest, which decides where none is rare.
    """
    share = (shared[:, STRUCTURE] + _COMMON_WEIGHT * overlap) / (smaller + _COMMON_WEIGHT + _CHANCE)
    wording = np.minimum(_WORDING_WEIGHT * shared[:, WORDING], _MOST_WORDING)
    evidence = shared[:, STRUCTURE] + _RUN_WEIGHT * shared[:, RUN] + wording
    evidence *= min(np.log1p(class_size) / np.log1p(_SMALL_CLASS), 1)
    return np.minimum(
        share * evidence / (evidence + _HALF_TRUSTED), STANDS_OUT * (1 + evidence / _ENOUGH) / 2
    )


def with_wrong_answers(score: float, count: int) -> float:
    odds = _WRONG_ANSWER_ODDS ** min(count, _MOST_WRONG_ANSWERS)
    return odds * score / (odds * score + 1 - score)
