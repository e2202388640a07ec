"""Functions that combine many elements: sums, histograms, products of matrices and convolutions."""

from collections.abc import Sequence
from functools import reduce

from grader.dataflow.graph import form
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.operators import apply
from grader.dataflow.graph.values import Value, is_few, is_sized
from grader.dataflow.library.call import Call, dimension, models


def _reduced(graph: Graph, value: Value, dimensions: Sequence[int] | None, name: str = "sum") -> Value:
    """Over the whole picture it gives a summary. Over a window, it still gives one for each pixel."""
    if value.shape is None:
        whole = dimensions is None
        return graph.make("reduce", value, shape=() if whole else None, pixel=value.pixel and not whole)
    over = range(len(value.shape)) if dimensions is None else dimensions
    shape = tuple(length for at, length in enumerate(value.shape) if at not in over)
    pixel = value.pixel and (is_sized(shape) or not is_sized(value.shape))
    keys = tuple(
        graph.number(at) for at, length in enumerate(value.shape) if at in over and length != form.ONE
    )
    return graph.make("reduce", value, shape=shape, pixel=pixel, keys=keys, name=name)


@models("sum fsum nansum add.reduce mean prod any all count_nonzero .count argmax argmin amax amin ptp std")
def _sum(call: Call) -> Value:
    graph, value, axis = call.graph, call.first, call.argument(1, "axis")
    if call.word in ("sum", "reduce") and value.items and (call.name == "sum" or not axis.number):
        total = reduce(lambda a, b: apply(graph, "+", a, b), value.items)
        return total if call.name == "sum" or not axis.is_none else _reduced(graph, total, None)
    if call.name == "sum" and value.shape:
        return _reduced(graph, value, [0])
    if call.word == "prod" and value.items:
        return reduce(lambda a, b: apply(graph, "*", a, b), value.items)
    dimensions = [dimension(each, len(value.shape or ()), 0) or 0 for each in axis.items or [axis]]
    return _reduced(graph, value, None if axis.is_none or call.word == "count" else dimensions, call.word)


@models("min max")
def _extreme(call: Call) -> Value:
    if call.name == call.word and len(call.given) > 1:
        return apply(call.graph, call.word, *call.given)
    return apply(call.graph, call.word, *call.first.items) if call.first.items else _sum(call)


@models("bincount Counter set frozenset calcHist")
def _summary(call: Call) -> Value:
    return call.graph.make("reduce", call.first, shape=(form.fresh(),), pixel=False)


@models("numpy.histogram")
def _histogram(call: Call) -> Value:
    return call.graph.listing([_summary(call), _summary(call)])


@models("unique")
def _unique(call: Call) -> Value:
    graph, results = call.graph, [_summary(call)]
    for position, name in enumerate(("return_index", "return_inverse", "return_counts"), 1):
        if call.argument(position, name).number:
            results.append(graph.make("join", call.first, shape=None) if position == 2 else _summary(call))
    return graph.listing(results) if len(results) > 1 else results[0]


@models("cumsum accumulate")
def _running_sum(call: Call) -> Value:
    return call.graph.make("math", call.first, shape=call.first.shape)


@models("outer kron")
def _outer(call: Call) -> Value:
    a, b = call.first, call.argument(1)
    lengths = (next((n for n in each.shape or () if n != form.ONE), form.fresh()) for each in (a, b))
    return call.graph.make("multiply", a, b, shape=tuple(lengths))


@models("dot matmul")
def _dot(call: Call) -> Value:
    return matrix_product(call.graph, call.first, call.argument(1))


def matrix_product(graph: Graph, a: Value, b: Value) -> Value:
    a, b = graph.current(a), graph.current(b)
    if not a.shape or not b.shape:
        return graph.unknown("this product of matrices", a, b)
    if not (a.pixel or b.pixel):
        return graph.make("multiply", a, b, shape=(*a.shape[:-1], *b.shape[1:]))
    if a.items and b.items and len(a.items) == len(b.items):
        terms = [apply(graph, "*", *pair) for pair in zip(a.items, b.items, strict=True)]
        return reduce(lambda x, y: apply(graph, "+", x, y), terms)
    along = max(len(b.shape) - 2, 0)
    pixels, weights, at = (a, b, len(a.shape) - 1) if a.pixel else (b, a, along)
    weighted = graph.make("multiply", pixels, weights, shape=pixels.shape)
    is_flat_window = a.shape[-1] != b.shape[along] and not is_sized(pixels.shape)
    return _reduced(graph, weighted, None if is_flat_window else [at])


@models("einsum tensordot vdot inner")
def _contract(call: Call) -> Value:
    """Taken to sum over as many of a window's dimensions as the weights have."""
    graph = call.graph
    arrays = [graph.current(each) for each in call.given if each.shape != () and not each.is_none]
    pixels = next((each for each in arrays if each.pixel), None)
    weights = [each for each in (arrays if call.word == "einsum" else arrays[:2]) if not each.pixel]
    if not pixels and len(weights) == 2 and all(len(each.shape or ()) == 1 for each in weights):
        return _outer(Call(graph, "outer", weights, {}))
    if not pixels or not pixels.shape or not weights or any(each.shape is None for each in weights):
        return graph.unknown(f"the call to {call.word}", *arrays)
    short = [at for at, length in enumerate(pixels.shape) if is_few(length)]
    if call.word == "tensordot" and arrays[0] is not pixels:
        short.reverse()
    rank = sum(len(each.shape or ()) for each in weights)
    return _reduced(graph, graph.make("multiply", pixels, *weights, shape=pixels.shape), short[-rank:])


@models("numpy.convolve numpy.correlate convolve1d correlate1d diff gradient")
def _filter_line(call: Call) -> Value:
    return _filtered(call, 1)


@models("sepFilter2D")
def _filter_twice(call: Call) -> Value:
    return _filtered(Call(call.graph, call.name, [_filtered(call, 1)], {}), 1)


@models("convolve correlate convolve2d correlate2d fftconvolve filter2D")
def _filter(call: Call) -> Value:
    kernel = call.argument(2 if call.word == "filter2D" else 1, "kernel", "weights", "in2")
    if kernel.shape is None or kernel.pixel:
        return call.graph.unknown(f"the kernel that {call.word} is given", *call.given)
    if not call.first.pixel:
        return _outer(Call(call.graph, "outer", [call.first, kernel], {}))
    return _filtered(call, sum(length != form.ONE for length in kernel.shape))


def _filtered(call: Call, dimensions: int) -> Value:
    value = max([call.first, call.argument(1)], key=lambda each: each.pixel)
    keys = tuple(map(call.graph.number, range(dimensions)))
    return call.graph.make("filter", value, shape=value.shape, keys=keys)
