"""Fitting values to a function's declared types and shapes. A misfit raises ValueError."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from grader.rubric.model import Function, Parameter
from grader.values.array_type import Array


def as_declared(parameter: Parameter, value: Any) -> Array:
    """A read-only, row-major copy in the parameter's type, which must be able to hold the value."""
    given = np.asarray(value)
    if given.dtype.kind not in "biuf":
        raise ValueError(f"{parameter.name} is {type(value).__name__}, not numbers")
    with np.errstate(invalid="ignore", over="ignore"):
        array = given.astype(parameter.dtype, order="C")
    if not (np.isfinite(array).all() if array.dtype.kind == "f" else np.array_equal(array, given)):
        raise ValueError(f"{parameter.name} has values that {parameter.type} cannot hold")
    array.flags.writeable = False
    return array


def plain(array: Array) -> Any:
    """What Python code gets: a number for a scalar, else a copy that it may change."""
    return array.copy() if array.shape else array.item()


def with_sizes(function: Function, inputs: Mapping[str, Array]) -> dict[str, Array]:
    """The inputs, and each size solved from a length such as `width` or `2*radius + 1`."""
    arguments = dict(inputs)
    sizes = {each.name: each for each in function.parameters if each.role == "size"}
    for parameter in function.inputs:
        for length, actual in zip(parameter.shape, inputs[parameter.name].shape, strict=False):
            if length and len(length.names) == 1 and (name := min(length.names)) in sizes.keys() - arguments:
                at_zero, at_one = (length.evaluate({name: guess}) for guess in (0, 1))
                arguments[name] = as_declared(sizes[name], (actual - at_zero) // (at_one - at_zero))
    for parameter in function.inputs:
        check_shape(parameter, inputs[parameter.name], arguments)
    return arguments


def declared_shape(parameter: Parameter, arguments: Mapping[str, Array]) -> tuple[int | None, ...]:
    numbers = {name: array.item() for name, array in arguments.items() if not array.shape}
    return tuple(None if length is None else int(length.evaluate(numbers)) for length in parameter.shape)


def check_shape(parameter: Parameter, array: Array, arguments: Mapping[str, Array]) -> None:
    if array.ndim != len(parameter.shape):
        declared_as = f"with {len(parameter.shape)}" if parameter.shape else "as a single number"
        dimensions = "1 dimension" if array.ndim == 1 else f"{array.ndim} dimensions"
        raise ValueError(f"{parameter.name} has {dimensions}, but is declared {declared_as}")
    declared = declared_shape(parameter, arguments)
    if any(want not in (None, have) for want, have in zip(declared, array.shape, strict=True)):
        raise ValueError(f"{parameter.name} has the shape {array.shape}, but is declared as {declared}")


def by_output(function: Function, result: Any) -> dict[str, Any]:
    """Split what a Python function returned among the declared outputs."""
    names = [output.name for output in function.outputs]
    if len(names) == 1:
        return {names[0]: result}
    if not isinstance(result, tuple | list | np.ndarray) or len(result) != len(names):
        raise ValueError(f"it must be {len(names)} values: {', '.join(names)}")
    return dict(zip(names, result, strict=True))
