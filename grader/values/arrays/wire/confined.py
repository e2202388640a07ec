"""The worker's end of a call with arrays."""

import io
import time
from typing import Any

import numpy as np

from grader.values.array_type import Array
from grader.values.arrays.wire.returned import NotNumbers, as_numbers, narrowed, split_outputs
from grader.values.wire import Module

_KEPT_VALUES = 1 << 18


class Answerer:
    def __init__(self) -> None:
        self._returned: dict[object, list[tuple[Array, bytes]]] = {}
        self._inputs: dict[str, Array] = {}
        self._originals: dict[str, object] = {}

    def read(self, request: dict[str, Any], stream: io.BufferedIOBase) -> None:
        self._inputs = {name: np.empty(shape, dtype) for name, dtype, shape in request["inputs"]}
        for array in self._inputs.values():
            stream.readinto(array.data)
        self._originals = {name: _content(self._inputs[name]) for name in request["const"]}

    def answer(self, request: dict[str, Any], module: Module) -> tuple[dict[str, Any], list[Any]]:
        inputs, originals, self._inputs, self._originals = self._inputs, self._originals, {}, {}
        arguments = [array if array.shape else array.item() for array in inputs.values()]
        started = time.perf_counter()
        returned = module.functions[request["function"]](*arguments)
        seconds, names = time.perf_counter() - started, list(request["outputs"])
        try:
            values = split_outputs(returned, names, {name: inputs[name] for name in names if name in inputs})
            outputs = list(map(as_numbers, names, values))
        except NotNumbers as error:
            return {"type": "not_numbers", "text": str(error)}, []
        reply: dict[str, Any] = {
            "type": "returned",
            "seconds": seconds,
            "changed": [name for name, content in originals.items() if content != _content(inputs[name])],
            "overwrote": self._overwrote_earlier(request["function"], outputs),
        }
        reply["outputs"], sent = [], []
        for array, dtype in zip(outputs, request["outputs"].values(), strict=True):
            if array.size <= request["max_values"]:
                sent.append(np.ascontiguousarray(array := narrowed(array, dtype)).data)
            reply["outputs"].append((array.dtype.str[1:], array.shape))
        return reply, sent

    def _overwrote_earlier(self, function: str, outputs: list[Array]) -> bool:
        """Looks where a reused buffer would show: in the latest results of this function and these shapes."""
        keys = (function, (function, *(array.shape for array in outputs)), "any function")
        earlier = {id(kept): kept for key in keys for kept in self._returned.get(key, ())}
        if any(array.tobytes() != content for array, content in earlier.values()):
            self._returned.clear()
            return True
        kept = [(array, array.tobytes()) for array in outputs if array.size <= _KEPT_VALUES]
        self._returned.update(dict.fromkeys(keys, kept))
        return False


def _content(array: Array) -> tuple[tuple[int, ...], bytes]:
    return array.shape, array.tobytes()
