"""General shapes of a wrong output. Each must hold in every case where that output is wrong.

A pattern takes those cases' samples, and gives the words that follow the output's name, or "".
"""

import itertools
from collections.abc import Callable

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.compare import compared_values, wrong_values
from grader.values.arrays.diagnosis.border import border_place
from grader.values.arrays.diagnosis.samples import VARIETY, Sample, Samples, is_varied
from grader.values.arrays.diagnosis.square import square_part
from grader.values.arrays.model import Expected

_WAYS = ({-1: "up", 1: "down"}, {-1: "left", 1: "right"})


def patterns_of(samples: Samples) -> str:
    """The first that fits."""
    if any(each.wrong is None for each in samples):
        return transposed(samples)
    kinds = (
        square_part,
        unwritten,
        untouched,
        swapped,
        copied,
        negated,
        transposed,
        moved,
        mask,
        rounded,
        scaled,
        off_by_one,
        wrapped,
        not_clamped,
    )
    with np.errstate(all="ignore"):
        return next(filter(None, (pattern(samples) for pattern in kinds)), "") or at_border(samples)


def unwritten(samples: Samples) -> str:
    if any(each.unwritten is None or not each.unwritten[each.wrong].all() for each in samples):
        return ""
    if all(np.all(each.unwritten) for each in samples):
        return "is never written. Store each value in that output."
    place = border_place(samples)
    return f"is never written {place or 'in some places'}. Check that every loop and branch stores a value."


def untouched(samples: Samples) -> str:
    if all(each.given is not None and np.array_equal(each.yours, each.given) for each in samples):
        return "comes back unchanged. Store the new values in it; in Python you may return them instead."
    if is_varied(each.pairs()[1] for each in samples) and not any(each.yours.any() for each in samples):
        return "is all zeros. Check that it is filled in, and that no division rounds it down to 0."
    return ""


def swapped(samples: Samples) -> str:
    if not is_varied(each.yours for each in samples):
        return ""
    for other in samples[0].answer:
        if all(_fits(each.answer[other], each.yours) for each in samples):
            # Unless the other has lost what is its own, this is a copy and no swap.
            is_swap = all(other in each.wrong_outputs for each in samples)
            advice = "Check the order of the outputs." if is_swap else "Check which value you store in it."
            return f"holds what belongs in `{other}`. {advice}"
    if _right_after(samples, lambda each: each.yours[..., ::-1] if each.yours.ndim == 3 else each.yours):
        return "has its channels in reverse order."
    return ""


def copied(samples: Samples) -> str:
    if sum(each.yours.size for each in samples) < VARIETY**2 or not is_varied(each.yours for each in samples):
        return ""
    for name in samples[0].case.arguments:
        if all(each.yours.ndim and np.array_equal(each.yours, each.case.arguments[name]) for each in samples):
            return f"is a copy of the input `{name}`. Check which value you store in it."
    return ""


def mask(samples: Samples) -> str:
    """For an output that only says yes or no."""
    if (marks := _marks(samples)) is None:
        return ""
    if all(np.isin(each.yours, marks).all() for each in samples):
        if all(np.all(each.wrong) for each in samples):
            return f"has {marks[0]} and {marks[1]} the wrong way round. Check your comparison."
        yours = np.concatenate([each.pairs()[0] for each in samples])
        if len(yours) >= 2 * VARIETY and (yours == yours[0]).all():
            how_many = "many" if yours[0] == marks[1] else "few"
            return f"has {marks[1]} in too {how_many} places. Check the test that decides each place."
    return ""


def _marks(samples: Samples) -> list[int] | None:
    """Its two values, if it has no others."""
    top = max(each.expected.value.max(initial=0) for each in samples)
    is_mask = top and all(
        each.yours.ndim and np.isin(each.expected.value, (0, top)).all() for each in samples
    )
    return [0, int(top)] if is_mask and top in (1, 255) else None


def negated(samples: Samples) -> str:
    fits = _right_after(samples, lambda each: -each.yours.astype(np.float64))
    return "has the wrong sign throughout. Check the order of each subtraction." if fits else ""


def transposed(samples: Samples) -> str:
    if any(min(each.yours.ndim, each.expected.value.ndim) < 2 for each in samples):
        return ""
    if any(each.yours.size != each.expected.value.size for each in samples):
        return ""

    def turned(sample: Sample) -> Array:
        """A flat buffer has the right shape whichever way it was filled, so go by the order of values."""
        height, width, *rest = sample.expected.value.shape
        return sample.yours.reshape(width, height, *rest).swapaxes(0, 1)

    fits = _right_after(samples, turned)
    return (
        "is transposed: its rows are the expected columns. An index is `[y, x]`, or `y * width + x`."
        if fits
        else ""
    )


def moved(samples: Samples) -> str:
    depth = min(2, *(each.yours.ndim for each in samples))
    for steps in itertools.product((0, -1, 1), repeat=depth):
        if any(steps) and _is_moved(samples, steps):
            ways = _WAYS[-depth:]
            way = " and ".join(names[step] for names, step in zip(ways, steps, strict=True) if step)
            unit = "pixel" if samples[0].is_picture else "place"
            return f"is moved {way} by one {unit}. Check each index's offset."
    return ""


def off_by_one(samples: Samples) -> str:
    if samples[0].expected.value.dtype.kind == "f" or _marks(samples):
        return ""
    errors = np.concatenate([np.subtract(*each.pairs()) for each in samples])
    if not (abs(errors) == 1).all() or not is_varied(each.pairs()[1] for each in samples):
        return ""
    way = "too high" if (errors > 0).all() else "too low" if (errors < 0).all() else "off"
    return f"is 1 {way} wherever it is wrong. Check how each division rounds, and each constant."


def rounded(samples: Samples) -> str:
    if samples[0].expected.value.dtype.kind != "f" or not is_varied(each.pairs()[0] for each in samples):
        return ""
    yours, expected = map(np.concatenate, zip(*(each.pairs() for each in samples), strict=True))
    fits = (yours % 1 == 0).all() and (abs(yours - expected) < 1).all()
    return "loses its fraction. Look for rounding, an `int`, or a division of whole numbers." if fits else ""


def scaled(samples: Samples) -> str:
    """The factor may differ from one call to the next, as a wrong sum does."""
    if samples[0].expected.value.dtype.kind != "f" or not is_varied(each.yours for each in samples):
        return ""
    for each in samples:
        total = float(abs(each.expected.value).sum())
        factor = float(abs(each.yours).sum()) / total if total else 0.0
        if not factor or not _fits(each.expected, each.yours / factor):
            return ""
    return "has the right proportions, but the wrong size. Check what you multiply or divide it all by."


def wrapped(samples: Samples) -> str:
    yours, expected = map(np.concatenate, zip(*(each.pairs() for each in samples), strict=True))
    for bits in (8, 16):
        span = 2**bits
        narrow = -span // 2 <= yours.min() and yours.max() < span
        beyond = (expected < 0) | (expected >= span) | (yours < 0)
        if narrow and beyond.all() and not ((yours - expected) % span).any() and is_varied([yours]):
            return f"wraps round at {bits} bits. Work it out in a wider, signed type."
    return ""


def not_clamped(samples: Samples) -> str:
    """What overshoots one end of a byte by a little comes in near the other."""
    if samples[0].expected.value.dtype != np.uint8:
        return ""
    yours, expected = map(np.concatenate, zip(*(each.pairs() for each in samples), strict=True))
    in_range = ((yours >= 0) & (yours <= 255)).all()
    if not (np.isin(expected, (0, 255)).all() and in_range and is_varied([yours])):
        return ""
    far = np.median(abs(yours - expected)) > 128
    return (
        "wraps round at 8 bits where it should stop at 0 or 255. Clamp it before you store it." if far else ""
    )


def at_border(samples: Samples) -> str:
    place = border_place(samples)
    return f"is wrong only {place}. Check each loop's bounds, and what is done at the edge." if place else ""


def _is_moved(samples: Samples, steps: tuple[int, ...]) -> bool:
    mended = []
    for sample in samples:
        axes, expected = tuple(range(len(steps))), sample.expected
        back = tuple(-step for step in steps)
        # Leave out what comes from outside the array, or from a place that is not compared.
        known = np.zeros(sample.yours.shape, bool)
        known[tuple(slice(1, -1) if step else slice(None) for step in steps)] = True
        if (compared := compared_values(expected)) is not None:
            known &= np.roll(compared, back, axes)
        if (wrong_values(expected, np.roll(sample.yours, back, axes)) & known).any():
            return False
        mended.append(expected.value[known & np.asarray(sample.wrong)])
    return is_varied(mended)


def _right_after(samples: Samples, change: Callable[[Sample], Array]) -> bool:
    return all(_fits(each.expected, change(each)) for each in samples) and is_varied(e.yours for e in samples)


def _fits(expected: Expected, values: Array) -> bool:
    return values.shape == expected.value.shape and not wrong_values(expected, values).any()
