"""Works out what each stage of a whole program should hold, from the inputs and the earlier stages."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from grader.rubric.expression import Expression
from grader.rubric.model import Function
from grader.rubric.schema import Stage, StageForm
from grader.values.array_type import Array
from grader.values.arrays.model import Expected, StageGold

Evaluate: TypeAlias = Callable[[Expression, Mapping[str, Any]], Any]


def stage_gold(
    function: Function, arguments: Mapping[str, Array], evaluate: Evaluate
) -> dict[str, StageGold]:
    """Raises ValueError if a setting does not fit."""
    values = dict(arguments)
    gold: dict[str, StageGold] = {}
    for name, stage in function.stages.items():
        uses = tuple(earlier for earlier in gold if stage.value and earlier in stage.value.names)
        gold[name] = StageGold(stage_forms(stage, values, evaluate), uses)
        values[name] = gold[name].forms[0].value
    return gold


def stage_forms(stage: Stage, values: Mapping[str, Array], evaluate: Evaluate) -> tuple[Expected, ...]:
    """The stage's own value comes first."""
    scope = {name: array if array.shape else array.item() for name, array in values.items()}
    return tuple(_form(each, lambda setting: evaluate(setting, scope)) for each in (stage, *stage.also))


def _form(form: StageForm, value_of: Callable[[Expression], Any]) -> Expected:
    if form.value is None:
        raise ValueError("a stage needs a `value`")
    value = _numbers(form.value, value_of(form.value))
    tolerance = float(value_of(form.tolerance)) if form.tolerance else 0.0
    if not 0 <= tolerance < np.inf:
        raise ValueError(f"`tolerance` is {tolerance:g}, but must be a number from 0 up")
    if form.bounds is None:
        return Expected(value, tolerance)
    bounds = _numbers(form.bounds, value_of(form.bounds))
    if bounds.shape != (2, *value.shape) or (bounds[0] > bounds[1]).any():
        raise ValueError(f"`bounds` must give the lowest and the highest values, in the shape {value.shape}")
    return Expected(value, tolerance, np.asarray(bounds[0]), np.asarray(bounds[1]))


def _numbers(expression: Expression, value: Any) -> Array:
    array = np.array(value)
    if array.dtype.kind not in "biuf" or not np.isfinite(array).all():
        raise ValueError(f"`{expression.text}` must give numbers")
    return array.astype(np.uint8) if array.dtype.kind == "b" else array
