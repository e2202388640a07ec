"""The gold of a released repository. Its digest stops accidents only, so its content is distrusted too."""

import zlib

from grader.cases.gold_file import decode_gold
from grader.rubric.model import Function, Rubric
from grader.values.kinds import calls_of
from grader.values.model import Case, Gold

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
    is_public = not case.hidden and any(group.name == case.group for group in function.groups)
    return is_public and case.kind == function.kind and calls_of(case.kind).fits(case, function)
