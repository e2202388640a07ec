"""Functions that work on each element by itself, and lookups."""

import math
from collections.abc import Callable

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.operators import apply
from grader.dataflow.graph.shapes import broadcast
from grader.dataflow.graph.values import FEW, Cell, Guard, Loop, Value, Variables
from grader.dataflow.library.call import Call, Model, models

_SYMBOLS = {
    **{
        "add": "+",
        "subtract": "-",
        "sub": "-",
        "multiply": "*",
        "mul": "*",
        "divide": "/",
        "true_divide": "/",
    },
    **{"floor_divide": "//", "floordiv": "//", "mod": "%", "power": "**", "pow": "**", "right_shift": ">>"},
    **{"equal": "==", "isin": "==", "less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">="},
    **{"logical_and": "and", "logical_or": "or", "minimum": "min", "fmin": "min", "maximum": "max"},
    **{"fmax": "max", "hypot": "hypot", "arctan2": "atan", "atan2": "atan", "magnitude": "hypot"},
}
_ROUNDINGS: dict[str, Callable[[float], int]] = {"floor": math.floor, "ceil": math.ceil, "round": round}
_CASTS = """
    int float bool uint8 uint16 uint32 uint64 int8 int16 int32 int64 intp int_ uint float16 float32 float64
    double single float_ ubyte round rint floor ceil trunc fix around round_ lround llround roundf ceilf
    floorf nan_to_num astype copy deepcopy array fromiter bytes bytearray tobytes frombuffer flip fliplr
    flipud matrix static_cast reinterpret_cast const_cast uint8_t uint16_t int32_t uint32_t int64_t uint64_t
    size_t
"""


@models(_CASTS)
def _copy(call: Call) -> Value:
    graph = call.graph
    value = call.argument(1) if call.name == "array.array" else call.first
    if graph.pointers:
        return value
    if call.word in ("bytearray", "bytes") and value.shape == ():
        return graph.new((value.form or form.fresh(),))
    # A short list of numbers keeps them, since a loop may take them as offsets.
    items = value.items if all(each.number is not None for each in value.items or ()) else None
    cell = None if value.shape == () else Cell(graph.place, items=items and list(items))
    known = value.form
    if value.number is not None and value.number % 1 and ("int" in call.word or call.word in _ROUNDINGS):
        known = form.constant(_ROUNDINGS.get(call.word, math.trunc)(value.number))
    shape = value.shape
    if shape and len(shape) == 1 and (call.word == "matrix" or call.argument(FEW, "ndmin").number == 2):
        shape, cell = (form.ONE, *shape), None
    return graph.like(value, "same", cell=cell, form=known, shape=shape)


@models("asarray asanyarray ascontiguousarray require view memoryview .data .begin")
def _view(call: Call) -> Value:
    cell = call.first.cell
    return _copy(call) if cell and cell.is_list else call.first


@models(" ".join(_SYMBOLS))
def _binary(call: Call) -> Value:
    result = apply(call.graph, _SYMBOLS[call.word], call.first, call.argument(1))
    if len(call.given) > 2:
        memory.write(call.graph, call.given[2], (), result)
    return result


@models("abs fabs absolute labs sqrt square exp log sign norm")
def _unary(call: Call) -> Value:
    return apply(call.graph, call.word, call.first)


@models("divmod")
def _divmod(call: Call) -> Value:
    return call.graph.listing([apply(call.graph, each, call.first, call.argument(1)) for each in ("//", "%")])


@models("clip clamp")
def _clip(call: Call) -> Value:
    bounds = (call.argument(1, "a_min", "min"), call.argument(2, "a_max", "max"))
    return apply(call.graph, "clip", call.first, *(each for each in bounds if not each.is_none))


@models("where")
def _where(call: Call) -> Value:
    if len(call.given) < 3:
        return _positions(call)
    test, *options = map(call.graph.current, call.given[:3])
    pixel = any(each.pixel for each in (test, *options))
    return call.graph.make("choose", *options, keys=(test,), shape=broadcast([test, *options]), pixel=pixel)


@models("nonzero flatnonzero argwhere argsort")
def _positions(call: Call) -> Value:
    return call.graph.make(
        "sort" if call.word == "argsort" else "compare", call.first, shape=None, selects=True
    )


@models("searchsorted digitize bisect bisect_left bisect_right .index")
def _rank(call: Call) -> Value:
    sought = call.first if call.word == "digitize" else call.argument(1, "v")
    return call.graph.make("math", sought, shape=sought.shape)


@models("ravel_multi_index")
def _linear_index(call: Call) -> Value:
    graph = call.graph
    index = graph.number(0)
    for at, length in zip(call.first.items or [], call.argument(1, "dims").items or [], strict=False):
        index = apply(graph, "+", apply(graph, "*", index, length), at)
    return index


@models("take .get .__getitem__ .item .at getitem")
def _take(call: Call) -> Value:
    key = call.argument(1, "indices")
    if key.is_none:
        return call.first
    keys = call.given[1:] if call.word == "item" else [key]
    found = memory.read(call.graph, call.first, keys)
    return call.graph.choose([found, *call.given[2:3]]) if call.word == "get" else found


@models("LUT .translate choose")
def _through_table(call: Call) -> Value:
    return memory.read(call.graph, call.argument(1, "lut", "choices"), [call.first])


@models("interp")
def _interpolate(call: Call) -> Value:
    return memory.read(call.graph, call.argument(2, "fp"), [call.first])


@models("put putmask place .itemset .__setitem__ add.at .setdefault")
def _put(call: Call) -> Value:
    key = call.argument(1)
    memory.write(call.graph, call.first, key.items or [key], call.argument(2))
    return memory.read(call.graph, call.first, [key]) if call.word == "setdefault" else call.graph.none()


@models("memcpy memmove memset copyto .fill")
def _overwrite(call: Call) -> Value:
    mask = [call.named["where"]] if "where" in call.named else []
    memory.write(call.graph, call.first, mask, call.argument(1))
    return call.first


@models("vectorize frompyfunc")
def _vectorize(call: Call) -> Value:
    graph, function = call.graph, call.first

    def on_each(given: list[Value], named: Variables) -> Value:
        arrays = [graph.current(each) for each in given]
        shape, outer = broadcast(arrays), graph.place
        pixel = any(each.pixel for each in arrays)
        graph.place = outer._replace(loops=(*outer.loops, Loop(form.fresh(), pixel, pixel)))
        elements = [graph.like(each, "reshape", shape=()) if each.shape != () else each for each in arrays]
        result = graph.invoke(function, elements, named)
        graph.place = outer
        return graph.make("join", result, shape=shape)

    return graph.make("function", call=on_each)


@models("lru_cache cache")
def _cache(call: Call) -> Value:
    graph, function = call.graph, call.first

    def remembered(given: list[Value], named: Variables) -> Value:
        outer = graph.place
        graph.place = outer._replace(guards=(*outer.guards, Guard(None)))
        result = graph.invoke(function, given, named)
        graph.place = outer
        return result

    return graph.make("function", call=remembered) if function.call else _decorator(call, _cache)


@models("jit njit wraps staticmethod")
def _unchanged(call: Call) -> Value:
    if call.first.call and call.word != "wraps":
        return call.first
    return _decorator(call, lambda later: later.first)


def _decorator(call: Call, model: Model) -> Value:
    return call.graph.make("function", call=lambda given, _: model(Call(call.graph, call.name, given, {})))


@models("property cached_property")
def _property(call: Call) -> Value:
    return call.graph.like(call.first, "function", name="property")


@models("partial")
def _partial(call: Call) -> Value:
    def bound(given: list[Value], named: Variables) -> Value:
        return call.graph.invoke(call.first, call.given[1:] + given, call.named | named)

    return call.graph.make("function", call=bound)
