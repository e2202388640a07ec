"""Arrays as the buffers of a C call. The flags are those of the harness."""

import math
from typing import NamedTuple

import numpy as np

from grader.arrays import Array
from grader.rubric.model import Function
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
    return Buffers(
        [
            arguments[p.name].size if p.name in arguments else math.prod(case.buffers[p.name])
            for p in parameters
        ],
        [np.dtype(each.dtype).itemsize for each in parameters],
        [_FLAGS[each.role] for each in parameters],
        [raw_bytes(arguments[each.name]) for each in parameters if _FLAGS[each.role] & _GIVEN],
    )


def receive_outputs(worker: Channel, function: Function, case: ArrayCase) -> dict[str, Array]:
    outputs = {each.name: np.empty(case.buffers[each.name], each.dtype) for each in function.outputs}
    for array in outputs.values():
        worker.receive_into(raw_bytes(array))
    return outputs
