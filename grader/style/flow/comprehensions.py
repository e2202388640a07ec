"""Reads a comprehension as the loops and tests that it stands for."""

import ast
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from grader.style.flow import memory
from grader.style.flow.loops import each_turn
from grader.style.flow.operators import truth
from grader.style.flow.scope import Scope
from grader.style.flow.values import Guard, Value

if TYPE_CHECKING:
    from grader.style.flow.expressions import Expressions

Comprehension: TypeAlias = ast.ListComp | ast.GeneratorExp | ast.SetComp | ast.DictComp


def comprehension(reader: "Expressions", node: Comprehension) -> Value:
    graph, outer = reader.graph, reader.scope
    result = graph.new(None) if isinstance(node, ast.DictComp | ast.SetComp) else graph.listing([])

    def clauses(left: list[ast.comprehension]) -> None:
        if left:
            each_turn(graph, reader.value(left[0].iter), partial(turn, left))
        elif isinstance(node, ast.DictComp):
            memory.write(graph, result, reader.keys(node.key), reader.value(node.value))
        elif isinstance(node, ast.SetComp):
            memory.write(graph, result, reader.keys(node.elt), graph.number(1))
        else:
            memory.append(graph, result, reader.value(node.elt))

    def turn(left: list[ast.comprehension], item: Value) -> None:
        reader.assign(left[0].target, item)
        tests = [test for test in map(reader.value, left[0].ifs) if not truth(test)]
        if all(truth(test) is None for test in tests):
            graph.place = graph.place._replace(guards=(*graph.place.guards, *map(Guard, tests)))
            clauses(left[1:])

    reader.scope = Scope(outer.module, outer, graph.place)
    clauses(node.generators)
    reader.scope = outer
    return result
