"""Wrong outputs, laid out for the search for patterns."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from msgspec import Struct

from grader.values.array_type import Array
from grader.values.arrays.compare import compare
from grader.values.arrays.model import ArrayCase, Expected
from grader.values.outcome import Outcome

# With fewer different values than this, almost any pattern can fit by chance.
VARIETY = 4


class Sample(Struct, frozen=True):
    """One output of one call, where it is wrong."""

    case: ArrayCase
    name: str
    answer: Mapping[str, Expected]
    yours: Array
    wrong: Array | None
    """None if the shape is wrong."""
    given: Array | None
    """What the array held before the call, if it is an input too."""
    unwritten: Array | None
    wrong_outputs: tuple[str, ...]
    """All that are wrong in the call."""

    @property
    def expected(self) -> Expected:
        return self.answer[self.name]

    @property
    def is_picture(self) -> bool:
        return self.case.is_picture(self.expected.value)

    def pairs(self) -> tuple[Array, Array]:
        """The values that are wrong, and what they should be."""
        return self.yours[self.wrong].astype(np.float64), self.expected.value[self.wrong].astype(np.float64)


Samples = Sequence[Sample]


def samples_by_output(outcomes: Mapping[ArrayCase, Sequence[Outcome | None]]) -> dict[str, list[Sample]]:
    """Faults give no samples, nor do outputs of which the gold is only an example."""
    samples = defaultdict(list)
    for case, calls in outcomes.items():
        outputs = next((each.outputs for each in calls if each and not each.fault), None)
        if outputs is None or not (mismatch := compare(case, outputs)) or mismatch.objection:
            continue
        names = tuple(
            each
            for each in mismatch.answer
            if each in mismatch.misshapen or np.any(mismatch.wrong.get(each, False))
        )
        for name in names:
            if not mismatch.answer[name].is_example:
                wrong = mismatch.wrong.get(name)
                given, filler = case.arguments.get(name), unwritten(calls, name)
                samples[name].append(
                    Sample(case, name, mismatch.answer, outputs[name], wrong, given, filler, names)
                )
    return samples


def is_varied(arrays: Iterable[Array]) -> bool:
    seen: set[float] = set()
    for array in arrays:
        seen.update(array.ravel()[:: max(array.size // 2000, 1)].tolist())
        if len(seen) >= VARIETY:
            return True
    return False


def steady_outputs(outcomes: Sequence[Outcome]) -> dict[str, Array] | None:
    masks = {name: unwritten(outcomes, name) for name in outcomes[0].outputs}
    first, *others = (
        {name: _zeroed(array, masks[name]) for name, array in each.outputs.items()} for each in outcomes
    )
    is_steady = all(
        np.array_equal(first[name], each[name], equal_nan=True) for each in others for name in first
    )
    return first if is_steady else None


def unwritten(outcomes: Sequence[Outcome | None], name: str) -> Array | None:
    """A mask of the values that held the filler after every call. None unless two fillers were tried."""
    filled = [(each.outputs[name], each.poison) for each in outcomes if each and name in each.outputs]
    if len({poison for _, poison in filled} - {None}) < 2:
        return None
    masks = [
        array == np.full(array.itemsize, poison, np.uint8).view(array.dtype)[0] for array, poison in filled
    ]
    return np.asarray(np.logical_and.reduce(masks))


def _zeroed(array: Array, mask: Array | None) -> Array:
    """What C leaves unwritten, Python leaves at the zero that its array began with."""
    return array if mask is None or not mask.any() else np.where(mask, 0, array)
