"""The grader's end of a call with arrays in a Python worker. Every type and shape is distrusted."""

import math
from typing import Annotated, Any, TypeAlias

import msgspec
import numpy as np
from msgspec import Meta, Struct

from grader.rubric.model import Function
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.wire.raw import most_returned, raw_bytes
from grader.values.outcome import Fault
from grader.values.wire import Channel, Garbled, Raised, Short, frame, receive_message

_DTYPES = frozenset(("u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f4", "f8"))
_FEW_VALUES = 1 << 13
Shape: TypeAlias = Annotated[tuple[Annotated[int, Meta(ge=0, lt=1 << 31)], ...], Meta(max_length=32)]


class NotNumbers(Struct, frozen=True, tag="not_numbers"):
    text: Short


class Returned(Struct, frozen=True, tag="returned"):
    seconds: Annotated[float, Meta(ge=0)]
    changed: tuple[Short, ...]
    overwrote: bool
    outputs: tuple[tuple[str, Shape], ...]


_REPLIES: msgspec.json.Decoder[Raised | NotNumbers | Returned] = msgspec.json.Decoder(
    Raised | NotNumbers | Returned
)


def request(common: dict[str, Any], function: Function, case: ArrayCase) -> list[bytes | memoryview]:
    inputs = {each.name: case.arguments[each.name] for each in function.inputs}
    own = {
        "inputs": [(name, array.dtype.str, array.shape) for name, array in inputs.items()],
        "const": [each.name for each in function.inputs if each.role == "const" and each.shape],
        "outputs": {each.name: each.dtype for each in function.outputs},
        "max_values": _most_values(case),
    }
    return [frame(common | own), *map(raw_bytes, inputs.values())]


def reply(
    worker: Channel, function: Function, case: ArrayCase
) -> tuple[dict[str, Array], Fault | Raised | None, float]:
    match receive_message(worker, _REPLIES):
        case Raised() as raised:
            return {}, raised, raised.seconds
        case NotNumbers(text):
            return {}, Fault("wrong_type", text, f"It is called as {function.signature}."), 0.0
        case Returned() as returned if len(returned.outputs) == len(wanted := function.outputs):
            outputs, fault = {}, _fault_of_side_effects(returned)
            for output, (dtype, shape) in zip(wanted, returned.outputs, strict=True):
                if (array := _receive_array(worker, dtype, shape, _most_values(case))) is not None:
                    outputs[output.name] = array
                else:
                    message = f"gives {output.name} the shape {shape}; expected {case.buffers[output.name]}"
                    fault = Fault("wrong_shape", message, "Check how its arrays broadcast.")
            return outputs, fault, returned.seconds
    raise Garbled


def _most_values(case: ArrayCase) -> int:
    if "most" not in case.memo:
        case.memo["most"] = most_returned(max(map(math.prod, case.buffers.values())))
    return int(case.memo["most"])


def _receive_array(worker: Channel, dtype: str, shape: tuple[int, ...], max_values: int) -> Array | None:
    """None for an array too large to be right: the worker sends only its shape."""
    if dtype not in _DTYPES:
        raise Garbled
    if (count := math.prod(shape)) > max_values:
        return None
    try:
        if 0 < count <= _FEW_VALUES:
            return np.ndarray(shape, dtype, worker.receive(count * int(dtype[1])))
        array = np.empty(shape, dtype)
    except ValueError as error:
        raise Garbled from error
    worker.receive_into(raw_bytes(array))
    return array


def _fault_of_side_effects(reply: Returned) -> Fault | None:
    if reply.changed:
        advice = "The caller still needs it: work on a copy."
        return Fault("changed_input", f"changed its input {', '.join(reply.changed)}", advice)
    if reply.overwrote:
        advice = "Make a new array in each call instead of reusing one."
        return Fault("changed_earlier_result", "changed an array that an earlier call had returned", advice)
    return None
