"""Functions that rearrange an array: reshaping, padding, stacking and windows."""

from functools import reduce
from operator import mul

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.values import Shape, Value, is_few, is_sized
from grader.dataflow.library.call import Call, dimension, models, shape_from


def _reshaped(call: Call, shape: Shape | None) -> Value:
    value = call.first
    is_window = value.pixel and value.shape and len(value.shape) > 1 and all(map(is_few, value.shape))
    if is_window:
        return value  # Flat or not, it covers the same pixels.
    shares = value.cell and value.cell.items is None and call.word != "flatten"
    return call.graph.like(value, "reshape", shape=shape, cell=value.cell if shares else None)


def _count(value: Value) -> Form:
    return form.fresh(sized=value.pixel) if value.shape is None else reduce(mul, value.shape, form.ONE)


@models("ravel flatten flat nditer from_iterable")
def _flatten(call: Call) -> Value:
    return _reshaped(call, (_count(call.first),))


@models("reshape resize broadcast_to")
def _reshape(call: Call) -> Value:
    shape = shape_from(call.spread(1, "shape", "newshape"))
    if shape is None:
        return _reshaped(call, None)
    total = _count(call.first)
    rest = reduce(mul, (each for each in shape if each.number != -1), form.ONE)
    known = total.number is not None and rest.number
    left = (
        form.constant((total.number or 0) // (rest.number or 1)) if known else form.opaque("/", total, rest)
    )
    return _reshaped(call, tuple(left if each.number == -1 else each for each in shape))


@models("squeeze atleast_2d expand_dims")
def _change_rank(call: Call) -> Value:
    shape = call.first.shape
    if shape is None:
        return call.first
    if call.word == "squeeze":
        return _reshaped(call, tuple(each for each in shape if each != form.ONE))
    if call.word == "atleast_2d":
        return _reshaped(call, (form.ONE, *shape)) if len(shape) < 2 else call.first
    at = dimension(call.argument(1, "axis"), len(shape) + 1, 0) or 0
    return _reshaped(call, (*shape[:at], form.ONE, *shape[at:]))


@models(".T transpose swapaxes moveaxis rot90")
def _transpose(call: Call) -> Value:
    value, axes = call.first, [each.number for each in call.given[1:3]]
    if len(value.shape or ()) > 2:
        return _reshaped(call, None if len(call.given) > 1 else (value.shape or ())[::-1])
    if call.word == "rot90":
        stays = bool(axes) and (axes[0] or 0) % 2 == 0
    else:
        stays = call.word != "transpose" and len({at % 2 for at in axes if at is not None}) == 1
    return value if stays else call.graph.transposed(value)


@models("pad")
def _pad(call: Call) -> Value:
    value, widths = call.first, call.argument(1, "pad_width")
    if value.shape is None:
        return call.graph.make("join", value, shape=None)
    pairs = widths.items if widths.items and widths.items[0].items else [widths]
    sides = [(pair.items or [pair]) for pair in (pairs * len(value.shape))[: len(value.shape)]]
    margins = [(side[0].form or form.fresh(), side[-1].form or form.fresh()) for side in sides]
    shape = tuple(length + a + b for length, (a, b) in zip(value.shape, margins, strict=True))
    return _shifted(call, value, shape, [before for before, _ in margins])


@models("roll")
def _roll(call: Call) -> Value:
    value, amounts, axes = call.first, call.argument(1, "shift"), call.argument(2, "axis")
    moves = [form.ZERO] * len(value.shape or "yx")
    for amount, axis in zip(amounts.items or [amounts], axes.items or [axes], strict=False):
        if (at := dimension(axis, len(moves), -1)) is None:
            return call.graph.unknown("the axis of this roll", value)
        moves[at] = amount.form or form.fresh()
    return _shifted(call, value, value.shape, moves)


def _shifted(call: Call, value: Value, shape: Shape | None, moves: list[Form], *others: Value) -> Value:
    return call.graph.make("shift", value, *others, shape=shape, keys=tuple(map(call.graph.number, moves)))


@models("concatenate hstack vstack append")
def _concatenate(call: Call) -> Value:
    graph = call.graph
    given = call.given[:2] if call.word == "append" else call.first.items
    pieces = [graph.current(each) for each in given or []]
    if not pieces or not (shape := max((each.shape or () for each in pieces), key=len)):
        return _stack(call)
    if call.word == "vstack" and len(shape) == 1:
        return _stack(call)
    axis = call.argument(2 if call.word == "append" else 1, "axis")
    at = dimension(axis, len(shape), int(call.word == "hstack")) or 0
    lengths = [
        each.shape[at] if each.shape and len(each.shape) == len(shape) else form.ONE for each in pieces
    ]
    shape = (*shape[:at], sum(lengths, form.ZERO), *shape[at + 1 :])
    long = [index for index, length in enumerate(lengths) if length.sized]
    if len(long) != 1:
        return graph.make("join", *pieces, shape=shape)
    moves = [sum(lengths[: long[0]], form.ZERO) if each == at else form.ZERO for each in range(len(shape))]
    return _shifted(call, pieces[long[0]], shape, moves, *pieces)


@models("stack dstack column_stack merge")
def _stack(call: Call) -> Value:
    value = call.first
    last = call.word in ("dstack", "column_stack", "merge") or call.argument(1, "axis").number
    shape = (*value.shape[1:], value.shape[0]) if value.shape and last else value.shape
    return call.graph.make("join", value, shape=shape)


@models("cv2.split")
def _split(call: Call) -> Value:
    graph = call.graph
    planes = memory.members(graph, graph.transposed(call.first))
    return graph.listing(planes) if planes else graph.transposed(call.first)


@models("repeat tile array_split numpy.split vsplit hsplit block")
def _regroup(call: Call) -> Value:
    return call.graph.make("join", call.first, shape=None)


@models("copyMakeBorder numpy.insert numpy.delete c_ r_")
def _change_border(call: Call) -> Value:
    pieces = call.given if call.word.endswith("_") else [call.first]
    shape = max((call.graph.current(each).shape or () for each in pieces), key=len, default=())
    return call.graph.make(
        "join", *pieces, shape=tuple(form.opaque("border", each) for each in shape) or None
    )


@models("sliding_window_view")
def _windows(call: Call) -> Value:
    window = call.argument(1, "window_shape")
    lengths = shape_from(window.items or [window])
    return _reshaped(call, call.first.shape and lengths and (*call.first.shape, *lengths))


@models("as_strided")
def _strided(call: Call) -> Value:
    shape = call.argument(1, "shape")
    return _reshaped(call, shape_from(shape.items or [shape]))


@models("indices meshgrid")
def _grid(call: Call) -> Value:
    lengths = call.first.items if call.word == "indices" else None
    shape = (
        shape_from(lengths) if lengths else tuple(memory.length_of(call.graph, each) for each in call.given)
    )
    planes = [
        call.graph.make("constant", shape=shape, pixel=is_sized(shape), selects=True) for _ in shape or "yx"
    ]
    return call.graph.listing(planes)


@models("slice")
def _slice(call: Call) -> Value:
    none = call.graph.none()
    bounds = [none, *call.given] if len(call.given) == 1 else call.given
    return call.graph.make("slice", *(*bounds, none, none, none)[:3])
