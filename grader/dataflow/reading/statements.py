"""Reads statements into the graph."""

import ast
from abc import abstractmethod
from collections.abc import Iterator
from functools import partial
from typing import Literal, TypeAlias

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.loops import any_turn, each_turn
from grader.dataflow.graph.operators import truth
from grader.dataflow.graph.values import FEW, Value, Variables
from grader.dataflow.reading.expressions import Expressions
from grader.dataflow.reading.scope import Scope, stored_in

Jump: TypeAlias = Literal["continue", "break", "return"] | None
_REACH: tuple[Jump, ...] = (None, "continue", "break", "return")


class Statements(Expressions):
    def __init__(self, graph: Graph, scope: Scope) -> None:
        super().__init__(graph, scope)
        self._stored: dict[ast.stmt, list[ast.expr]] = {}

    @abstractmethod
    def define(self, node: ast.stmt) -> None:
        """Follow a definition or an import, and skip any other statement."""

    def run(self, statements: list[ast.stmt]) -> Jump:
        """How the statements end, if every way through them leaves early."""
        graph, outer = self.graph, self.graph.site
        jump = None
        for node in statements:
            graph.step()
            if line := getattr(node, "lineno", 0):
                graph.site = self.scope.module.site(line)
            if jump := self._statement(node):
                break
        graph.site = outer
        return jump

    def _statement(self, node: ast.stmt) -> Jump:  # noqa: C901
        match node:
            case ast.Assign(targets, source):
                value = self.value(source)
                for target in targets:
                    self.assign(target, value)
            case ast.AnnAssign(target, _, source) if source:
                self.assign(target, self.value(source))
            case ast.AugAssign():
                self._update(node)
            case ast.Expr(source):
                self.value(source)
            case ast.If(test, body, orelse):
                return self._branch(self.value(test), [body, orelse])
            case ast.For(target, iterable, body, orelse):
                turn = partial(self._turn, target, body)
                each_turn(self.graph, self.value(iterable), turn, partial(self._carried, node))
                self.run(orelse)
            case ast.While():
                self._while(node)
            case ast.Return(source):
                self.scope.returned.append(self.value(source))
                return "return"
            case ast.Raise():
                return "return"
            case ast.Break():
                return "break"
            case ast.Continue():
                return "continue"
            case ast.With(items, body):
                for item in items:
                    self.assign(item.optional_vars or ast.Tuple([]), self.value(item.context_expr))
                return self.run(body)
            case ast.Try():
                return self._try(node)
            case ast.Match(subject, cases):
                self._branch(
                    self.graph.make("compare", self.value(subject)), [[], *(each.body for each in cases)]
                )
            case ast.Global(names) | ast.Nonlocal(names):
                self.scope.shared.update(names)
                self.graph.step(len(names) // 8)
                for name in names:
                    self.look_up(name)  # Its first value must not come later than what is stored now.
            case _:
                self.define(node)
        return None

    def assign(self, target: ast.expr, value: Value) -> None:
        graph = self.graph
        match target:
            case ast.Name(name):
                graph.store(self.scope.home_of(name).variables, name, value)
            case ast.Subscript(container, index):
                memory.write(graph, self.value(container), self.keys(index), value)
            case ast.Attribute(container, name):
                self._assign_field(self.value(container), name, value)
            case ast.Tuple(targets) | ast.List(targets):
                for at, each in enumerate(targets):
                    self.assign(each, memory.read(graph, value, [graph.number(at)]))
            case ast.Starred(rest):
                self.assign(rest, value)

    def _assign_field(self, owner: Value, name: str, value: Value) -> None:
        graph = self.graph
        if owner.op == "read":
            memory.write(graph, owner.inputs[0], owner.keys, value)
        elif owner.keys and graph.pointers:
            memory.write(graph, owner, [graph.number(0)], value)
        elif owner.cell:
            graph.store(owner.cell.fields, name, value)

    def _update(self, node: ast.AugAssign) -> None:
        graph, target = self.graph, node.target
        if isinstance(target, ast.Subscript):
            array, keys = self.value(target.value), self.keys(target.slice)
            result = self.operate(node.op, memory.read(graph, array, keys), self.value(node.value))
            memory.write(graph, array, keys, result)
            return
        before, operand = self.value(target), self.value(node.value)
        if before.cell and before.cell.is_list and before.op != "read" and isinstance(node.op, ast.Add):
            each_turn(graph, operand, partial(memory.append, graph, before))
            return
        result = self.operate(node.op, before, operand)
        if before.shape and not graph.pointers:
            memory.write(graph, before, (), result)  # numpy changes the array itself.
            result = graph.like(result, "same", cell=before.cell)
        self.assign(target, result)

    def _branch(self, test: Value, arms: list[list[ast.stmt]]) -> Jump:
        if (known := truth(test)) is not None:
            return self.run(arms[0 if known else 1])
        outcomes = self.graph.branch(test, [partial(self.run, arm) for arm in arms])
        going_on = [guard for jump, guard in outcomes if not jump]
        if len(going_on) == 1:
            # After `if done: continue`, the rest of the block is the other branch.
            place = self.graph.place
            self.graph.place = place._replace(guards=(*place.guards[-4 * FEW :], *going_on))
        return min((jump for jump, _ in outcomes), key=_REACH.index)

    def _try(self, node: ast.Try) -> Jump:
        """A handler that runs when a lookup fails is a branch on that lookup."""
        graph, start = self.graph, len(self.graph.values)
        jump = self.run(node.body + node.orelse)
        tried = graph.values[start:]
        if 0 < len(tried) < 2 * FEW and (
            lookups := [each for each in tried if each.op == "read" and each.pixel]
        ):
            handlers = [[], *(handler.body for handler in node.handlers)]
            self._branch(graph.make("compare", *lookups, selects=True, name="in"), handlers)
            jump = None if jump == "continue" else jump
        return self.run(node.finalbody) or jump

    def _turn(self, target: ast.expr, body: list[ast.stmt], item: Value) -> bool:
        self.assign(target, item)
        return self.run(body) in ("break", "return")

    def _while(self, node: ast.While) -> None:
        graph = self.graph
        for _ in range(0 if graph.pointers else FEW + 1):
            test = self.value(node.test)
            if truth(test) is False:
                return
            bounds = [each.number for each in test.inputs if each.number is not None]
            if test.op != "compare" or len(bounds) != 2 or abs(bounds[0] - bounds[1]) > FEW:
                break
            place, jump = graph.place, self.run(node.body)
            graph.place = place
            if jump in ("break", "return"):
                return
        with any_turn(graph, form.fresh(), partial(self._carried, node)) as loop:
            test = self.value(node.test)
            loop.sized = any(each.pixel or (each.form and each.form.sized) for each in test.ancestry(FEW))
            loop.sized |= truth(test) is True
            loop.extent = form.fresh(sized=loop.sized)
            if truth(test) is not False:
                self.run(node.body)

    def _carried(self, loop: ast.stmt) -> Iterator[tuple[Variables, str]]:
        targets = self._stored.get(loop)
        if targets is None:
            targets = self._stored[loop] = stored_in([loop])
        self.graph.step(len(targets))
        places = {}
        for target in targets:
            if isinstance(target, ast.Name):
                places[target.id, ""] = self.scope.home_of(target.id).variables, target.id
            elif isinstance(target, ast.Attribute) and isinstance(target.value, ast.Name):
                owner = self.scope.variables.get(target.value.id)
                if owner and owner.cell:
                    places[target.value.id, target.attr] = owner.cell.fields, target.attr
        yield from places.values()
