"""Reading and writing arrays, lists and what pointers point at."""

from collections.abc import Sequence

from grader.dataflow.graph import form, shapes
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.values import FEW, Loop, Value, is_few


def read(graph: Graph, array: Value, keys: Sequence[Value]) -> Value:
    if array.variable:
        variables, name = array.variable
        return variables.get(name) or graph.number(form.fresh())
    if item := _known_item(graph, array, keys):
        return item
    array = graph.current(array)
    keys = _full_keys(graph, array, keys)
    if array.pixel:
        _note_walk(graph, array, keys)
    by_level = any(key.is_level for key in keys)
    if array.cell and array.cell.element and not by_level and array.op != "read" and keys[0].op != "slice":
        return array.cell.element
    known = None
    if array.form and not graph.pointers and all(key.form for key in keys):
        known = form.opaque("at", array.form, *(key.form for key in keys if key.form))
    copies = any(key.op != "slice" and key.shape != () for key in keys)
    return graph.make(
        "read",
        array,
        keys=keys,
        shape=() if graph.pointers else shapes.indexed(array, keys),
        pixel=array.pixel or any(key.pixel for key in keys),
        selects=array.selects,
        form=known,
        cell=None if copies else array.cell,
    )


def write(graph: Graph, array: Value, keys: Sequence[Value], value: Value) -> None:
    if array.variable:
        graph.store(*array.variable, value)
        return
    if not (cell := array.cell):
        if value.pixel:
            graph.doubt("where this is stored")
        return
    if len(keys) == 1 and keys[0].op == "text":
        graph.store(cell.fields, keys[0].name, value)
        return
    if array.op == "read" and array.inputs[0].cell is cell and any(key.is_level for key in array.keys):
        array, keys = array.inputs[0], (*array.keys, *keys)  # Part of a table's entry.
    _replace_item(graph, array, keys, value)
    if graph.is_pointer(value):
        cell.element = value
    array, value = graph.current(array), graph.current(value)
    keys = _full_keys(graph, array, keys)
    was_pixel = cell.last_write.pixel if cell.last_write else array.pixel
    if any(key.is_level for key in keys):
        pixel = False
    else:
        pixel = was_pixel or (value.pixel and not _fills_table(graph, array, keys))
    if pixel:
        _note_walk(graph, array, keys)
    before = (cell.last_write,) if cell.last_write else ()
    cell.last_write = graph.make(
        "write", array, value, *before, keys=keys, pixel=pixel, cell=cell, selects=value.selects
    )
    if cell.owner:
        write(graph, cell.owner, (), array)


def append(graph: Graph, target: Value, item: Value) -> None:
    if not (cell := target.cell):
        return
    item = graph.current(item)
    turns = [loop.extent for loop in graph.place.loops if loop not in cell.place.loops]
    items = cell.items
    if _unless_present(graph, target):
        item, turns = graph.make("reduce", item, pixel=False), [form.fresh()]
    if items is not None and not turns and len(items) < FEW and graph.place.guards == cell.place.guards:
        items, length = [*items, item], form.constant(len(items) + 1)
    else:
        items, length = None, form.opaque("length", *turns, (graph.current(target).shape or (form.ZERO,))[0])
    cell.items = None
    write(graph, target, (), item)
    cell.items, cell.grown = items, (length, *(item.shape or ()))
    if item.items and not cell.element:
        cell.element = item
    elif item.cell and item.cell.is_list and item.cell is not cell and not cell.owner:
        item.cell.owner = target


def length_of(graph: Graph, value: Value) -> Form:
    value = graph.current(value)
    return value.shape[0] if value.shape else form.fresh(sized=value.pixel)


def members(graph: Graph, value: Value) -> list[Value] | None:
    """Each item of a short sequence, or None if they are many or their number is not known."""
    if value.items is not None:
        return list(value.items) if len(value.items) <= 3 * FEW else None
    length = length_of(graph, value)
    if not is_few(length):
        return None
    return [_item(graph, value, graph.number(at)) for at in range(int(length.number or 0))]


def typical(graph: Graph, value: Value, loop: Loop) -> Value:
    """The item that a loop over `value` has on any one turn."""
    return _item(graph, value, graph.counter(loop))


def _item(graph: Graph, value: Value, at: Value) -> Value:
    if value.op == "zip":
        return graph.listing([_item(graph, each, at) for each in value.inputs])
    if value.op == "product":
        loops = at.form.loops if at.form else frozenset()
        counters = [graph.make("carried", form=form.fresh(loops=loops)) for _ in value.inputs]
        return graph.listing([_item(graph, *pair) for pair in zip(value.inputs, counters, strict=True)])
    if value.op == "range":
        start, step = (each.form or form.fresh() for each in value.inputs)
        return graph.make("carried", form=start + step * (at.form or form.fresh()))
    return read(graph, value, [at])


def _known_item(graph: Graph, array: Value, keys: Sequence[Value]) -> Value | None:
    if array.cell and keys[0].op == "text":
        return array.cell.fields.get(keys[0].name)
    if array.op in ("range", "zip", "product") and keys[0].form and keys[0].op != "slice":
        return _item(graph, array, keys[0])
    if not (items := array.items) or len(keys) > 1:
        return None
    key = keys[0]
    if key.number is not None:
        return items[int(key.number)] if -len(items) <= key.number < len(items) else None
    if key.op == "slice":
        if all(each.is_none or each.number is not None for each in key.inputs):
            start, stop, step = (None if each.number is None else int(each.number) for each in key.inputs)
            part = graph.listing(items[start : stop : step or None])
            if part.cell and array.cell:
                part.cell.is_list = array.cell.is_list
            return part
    elif key.shape == () and all(
        not key.is_level if each.items else each.call or graph.is_pointer(each) for each in items
    ):
        return graph.choose(items)
    return None


def _replace_item(graph: Graph, array: Value, keys: Sequence[Value], value: Value) -> None:
    cell, items = array.cell, array.items
    at = keys[0].number if len(keys) == 1 else None
    if cell and items and at is not None and -len(items) <= at < len(items):
        certain = graph.place[:2] == cell.place[:2]
        items[int(at)] = value if certain else graph.choose([items[int(at)], value])
    elif cell:
        cell.items = None


def _full_keys(graph: Graph, array: Value, keys: Sequence[Value]) -> tuple[Value, ...]:
    """With a pointer's own offsets added, and `...` written out."""
    if graph.is_pointer(array):
        return (*keys, *(key for key in array.keys if key.pixel))
    full: list[Value] = []
    for key in keys:
        if key.op == "constant" and key.name == "Ellipsis":
            missing = len(array.shape or "yx") - sum(not each.is_none for each in keys) + 1
            none = graph.none()
            full += [graph.make("slice", none, none, none)] * max(missing, 1)
        else:
            full.append(graph.current(key))
    return tuple(full)


def _loops_of(graph: Graph, array: Value, keys: Sequence[Value]) -> list[Loop]:
    """The enclosing loops with which the position changes."""
    parts = [array, *(part for key in keys for part in (key.inputs if key.op == "slice" else [key]))]
    return [loop for loop in graph.place.loops if any(p.form and loop.id in p.form.loops for p in parts)]


def _note_walk(graph: Graph, array: Value, keys: Sequence[Value]) -> None:
    for loop in _loops_of(graph, array, keys):
        loop.walks_picture = True


def _fills_table(graph: Graph, array: Value, keys: Sequence[Value]) -> bool:
    loops = _loops_of(graph, array, keys)
    return bool(loops) and not any(loop.sized for loop in loops) and not is_few(length_of(graph, array))


def _unless_present(graph: Graph, target: Value) -> bool:
    """Whether the code is under `if item not in target`, so that the list holds levels and not pixels."""
    tests = (part for guard in graph.place.guards if guard.test for part in guard.test.ancestry(4))
    return any(test.op == "read" and test.inputs[0].cell is target.cell and test.pixel for test in tests)
