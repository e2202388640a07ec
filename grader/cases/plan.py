"""The order of calls."""

import random
from collections.abc import Iterable

from grader.values.model import LARGE, Call, Case


def plan_calls(cases: Iterable[Case], seed: int) -> list[Call]:
    """Every case, mostly more than once, shuffled across functions.

    Hidden calls come last, so that nothing shown to a student can depend on a hidden input.
    Large calls follow small ones, so that an endless loop meets a short time limit first.
    """
    calls = [Call(case, repeat) for case in cases for repeat in range(case.repeats)]
    public, hidden = ([call for call in calls if call.case.hidden == kind] for kind in (False, True))
    # Shuffled apart, so that the public order is the same where the hidden cases are absent.
    for phase in (public, hidden):
        random.Random(seed).shuffle(phase)
        phase.sort(key=lambda call: call.case.size > LARGE)
    return public + hidden
