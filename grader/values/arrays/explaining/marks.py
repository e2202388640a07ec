"""Marks of outputs. One mistake leaves one mark, whether in C or in Python, and in whichever numeric type."""

import hashlib
from collections.abc import Callable, Mapping

import numpy as np
from msgspec.structs import replace

from grader.values.array_type import Array
from grader.values.arrays.compare import ArrayMismatch, compared_values
from grader.values.arrays.explaining.likeness import is_alike, likeness_of, middle_of, spread, typical_error
from grader.values.arrays.model import ArrayCase, Expected
from grader.values.model import LARGE, Mark

_SAMPLES = 8
_MOST_VALUES_KEPT = 20_000
# A sketch tells nothing unless the mistake lies this many times the slack from the gold.
_CLEAR_OF_SLACK = 4
_FAR_NEARER = 2


def mark_of(case: ArrayCase, outputs: Mapping[str, Array]) -> Mark:
    """Ignored values are left out, and the others are taken as the declared type would hold them."""
    answer = case.answers[0]
    arrays = [_held(expected, outputs[name]) for name, expected in answer.items()]
    if all(map(np.array_equal, arrays, (_held(each, each.value) for each in answer.values()))):
        # Only what the type cannot hold is wrong, so that is what tells one such mistake from another.
        arrays = [_masked(each, _stored(outputs[name], np.float32)) for name, each in answer.items()]
    digest = hashlib.sha256(repr([array.shape for array in arrays]).encode())
    for array in arrays:
        digest.update(np.ascontiguousarray(array, array.dtype.newbyteorder("<")).reshape(-1).view("u1").data)
    return Mark(digest.hexdigest()[:16])


def parts(case: ArrayCase) -> dict[str, ArrayCase]:
    names = case.answers[0]
    if len(names) == 1:
        return {}
    return {name: replace(case, answers=tuple({name: each[name]} for each in case.answers)) for name in names}


def mistake_mark(case: ArrayCase, outputs: Mapping[str, Array], *, for_credit: bool) -> Mark:
    mark = replace(
        mark_of(case, outputs), sketch=_sketch_of(case, outputs), likeness=_likeness_of(case, outputs)
    )
    # A digest serves for a large case, unless rounding may differ. Copies, as a buffer may be used again.
    is_kept = for_credit and (mark.sketch or case.size <= _MOST_VALUES_KEPT)
    return replace(mark, outputs={name: each.copy() for name, each in outputs.items()}) if is_kept else mark


def _sketch_of(case: ArrayCase, outputs: Mapping[str, Array]) -> bytes:
    """The largest and the mean error, a few places, and the error at each. Empty where digests will do."""
    slack = _slack(case)
    if not slack or (errors := _errors(case, outputs)) is None:
        return b""
    wrong = np.flatnonzero(abs(errors) > slack)
    places = np.concatenate([spread(wrong, _SAMPLES), spread(np.arange(errors.size), _SAMPLES)])
    return np.concatenate([_extent(errors), places, errors[places]]).astype("<f8").tobytes()


def _likeness_of(case: ArrayCase, outputs: Mapping[str, Array]) -> bytes:
    """Empty where the rubric leaves nothing open."""
    is_open = _slack(case) or _has_open_border(case) or len(case.answers) > 1
    if not is_open or case.is_open or case.size > LARGE:
        return b""
    errors = _middle_errors(case, outputs)
    return b"" if errors is None else likeness_of(errors, _slack(case))


def _middle_errors(case: ArrayCase, outputs: Mapping[str, Array]) -> Array | None:
    """From another accepted answer if that is far nearer, as with the other sign: the gap is no error."""
    first, *others = (_errors(replace(case, answers=(each,)), outputs, middle_of) for each in case.answers)
    nearest = min(
        (each for each in others if each is not None), key=lambda each: abs(each).sum(), default=None
    )
    if first is None or nearest is None:
        return first
    return nearest if abs(nearest).sum() * _FAR_NEARER < abs(first).sum() else first


def _has_open_border(case: ArrayCase) -> bool:
    return any(each.border or each.ignore is not None for each in case.answers[0].values())


def resembles(case: ArrayCase, outputs: Mapping[str, Array], mark: Mark) -> bool:
    if _fits_sketch(case, outputs, mark):
        return True
    if not mark.likeness or (errors := _middle_errors(case, outputs)) is None:
        return False
    return is_alike(errors, mark.likeness, _slack(case), has_open_border=_has_open_border(case))


def _fits_sketch(case: ArrayCase, outputs: Mapping[str, Array], mark: Mark) -> bool:
    """True of any outputs that lie within the case's slack of those that were sketched."""
    if not mark.sketch or (errors := _errors(case, outputs)) is None:
        return False
    numbers = np.frombuffer(mark.sketch, "<f8")
    places, sampled = np.split(numbers[2:], 2)
    gaps = np.concatenate([_extent(errors) - numbers[:2], errors[places.astype(int)] - sampled])
    return bool((abs(gaps) <= _slack(case)).all())


def stands_out(case: ArrayCase, mark: Mark) -> bool:
    if mark.sketch:
        return bool(np.frombuffer(mark.sketch, "<f8")[0] > _CLEAR_OF_SLACK * _slack(case))
    return bool(mark.likeness) and typical_error(mark.likeness) > 0


def wrong_outputs(case: ArrayCase, outputs: Mapping[str, Array]) -> list[str]:
    """The names of those that differ at all from the first answer, where it is compared."""
    return [name for name, expected in case.answers[0].items() if _differs(expected, outputs[name])]


def is_blank(case: ArrayCase, name: str, output: Array) -> bool:
    """All zeros, or a copy of an input: what code gives that does nothing."""
    expected = case.answers[0][name]
    values = _masked(expected, output)
    inputs = (_masked(expected, each) for each in case.arguments.values() if each.shape)
    return not values.any() or any(np.array_equal(values, each) for each in inputs)


def is_near(
    case: ArrayCase, outputs: Mapping[str, Array], others: Mapping[str, Array], mismatch: ArrayMismatch | None
) -> bool:
    """Whether two sets of outputs differ by rounding alone. A mismatch narrows that to its places."""
    where = mismatch.wrong if mismatch and not mismatch.objection else {}
    for name, expected in case.answers[0].items():
        if outputs[name].shape != others[name].shape:
            return False
        one, other = (_masked(expected, each[name]).astype(np.float64) for each in (outputs, others))
        near = np.isclose(one, other, rtol=0, atol=_slack(case), equal_nan=True)
        if not (near | ~where[name] if name in where else near).all():
            return False
    return True


def _differs(expected: Expected, values: Array) -> bool:
    plain = _held if expected.value.dtype.kind == "f" else _masked
    return not np.array_equal(plain(expected, values), plain(expected, expected.value))


def _held(expected: Expected, values: Array) -> Array:
    dtype = expected.value.dtype
    return _masked(expected, _stored(values, np.float32 if dtype.kind == "f" else dtype.type))


def _stored(values: Array, dtype: type[np.generic]) -> Array:
    """Whole numbers wrap and fractions are cut, as in C. What is no number becomes 0."""
    with np.errstate(all="ignore"):
        if values.dtype.kind == "f":
            values = np.where(abs(values) < 2.0**63, values, 0) + 0.0  # The sum turns -0.0 into 0.0.
            values = values if issubclass(dtype, np.floating) else values.astype(np.int64)
        return np.asarray(values).astype(dtype, copy=False)


def _masked(expected: Expected, values: Array) -> Array:
    compared = compared_values(expected) if values.shape == expected.value.shape else None
    return values if compared is None else np.where(compared, values, 0)


def _slack(case: ArrayCase) -> float:
    """How far apart two right results may lie. Bounds and alternatives are taken to allow for rounding."""
    return max(
        each.tolerance or float(each.value.dtype.kind != "f" and (each.low is not None or bool(each.either)))
        for each in case.answers[0].values()
    )


def _errors(
    case: ArrayCase, outputs: Mapping[str, Array], in_a_row: Callable[[Array], Array] = np.ravel
) -> Array | None:
    """Every output's departure from the gold, in one row. None if a shape is wrong."""
    answer = case.answers[0]
    if any(outputs[name].shape != expected.value.shape for name, expected in answer.items()):
        return None
    errors = [
        in_a_row(np.atleast_1d(_held(each, outputs[name]).astype(np.float64) - _held(each, each.value)))
        for name, each in answer.items()
    ]
    return np.concatenate(errors)


def _extent(errors: Array) -> Array:
    return np.array([abs(errors).max(initial=0), abs(errors).sum() / max(errors.size, 1)])
