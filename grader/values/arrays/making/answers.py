"""Works a function's `compare` out for one case, so that judging needs no reference and no helper.

A setting that gives None does not apply. One that does not fit raises ValueError.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from msgspec.structs import replace

from grader.rubric.expression import Expression
from grader.rubric.model import Function, Parameter
from grader.rubric.schema import Answer
from grader.values.array_type import Array
from grader.values.arrays.making.odds import odds_of, sample
from grader.values.arrays.model import Blurred, Expected
from grader.values.arrays.shapes import as_declared, by_output, check_shape


class Answers:
    def __init__(
        self, function: Function, arguments: Mapping[str, Array], evaluate: Callable[[Expression], Any]
    ) -> None:
        self._function, self._arguments, self._evaluate = function, arguments, evaluate
        self._values: dict[Expression | None, Any] = {None: None}

    def around(self, result: Any) -> tuple[dict[str, Expected], ...]:
        """Every right answer, given the reference's result."""
        comparison = self._function.comparison
        own = self._value(comparison.answer)
        main = self._answer(comparison, result if own is None else own)
        answers = [
            {each.name: self._with_properties(each, main[each.name]) for each in self._function.outputs}
        ]
        for other in comparison.also:
            given = self._value(other.answer) if other.answer else result
            if given is not None:
                answers.append(self._answer(other, given))
        return tuple(answers)

    def _value(self, expression: Expression | None) -> Any:
        if expression and expression not in self._values:
            self._values[expression] = self._evaluate(expression)
        return self._values[expression]

    def _answer(self, answer: Answer, result: Any) -> dict[str, Expected]:
        return {each.name: self._expected(answer, each, result) for each in self._function.outputs}

    def _expected(self, answer: Answer, output: Parameter, result: Any) -> Expected:
        shared, value = self._function.comparison, self._declared(output, result)
        check_shape(output, value, self._arguments)
        bounds = self._results("bounds", answer.bounds, output, value, count=2)
        if bounds and (bounds[0] > bounds[1]).any():
            raise ValueError("`bounds` must give the lowest result first, and the highest second")
        ignore = self._value(answer.ignore or shared.ignore)
        return Expected(
            value=value,
            tolerance=_amount("tolerance", self._value(answer.tolerance or shared.tolerance) or 0),
            low=bounds[0] if bounds else None,
            high=bounds[1] if bounds else None,
            either=self._results("either", answer.either, output, value),
            border=int(_amount("border", self._value(answer.border or shared.border) or 0)),
            ignore=None if ignore is None else _mask_for(value, np.asarray(ignore, bool)),
        )

    def _with_properties(self, output: Parameter, expected: Expected) -> Expected:
        comparison = self._function.comparison
        levels, changes = self._value(comparison.levels), self._value(comparison.changes)
        blurred = self._blurred(output, expected.value)
        is_described = any(each is not None for each in (levels, changes, blurred, comparison.check))
        is_pinned = any(
            self._value(each) is not None
            for each in (comparison.tolerance, comparison.bounds, comparison.either, comparison.random)
        )
        any_value = is_described and not is_pinned
        any_size = any_value and blurred is None and (changes is not None or comparison.check is not None)
        return replace(
            self._with_odds(output, expected),
            levels=None if levels is None else np.unique(as_declared(output, levels)),
            blurred=blurred,
            changes=None if changes is None else self._declared(output, changes),
            any_value=any_value,
            free_axes=tuple(axis for axis, length in enumerate(output.shape) if any_size and length is None),
        )

    def _with_odds(self, output: Parameter, expected: Expected) -> Expected:
        outcomes = self._results("random", self._function.comparison.random, output, expected.value, count=3)
        if not outcomes:
            return expected
        low, high, chance = as_declared(output, outcomes[0]), as_declared(output, outcomes[1]), outcomes[2]
        # Not the reference's own result, which may differ from run to run.
        value = sample(low, high, chance)
        return replace(expected, value=value, either=(low, high), odds=odds_of(low, high, chance))

    def _blurred(self, output: Parameter, value: Array) -> Blurred | None:
        settings = self._function.comparison.blurred
        if settings is None:
            return None
        like, sigma, within = map(self._value, (settings.like, settings.sigma, settings.within))
        if like is None or sigma is None or within is None:
            return None
        if not _amount("sigma", sigma):
            raise ValueError("`sigma` must be above 0")
        return Blurred(self._shaped("like", output, like, value), float(sigma), _amount("within", within))

    def _declared(self, output: Parameter, result: Any) -> Array:
        return as_declared(output, by_output(self._function, result)[output.name])

    def _results(
        self, key: str, expression: Expression | None, output: Parameter, value: Array, count: int = 0
    ) -> tuple[Array, ...]:
        """One output's part of each result in a list."""
        listed = self._value(expression)
        if listed is None:
            return ()
        if not isinstance(listed, list | tuple | np.ndarray) or (count and len(listed) != count):
            raise ValueError(f"`{key}` must give a list of {count or 'whole'} results")
        return tuple(self._shaped(key, output, each, value) for each in listed)

    def _shaped(self, key: str, output: Parameter, result: Any, value: Array) -> Array:
        array = np.array(by_output(self._function, result)[output.name])
        if array.dtype.kind not in "biuf" or np.isnan(array).any():
            raise ValueError(f"`{key}` gives {output.name} values that are not numbers")
        if array.shape != value.shape:
            raise ValueError(f"`{key}` gives {output.name} the shape {array.shape}, not {value.shape}")
        # A float output is rounded to its type, and so must be what it is compared with.
        return array.astype(value.dtype) if value.dtype.kind == "f" else array


def _amount(key: str, value: Any) -> float:
    amount = float(value)
    if not 0 <= amount < np.inf:
        raise ValueError(f"`{key}` is {amount:g}, but must be a number from 0 up")
    return amount


def _mask_for(array: Array, mask: Array) -> Array:
    """A mask of pixels covers every channel."""
    if mask.shape != array.shape[: mask.ndim]:
        raise ValueError(f"`ignore` gives a mask of the shape {mask.shape}, not {array.shape}")
    return np.broadcast_to(mask.reshape(mask.shape + (1,) * (array.ndim - mask.ndim)), array.shape).copy()
