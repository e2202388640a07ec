"""What is right in outputs that are wrong, and what the wrong places have in common."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, permutations, product
from typing import NamedTuple, TypeAlias

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.compare import compared_values
from grader.values.arrays.diagnosis.samples import Sample, Samples, is_varied
from grader.values.arrays.model import ArrayCase
from grader.values.model import LARGE
from grader.words import listed

Planes: TypeAlias = Mapping[str, Array]
Test: TypeAlias = Callable[[Planes], Array]

_CHANNELS = ("red", "green", "blue", "alpha")
_FEWEST_VALUES = 12
_LARGEST_SHARE, _LEAST_WRONG_SHARE, _CHANCE = 0.9, 0.5, 1e-6
_MOST_COUNTED, _MOST_RELATED = 2000, 4
# A longer test must fit this much better than a shorter one.
_MARGIN = 1.1


class _Places(NamedTuple):
    """The compared places of one call, in a row."""

    planes: Planes
    wrong: Array


def what_is_right(cases: Sequence[ArrayCase], samples: Mapping[str, Samples]) -> str:
    """`samples` has every wrong output of those cases."""
    right = [name for name in cases[0].answers[0] if name not in samples and _was_tested(cases, name)]
    if right:
        wrong = [name for name in cases[0].answers[0] if name in samples]
        if len(wrong) > len(right) + 1 or len(right) + len(wrong) < len(cases[0].answers[0]):
            return f"{_are(_as_code(right))} right."
        return f"Only {_are(_as_code(wrong))} wrong: {_are(_as_code(right))} right."
    return _right_channels(*samples.values()) if len(samples) == 1 else ""


def _as_code(names: Sequence[str]) -> list[str]:
    return [f"`{name}`" for name in names]


def _are(subjects: Sequence[str]) -> str:
    return f"{listed(subjects)} {'are' if len(subjects) > 1 else 'is'}"


def _was_tested(cases: Sequence[ArrayCase], name: str) -> bool:
    outputs = [case.answers[0][name] for case in cases]
    if any(each.is_example for each in outputs):
        return False
    fewest = _FEWEST_VALUES if outputs[0].value.shape else 0
    return sum(each.value.size for each in outputs) >= fewest and is_varied(each.value for each in outputs)


def _right_channels(samples: Samples) -> str:
    if not all(each.wrong is not None and each.yours.ndim == 3 and each.is_picture for each in samples):
        return ""
    if len({each.yours.shape[2] for each in samples}) > 1:
        return ""
    counts = sum(np.sum(each.wrong, axis=(0, 1)) for each in samples if each.wrong is not None)
    wrong, right = (
        [name for name, n in zip(_CHANNELS, np.atleast_1d(counts), strict=False) if bool(n) == side]
        for side in (True, False)
    )
    if not right or np.sum(counts) < _FEWEST_VALUES * len(wrong):
        return ""
    return f"Only {_are(wrong)} wrong: {_are(right)} right."


def where_wrong(cases: Sequence[ArrayCase], samples: Mapping[str, Samples]) -> str:
    """The words after "only where", or "". They hold of every wrong place, and of few right ones."""
    by_case: dict[ArrayCase, list[Sample]] = {case: [] for case in cases}
    for sample in (each for own in samples.values() for each in own):
        by_case[sample.case].append(sample)
    name = next(iter(samples))
    found = [(case, _places(case, name, own)) for case, own in by_case.items() if own or case.size <= LARGE]
    if any(places is None for _, places in found):
        return ""
    words = _shared_by_wrong([(case, places) for case, places in found if places])
    if words or len(samples) == 1:
        return words
    # Like outputs, such as the colours of a picture, may each be wrong in places of their own.
    apart = []
    for (case, _), name in product(found, samples):
        places = _places(case, name, [each for each in by_case[case] if each.name == name])
        if places is None or (values := places.planes.get(f"the expected `{name}`")) is None:
            return ""
        apart.append((case, _Places({"the expected value": values}, places.wrong)))
    return _shared_by_wrong(apart)


def _shared_by_wrong(calls: Sequence[tuple[ArrayCase, _Places]]) -> str:
    small = [places for case, places in calls if case.size <= LARGE]
    failing = [each for each in small if each.wrong.any()]
    shared = [key for key in calls[0][1].planes if all(key in places.planes for _, places in calls)]
    if not failing or not shared:
        return ""
    every, failed = _joined(small, shared), _joined(failing, shared)
    rows = np.stack([each[failed.wrong][:_MOST_COUNTED] for each in failed.planes.values()], axis=1)
    # Neighbours are much alike, so each place is no chance of its own.
    chances = max(len(np.unique(rows, axis=0)), len(failing))
    best, best_share = "", _LEAST_WRONG_SHARE / _MARGIN
    for words, test in _tests(every):
        if all(test(places.planes)[places.wrong].all() for _, places in calls):
            share, wrong_share = test(failed.planes).mean(), every.wrong.sum() / test(every.planes).sum()
            if share <= _LARGEST_SHARE and share**chances < _CHANCE and wrong_share >= best_share * _MARGIN:
                best, best_share = words, wrong_share
    return best


def _places(case: ArrayCase, name: str, samples: Samples) -> _Places | None:
    answer = samples[0].answer if samples else case.answers[0]
    shape = answer[name].value.shape
    if not shape or any(each.wrong is None or each.wrong.shape != shape for each in samples):
        return None
    wrong = np.logical_or.reduce([np.zeros(shape, bool), *(np.asarray(each.wrong) for each in samples)])
    planes = {
        f"the input `{key}`" if key in answer else f"`{key}`": array for key, array in case.arguments.items()
    } | {f"the expected `{key}`": each.value for key, each in answer.items() if not each.is_example}
    compared = compared_values(answer[name])
    counted = slice(None) if compared is None else (compared | wrong).ravel()
    aligned = {key: array.ravel()[counted] for key, array in planes.items() if array.shape == shape}
    return _Places(aligned, wrong.ravel()[counted])


def _joined(calls: Sequence[_Places], keys: Sequence[str]) -> _Places:
    planes = {key: np.concatenate([each.planes[key] for each in calls]) for key in keys}
    return _Places(planes, np.concatenate([each.wrong for each in calls]))


def _tests(places: _Places) -> Iterator[tuple[str, Test]]:
    """The simpler first."""
    inputs = [key for key in places.planes if not key.startswith("the expected")][:_MOST_RELATED]
    for keys in (*combinations(inputs, 3), *combinations(inputs, 2)):
        yield f"{listed(keys)} are equal", _all_equal(keys)
    bounds = {key: list(_bounds(key, values, places.wrong)) for key, values in places.planes.items()}
    for key, values in places.planes.items():
        yield f"{key} is negative", _against(key, np.less, 0)
        wrong = values[places.wrong]
        if values.dtype.kind != "f" and np.isin(wrong, ends := (wrong.min(), wrong.max())).all():
            yield (
                f"{key} is {listed(list(dict.fromkeys(map(str, ends))), 'or')}",
                _against(key, np.isin, ends),
            )
        yield from ((f"{key} is {words}", test) for words, test in bounds[key])
    for keys in combinations(inputs, 3):
        yield from ((f"{key} is the largest of {listed(keys)}", _leading(key, keys)) for key in keys)
    for higher, lower in permutations(inputs, 2):
        yield f"{higher} is above {lower}", _ordered(higher, lower)
    for first, second, third in permutations(inputs, 3):
        yield f"{first} >= {second} >= {third}", _both(_leading(first, [second]), _leading(second, [third]))
    for key, own in bounds.items():
        if len(own) > 1:
            yield f"{key} is {own[0][0]} and {own[1][0]}", _both(own[0][1], own[1][1])


def _bounds(key: str, values: Array, wrong: Array) -> Iterator[tuple[str, Test]]:
    """A bound is a value at which it was right, so that the words claim nothing of values that never came."""
    if values.dtype.kind != "f":
        if (lower := values[values < values[wrong].min()]).size:
            yield f"above {lower.max()}", _against(key, np.greater, lower.max())
        if (higher := values[values > values[wrong].max()]).size:
            yield f"below {higher.min()}", _against(key, np.less, higher.min())


def _both(one: Test, other: Test) -> Test:
    return lambda planes: one(planes) & other(planes)


def _against(key: str, compare: Callable[..., Array], bound: object) -> Test:
    return lambda planes: compare(planes[key], bound)


def _all_equal(keys: Sequence[str]) -> Test:
    return lambda planes: np.logical_and.reduce([planes[keys[0]] == planes[key] for key in keys[1:]])


def _leading(first: str, keys: Sequence[str]) -> Test:
    return lambda planes: np.logical_and.reduce([planes[first] >= planes[key] for key in keys])


def _ordered(higher: str, lower: str) -> Test:
    return lambda planes: np.asarray(planes[higher] > planes[lower])
