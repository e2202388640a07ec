"""A case of arrays in a released repository: whether it is whole, and whether a file gives it away."""

from collections.abc import Iterator

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase, Expected
from grader.values.arrays.shapes import check_shape

# A stretch of an array that is this long and this varied does not turn up by chance.
_SAMPLE_BYTES, _DISTINCT_BYTES = 64, 12


def fits(case: ArrayCase, function: Function) -> bool:
    """A missing or misshapen array raises."""
    for parameter in function.parameters:
        arrays = [case.arguments[parameter.name]] if parameter.is_input or parameter.role == "size" else []
        if parameter.is_output:
            arrays += [answer[parameter.name].value for answer in case.answers]
            if case.buffers[parameter.name] != case.answers[0][parameter.name].value.shape:
                return False
        for array in arrays:
            check_shape(parameter, array, case.arguments)
        if any(array.dtype != parameter.dtype for array in arrays):
            return False
    return all(_is_whole(each) for answer in case.answers for each in answer.values())


def _is_whole(expected: Expected) -> bool:
    alike = [expected.low, expected.high, expected.ignore, *expected.either]
    alike += [expected.odds.high, expected.odds.labels] if expected.odds else []
    alike += [expected.blurred.like] if expected.blurred else []
    if expected.levels is not None and expected.levels.ndim != 1:
        return False
    return all(each.shape == expected.value.shape for each in alike if each is not None)


def contents(case: ArrayCase) -> Iterator[bytes]:
    return (array.tobytes() for array in _arrays(case))


def secret_samples(case: ArrayCase) -> Iterator[bytes]:
    starts = (array.reshape(-1)[:_SAMPLE_BYTES].tobytes() for array in _arrays(case))
    return (start for start in starts if len(set(start)) >= _DISTINCT_BYTES)


def _arrays(case: ArrayCase) -> list[Array]:
    return [*case.arguments.values(), *(each.value for answer in case.answers for each in answer.values())]
