"""Wrong outputs, laid out for the search for patterns."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from msgspec import Struct

from grader.arrays import Array
from grader.cases.model import Case, Expected
from grader.judge.compare import compare
from grader.judge.diagnosis.evidence import unwritten
from grader.runners.interface import Outcome


class Sample(Struct, frozen=True):
    """One output of one call, where it is wrong."""

    name: str
    answer: Mapping[str, Expected]
    yours: Array
    wrong: Array | None
    """None if the shape is wrong."""
    given: Array | None
    """What the array held before the call, if it is an input too."""
    unwritten: Array | None

    @property
    def expected(self) -> Expected:
        return self.answer[self.name]

    def pairs(self) -> tuple[Array, Array]:
        """The values that are wrong, and what they should be."""
        return self.yours[self.wrong].astype(np.float64), self.expected.value[self.wrong].astype(np.float64)


Samples = Sequence[Sample]


def samples_by_output(outcomes: Mapping[Case, Sequence[Outcome | None]]) -> dict[str, list[Sample]]:
    """Faults give no samples, nor do outputs of which the gold is only an example."""
    samples = defaultdict(list)
    for case, calls in outcomes.items():
        outputs = next((each.outputs for each in calls if each and not each.fault), None)
        if outputs is None or not (mismatch := compare(case, outputs)) or mismatch.objection:
            continue
        for name, expected in mismatch.answer.items():
            wrong = mismatch.wrong.get(name)
            is_wrong = name in mismatch.misshapen or (wrong is not None and wrong.any())
            if is_wrong and not expected.is_example:
                given, filler = case.arguments.get(name), unwritten(calls, name)
                samples[name].append(Sample(name, mismatch.answer, outputs[name], wrong, given, filler))
    return samples
