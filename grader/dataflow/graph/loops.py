"""Follows a loop: turn by turn if it is short, and otherwise once, with values that stand for any turn."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.values import Loop, Value, Variables

Carried = Callable[[], Iterable[tuple[Variables, str]]]


def each_turn(
    graph: Graph, iterable: Value, body: Callable[[Value], bool | None], carried: Carried = tuple
) -> None:
    """`body` says True to leave the loop. `carried` lists the variables that it may store."""
    iterable, place = graph.current(iterable), graph.place
    if (items := memory.members(graph, iterable)) is not None:
        for item in items:
            leaves = body(item)
            graph.place = place
            if leaves:
                break
        return
    extent = memory.length_of(graph, iterable)
    with any_turn(graph, extent, carried) as loop:
        loop.sized |= iterable.pixel
        body(memory.typical(graph, iterable, loop))


@contextmanager
def any_turn(graph: Graph, extent: Form, carried: Carried) -> Iterator[Loop]:
    place = graph.place
    loop = Loop(extent, extent.sized)
    graph.place = place._replace(loops=(*place.loops, loop))

    with graph.watching() as changes:
        for variables, name in carried():
            if name in variables:
                graph.store(variables, name, _on_any_turn(graph, variables[name], loop))
        yield loop
    graph.place = place
    for (_, name), (variables, _) in changes.items():
        last = variables[name]
        varies = last.pixel or (last.form and loop.id in last.form.loops)
        if loop.over_pixels and varies and last.shape == () and not last.call:
            # What is left of a loop over the pixels, such as their count or the darkest, is a summary.
            known = last.form and form.fresh(sized=last.form.sized or not place.loops)
            graph.store(variables, name, graph.make("reduce", last, pixel=False, form=known))


def _on_any_turn(graph: Graph, value: Value, loop: Loop) -> Value:
    if value.call or value.variable or (value.cell and value.cell.is_list):
        return value
    if graph.is_pointer(value):
        step = graph.counter(loop)
        offset = value.form and step.form and value.form + step.form
        return graph.like(value, "carried", form=offset, keys=(*value.keys[-1:], step))
    known = value.form and form.fresh(sized=value.form.sized, loops=value.form.loops | {loop.id})
    return graph.like(value, "carried", form=known, shape=None if value.is_none else value.shape)
