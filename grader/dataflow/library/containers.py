"""Functions that make, fill and go through arrays and lists."""

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.loops import each_turn
from grader.dataflow.graph.values import FEW, Cell, Value, is_few
from grader.dataflow.library.call import Call, dimension, models, shape_from


@models("zeros ones empty full ndarray")
def _new(call: Call) -> Value:
    shape = call.argument(0, "shape")
    return call.graph.new(shape_from(shape.items or [shape]))


@models("zeros_like ones_like empty_like full_like")
def _new_like(call: Call) -> Value:
    return call.graph.make("new", shape=call.first.shape, pixel=call.first.pixel)


@models("malloc calloc alloca realloc")
def _allocate(call: Call) -> Value:
    return call.graph.new((form.opaque("bytes", *(each.form for each in call.given if each.form)),))


@models("range xrange arange trange prange")
def _range(call: Call) -> Value:
    graph = call.graph
    bounds = call.given[:3] if len(call.given) > 1 else [graph.number(0), call.first]
    start, stop, step = (*bounds, graph.number(1))[:3]
    span = (stop.form or form.fresh()) - (start.form or form.fresh())
    length = span if step.number == 1 else form.opaque("steps", span)
    if span.number is not None and step.number:
        length = form.constant(max(0, -(-span.number // step.number)))
    if call.word == "arange" and not is_few(length):
        return graph.make("constant", shape=(length,), form=(start.form or form.fresh()) + form.fresh())
    return graph.make("range", start, step, shape=(length,), pixel=False)


@models("zip")
def _zip(call: Call) -> Value:
    graph = call.graph
    if call.first.op == "spread":
        return graph.transposed(call.first.inputs[0])
    lengths = [memory.length_of(graph, each) for each in call.given] or [form.ZERO]
    length = max(lengths, key=lambda each: (is_few(each), each.sized))
    return graph.make("zip", *call.given, shape=(length, form.constant(len(call.given))))


@models("enumerate")
def _enumerate(call: Call) -> Value:
    graph, start = call.graph, call.argument(1, "start")
    length = memory.length_of(graph, call.first)
    counting = graph.make(
        "range", graph.number(0) if start.is_none else start, graph.number(1), shape=(length,)
    )
    return graph.make("zip", counting, call.first, shape=(length, form.constant(2)))


@models("itertools.product")
def _product(call: Call) -> Value:
    graph, repeat = call.graph, call.argument(FEW, "repeat").number or 1
    factors = call.given * int(min(repeat, 3))
    rows: list[list[Value]] = [[]]
    for factor in factors:
        found = memory.members(graph, factor)
        if found is None or len(rows) > FEW:
            length = form.opaque("product", *(memory.length_of(graph, each) for each in factors))
            return graph.make("product", *factors, shape=(length, form.constant(len(factors))))
        rows = [[*row, each] for row in rows for each in found]
    return graph.listing([graph.listing(row) for row in rows])


@models("ndindex")
def _ndindex(call: Call) -> Value:
    ranges = [_range(Call(call.graph, "range", [length], {})) for length in call.spread(0)]
    return _product(Call(call.graph, "product", ranges, {}))


@models("ndenumerate")
def _ndenumerate(call: Call) -> Value:
    graph, array = call.graph, call.first
    places = _ndindex(Call(graph, "ndindex", [graph.number(each) for each in array.shape or ()], {}))
    flat = graph.like(array, "reshape", shape=(memory.length_of(graph, places),))
    return _zip(Call(graph, "zip", [places, flat], {}))


@models("list tuple tolist reversed iter tqdm")
def _list(call: Call) -> Value:
    graph, value = call.graph, call.first
    if value.is_none:
        return graph.listing([])
    if value.op in ("zip", "product", "range") or value.shape == ():
        return value
    if value.items is not None:
        return graph.listing(value.items[::-1] if call.word == "reversed" else value.items)
    cell = Cell(graph.place, is_list=True, element=value.cell.element if value.cell else None)
    return graph.like(value, "same", cell=cell)


@models("next .pop")
def _next(call: Call) -> Value:
    return memory.read(call.graph, call.first, [call.graph.number(form.fresh())])


@models("sorted sort qsort")
def _sort(call: Call) -> Value:
    value = call.first
    return call.graph.make("sort", value, shape=value.shape, selects=value.selects or "key" in call.named)


@models("dict defaultdict OrderedDict fromkeys")
def _dictionary(call: Call) -> Value:
    return call.graph.make(
        "join", *call.given, shape=None, pixel=False, cell=Cell(call.graph.place, fields=call.named)
    )


@models(".items .keys .values .most_common")
def _entries(call: Call) -> Value:
    graph, table = call.graph, call.first
    fields = table.cell.fields if table.cell else {}
    if fields:
        keys = graph.listing([graph.make("text", name=name) for name in fields])
        values = graph.listing(list(fields.values()))
    else:
        keys = values = graph.make("same", table, shape=(memory.length_of(graph, table),))
    if call.word in ("keys", "values"):
        return keys if call.word == "keys" else values
    return _zip(Call(graph, "zip", [keys, values], {}))


@models(".append .push_back .insert")
def _append(call: Call) -> Value:
    memory.append(call.graph, call.first, call.argument(2 if call.word == "insert" else 1))
    return call.graph.none()


@models(".extend")
def _extend(call: Call) -> Value:
    graph = call.graph
    each_turn(graph, call.argument(1), lambda item: memory.append(graph, call.first, item))
    return graph.none()


@models(".add .update")
def _add_to_set(call: Call) -> Value:
    memory.write(call.graph, call.first, [call.argument(1)], call.graph.number(1))
    return call.graph.none()


@models("map")
def _map(call: Call) -> Value:
    graph = call.graph
    results = graph.listing([])
    each_turn(
        graph,
        _zip(Call(graph, "zip", call.given[1:], {})),
        lambda row: memory.append(graph, results, graph.invoke(call.first, row.items or [], {})),
    )
    return results


@models("apply_along_axis")
def _along_axis(call: Call) -> Value:
    graph, array = call.graph, call.argument(2, "arr")
    shape = array.shape or (form.fresh(sized=array.pixel),) * 2
    along = dimension(call.argument(1, "axis"), len(shape), 0) or 0
    line = graph.like(array, "reshape", shape=(shape[along],))
    extra = {name: value for name, value in call.named.items() if name not in ("func1d", "axis", "arr")}
    result = graph.invoke(call.argument(0, "func1d"), [line, *call.given[3:]], extra)
    return graph.make("join", result, shape=shape)
