"""Arrays as the buffers of a C call. The flags are those of the harness."""

import math
from typing import NamedTuple

import numpy as np

from grader.rubric.model import Function, Parameter
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.wire.raw import raw_bytes
from grader.values.wire import Channel

_GIVEN, _READ_ONLY, _SENT_BACK = 1, 2, 4
_FLAGS = {
    "size": _GIVEN,
    "in": _GIVEN,
    "const": _GIVEN | _READ_ONLY,
    "inout": _GIVEN | _SENT_BACK,
    "out": _SENT_BACK,
    "return": _SENT_BACK,
    "scratch": 0,
}


class Buffers(NamedTuple):
    """The first three have an entry for each parameter."""

    counts: list[int]
    item_sizes: list[int]
    flags: list[int]
    given: list[memoryview]


def c_buffers(function: Function, case: ArrayCase) -> Buffers:
    parameters, arguments = function.parameters, case.arguments
    given = (each for each in parameters if _FLAGS[each.role] & _GIVEN)
    return Buffers(
        [value_count(each, case) // _members(each) for each in parameters],
        [np.dtype(each.dtype).itemsize * _members(each) for each in parameters],
        [_FLAGS[each.role] for each in parameters],
        [raw_bytes(as_laid_out(each, arguments[each.name])) for each in given],
    )


def value_count(parameter: Parameter, case: ArrayCase) -> int:
    name = parameter.name
    return case.arguments[name].size if name in case.arguments else math.prod(case.buffers[name])


def as_laid_out(parameter: Parameter, array: Array) -> Array:
    """With its channels in the order of the course's struct."""
    return (
        array.take(parameter.c_form.channels, -1) if parameter.c_form and parameter.c_form.struct else array
    )


def _members(parameter: Parameter) -> int:
    return len(parameter.c_form.channels) if parameter.c_form and parameter.c_form.struct else 1


def receive_outputs(worker: Channel, function: Function, case: ArrayCase) -> dict[str, Array]:
    outputs = {each.name: np.empty(case.buffers[each.name], each.dtype) for each in function.outputs}
    for array in outputs.values():
        worker.receive_into(raw_bytes(array))
    for each in function.outputs:
        if each.c_form and each.c_form.struct:
            outputs[each.name] = outputs[each.name].take(np.argsort(each.c_form.channels), -1)
    return outputs
