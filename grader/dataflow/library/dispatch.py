"""Finds the model of a library function or attribute, and applies it."""

import builtins
from functools import reduce
from operator import mul

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.values import Place, Value, Variables
from grader.dataflow.library import containers, elements, layout, sums
from grader.dataflow.library.call import MODELS, Call, models

__all__ = ["BUILT_IN", "attribute", "containers", "elements", "layout", "library", "sums"]

BUILT_IN = frozenset(vars(builtins))
_CONSTANTS = {"pi": 3.14, "inf": 1e18}


def library(graph: Graph, name: str, *bound: Value) -> Value:
    """A module, or a function that the submission does not define."""
    if name.endswith(".newaxis"):
        return graph.none()
    if number := _CONSTANTS.get(name.rpartition(".")[2]):
        return graph.number(number)

    def call(given: list[Value], named: Variables) -> Value:
        return _apply(Call(graph, name, [*bound, *given], named))

    known = form.opaque(name) if graph.pointers else None
    return graph.make("function", name=name, call=call, form=known)


def attribute(graph: Graph, value: Value, name: str) -> Value:
    if value.op == "function":
        return library(graph, f"{value.name}.{name}")
    if name in ("shape", "size", "ndim", "T", "flat", "strides", "dtype", "itemsize"):
        return _apply(Call(graph, f".{name}", [value], {}))
    return library(graph, f".{name}", value)


def _apply(call: Call) -> Value:
    graph, words = call.graph, call.name.split(".")
    model = MODELS.get(".".join(words[-2:])) or MODELS.get(words[-1])
    if model:
        result = model(call)
    else:
        hides_code = len(words) == 1 and call.name not in BUILT_IN
        reason = f"the call to {call.word.strip('<>')}"
        result = graph.unknown(reason, *call.given, *call.named.values(), hides_code=hides_code)
    if target := call.named.get("out") or call.named.get("dst"):
        memory.write(graph, target, (), result)
    return result


@models("shape size ndim")
def _measure(call: Call) -> Value:
    graph, array = call.graph, call.first
    if array.shape is None:
        length = graph.number(form.fresh(sized=array.pixel))
        return (
            graph.listing([length, graph.number(form.fresh(sized=array.pixel))])
            if call.word == "shape"
            else length
        )
    if call.word == "shape":
        return graph.listing([graph.number(length) for length in array.shape])
    if call.word == "ndim":
        return graph.number(len(array.shape))
    if (axis := call.argument(1, "axis")).number is not None and array.shape:
        return graph.number(array.shape[int(axis.number) % len(array.shape)])
    return graph.number(reduce(mul, array.shape, form.ONE))


@models("len")
def _length(call: Call) -> Value:
    return call.graph.number(memory.length_of(call.graph, call.first))


@models("<number> itemsize issubdtype hasattr time perf_counter clock dtype")
def _some_number(call: Call) -> Value:
    return call.graph.number(form.fresh())


@models("isinstance")
def _is_instance(call: Call) -> Value:
    """Known only of the graded function's own arrays."""
    kinds = {each.name.rpartition(".")[2] for each in call.spread(1)}
    if call.first.op == "input" and call.first.shape and kinds <= {"ndarray", "list", "tuple", "str"}:
        return call.graph.number("ndarray" in kinds)
    return _some_number(call)


@models(".lower .upper .strip")
def _text(call: Call) -> Value:
    text = call.first
    return (
        call.graph.make("text", name=getattr(text.name, call.word)()) if text.op == "text" else _nothing(call)
    )


@models("iinfo finfo")
def _limits(call: Call) -> Value:
    record = call.graph.new(None)
    for name in ("min", "max", "eps"):
        if record.cell:
            record.cell.fields[name] = _some_number(call)
    return record


@models("free strides type str repr format .write .close open fopen fclose fwrite memcmp exit")
def _nothing(call: Call) -> Value:
    return call.graph.make("constant")


@models("<static>")
def _static(call: Call) -> Value:
    """A static local of C's is made once, and an earlier call may have changed it."""
    if cell := call.first.cell:
        cell.place = Place()
        return call.first
    return call.graph.make("carried", form=form.fresh())


@models("<code>")
def _unread_code(call: Call) -> Value:
    return call.graph.doubt("code of a kind that it does not read")
