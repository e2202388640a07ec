"""The gold of a released repository. Its digest stops accidents only, so its content is distrusted too."""

import zlib

from grader.cases.gold_file import decode_gold
from grader.cases.model import Case, Expected, Gold
from grader.cases.shapes import check_shape
from grader.rubric.model import Function, Rubric

LARGEST_GOLD = 1 << 30
_GZIP = 31


def decode_public_gold(data: bytes, rubric: Rubric) -> Gold | None:
    """None unless it is whole, and holds public cases that fit each of the rubric's functions."""
    functions = {function.id: function for function in rubric.functions}
    try:
        gold = decode_gold(memoryview(zlib.decompressobj(_GZIP).decompress(data, LARGEST_GOLD)))
        fits = gold.seed >= 0 and all(_fits(case, functions[case.function]) for case in gold.cases)
    except (zlib.error, ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
        return None
    return gold if fits and {case.function for case in gold.cases} == functions.keys() else None


def _fits(case: Case, function: Function) -> bool:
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
    is_public = not case.hidden and any(group.name == case.group for group in function.groups)
    return is_public and all(_is_whole(each) for answer in case.answers for each in answer.values())


def _is_whole(expected: Expected) -> bool:
    alike = [expected.low, expected.high, expected.ignore, *expected.either]
    alike += [expected.odds.high, expected.odds.labels] if expected.odds else []
    alike += [expected.blurred.like] if expected.blurred else []
    if expected.levels is not None and expected.levels.ndim != 1:
        return False
    return all(each.shape == expected.value.shape for each in alike if each is not None)
