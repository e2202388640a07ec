"""Reads expressions into the graph."""

import ast
from abc import ABC, abstractmethod
from functools import partial, reduce

from grader.dataflow.graph import form, memory
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.loops import each_turn
from grader.dataflow.graph.operators import apply, equal, truth
from grader.dataflow.graph.values import Cell, Guard, Value, Variables
from grader.dataflow.library.dispatch import attribute
from grader.dataflow.library.sums import matrix_product
from grader.dataflow.reading.scope import Scope
from grader.dataflow.syntax import Address, Effect

_SYMBOLS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**",
    ast.LShift: "<<", ast.RShift: ">>", ast.BitAnd: "&", ast.BitOr: "|", ast.BitXor: "^", ast.MatMult: "@",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.Eq: "==", ast.NotEq: "!=", ast.Is: "==", ast.IsNot: "!=",
}  # fmt: skip
_PRINTING = ("print", "printf", "fprintf", "puts", "assert")


class Expressions(ABC):
    def __init__(self, graph: Graph, scope: Scope) -> None:
        self.graph, self.scope = graph, scope

    @abstractmethod
    def look_up(self, name: str) -> Value: ...

    @abstractmethod
    def assign(self, target: ast.expr, value: Value) -> None: ...

    @abstractmethod
    def run(self, statements: list[ast.stmt]) -> object: ...

    @abstractmethod
    def closure(self, node: ast.Lambda) -> Value: ...

    def value(self, node: ast.expr | None) -> Value:
        graph = self.graph
        graph.step()
        if isinstance(node, ast.Name):
            return self.look_up(node.id)
        outer = graph.site
        if line := getattr(node, "lineno", 0):
            graph.site = self.scope.module.site(line)
        value = self._value(node)
        graph.site = outer
        return value

    def _value(self, node: ast.expr | None) -> Value:  # noqa: C901
        graph = self.graph
        match node:
            case None:
                return graph.none()
            case ast.Constant(value=literal):
                return self._constant(literal)
            case ast.BinOp(left, op, right):
                return self.operate(op, self.value(left), self.value(right))
            case ast.Subscript(container, index):
                return self._subscript(self.value(container), index)
            case ast.Call():
                return self._call(node)
            case ast.Attribute(owner, name):
                return self.field(self.value(owner), name)
            case ast.Compare(left, ops, rights):
                sides = [self.value(each) for each in (left, *rights)]
                return reduce(partial(apply, graph, "and"), map(self._compare, ops, sides, sides[1:]))
            case ast.BoolOp(op, operands):
                return self._logic(isinstance(op, ast.Or), operands)
            case ast.UnaryOp(op, operand):
                return self._unary(op, self.value(operand))
            case ast.IfExp(test, body, orelse):
                return self._conditional(self.value(test), body, orelse)
            case ast.Tuple(items) | ast.List(items) | ast.Set(items):
                return graph.listing(self.values(items))
            case ast.Dict(keys, values):
                return self._dictionary(keys, values)
            case ast.Slice(lower, upper, step):
                return graph.make("slice", *map(self.value, (lower, upper, step)))
            case ast.ListComp() | ast.GeneratorExp() | ast.SetComp() | ast.DictComp():
                return self._comprehension(node)
            case ast.Lambda():
                return self.closure(node)
            case ast.NamedExpr(target, source):
                self.assign(target, value := self.value(source))
                return value
            case ast.Yield(source):
                self.scope.yielded = self.scope.yielded or graph.make(
                    "join", shape=(form.ZERO,), cell=Cell(self.scope.place, is_list=True, items=[])
                )
                memory.append(graph, self.scope.yielded, self.value(source))
                return graph.none()
            case Effect():
                self.run(node.before)
                value = self.value(node.value)
                self.run(node.after)
                return value
            case Address():
                return self._address(node.target)
            case ast.JoinedStr():
                return graph.make("constant")
        return graph.doubt("an expression of a kind that it does not read")

    def values(self, nodes: list[ast.expr]) -> list[Value]:
        found = []
        for node in nodes:
            if isinstance(node, ast.Starred):
                items = memory.members(self.graph, many := self.value(node.value))
                found += [self.graph.make("spread", many, shape=None)] if items is None else items
            else:
                found.append(self.value(node))
        return found

    def keys(self, index: ast.expr) -> list[Value]:
        if isinstance(index, ast.Tuple) and index.elts:
            return self.values(index.elts) or [self.graph.none()]
        key = self.value(index)
        return list(key.items) if key.items and key.cell and key.cell.is_list else [key]

    def operate(self, op: ast.operator, left: Value, right: Value) -> Value:
        symbol = _SYMBOLS[type(op)]
        if symbol == "@":
            return matrix_product(self.graph, left, right)
        return apply(self.graph, "//" if symbol == "/" and self.graph.pointers else symbol, left, right)

    def field(self, owner: Value, name: str) -> Value:
        graph = self.graph
        if owner.variable:
            owner = memory.read(graph, owner, ())
        if owner.cell and name in owner.cell.fields:
            found = owner.cell.fields[name]
            return graph.invoke(found, [], {}) if found.call and found.name == "property" else found
        if not graph.pointers:
            return attribute(graph, owner, name)
        if owner.shape == ():
            return owner  # The fields of an array's items are not told apart.
        if owner.keys or not owner.cell:
            return memory.read(graph, owner, [graph.number(0)])
        if name in ("data", "begin", "at", "push_back", "size", "fill"):
            return attribute(graph, owner, name)
        return owner.cell.fields.setdefault(name, graph.new(None))

    def _constant(self, literal: object) -> Value:
        if isinstance(literal, int | float):
            return self.graph.number(literal)
        if isinstance(literal, str):
            return self.graph.make("text", name=literal)
        return self.graph.make("constant", name=str(literal) if literal in (None, ...) else "")

    def _subscript(self, container: Value, index: ast.expr) -> Value:
        graph, fields = self.graph, container.cell.fields if container.cell else {}
        if "__getitem__" in fields:
            return graph.invoke(fields["__getitem__"], [self.value(index)], {})
        if container.call and graph.pointers:
            return container
        if container.op == "function":
            return graph.invoke(container, self.keys(index), {})
        keys = self.keys(index)
        if graph.pointers and fields and not container.keys and keys[0].number == 0:
            return container
        return memory.read(graph, container, keys)

    def _call(self, node: ast.Call) -> Value:
        if isinstance(node.func, ast.Name) and node.func.id in _PRINTING:
            return self.graph.none()
        function, given = self.value(node.func), self.values(node.args)
        named: Variables = {}
        for keyword in node.keywords:
            value = self.value(keyword.value)
            named |= {keyword.arg: value} if keyword.arg else value.cell.fields if value.cell else {}
        return self.graph.invoke(function, given, named)

    def _compare(self, op: ast.cmpop, left: Value, right: Value) -> Value:
        graph = self.graph
        if isinstance(op, ast.In | ast.NotIn):
            matches = [equal(left, each) for each in right.items or [right]]
            if right.items and None not in matches:
                return graph.number(any(matches) == isinstance(op, ast.In))
            return graph.make("compare", memory.read(graph, right, [left]), selects=True, name="in")
        symbol = _SYMBOLS[type(op)]
        if symbol in ("==", "!=") and (known := equal(left, right)) is not None:
            return graph.number(known == (symbol == "=="))
        return apply(graph, symbol, left, right)

    def _logic(self, is_or: bool, operands: list[ast.expr]) -> Value:
        undecided = []
        for operand in operands:
            value = self.value(operand)
            if truth(value) is None:
                undecided.append(value)
            elif truth(value) == is_or:
                return self.graph.choose([*undecided, value]) if is_or else value
        if len(undecided) > 1:
            return apply(self.graph, "or" if is_or else "and", *undecided)
        return undecided[0] if undecided else value

    def _unary(self, op: ast.unaryop, operand: Value) -> Value:
        if isinstance(op, ast.USub):
            return apply(self.graph, "-", self.graph.number(0), operand)
        if isinstance(op, ast.UAdd):
            return operand
        return apply(self.graph, "not" if isinstance(op, ast.Not) else "~", operand)

    def _conditional(self, test: Value, body: ast.expr, orelse: ast.expr) -> Value:
        if (known := truth(test)) is not None:
            return self.value(body if known else orelse)
        outcomes = self.graph.branch(test, [partial(self.value, body), partial(self.value, orelse)])
        return self.graph.choose([value for value, _ in outcomes], test)

    def _dictionary(self, keys: list[ast.expr | None], values: list[ast.expr]) -> Value:
        graph = self.graph
        table = graph.new(None)
        for key, value in zip(keys, values, strict=True):
            memory.write(graph, table, [self.value(key)], self.value(value))
        return table

    def _comprehension(self, node: ast.ListComp | ast.GeneratorExp | ast.SetComp | ast.DictComp) -> Value:
        """It is read as the loops and tests that it stands for."""
        graph, outer = self.graph, self.scope
        result = graph.new(None) if isinstance(node, ast.DictComp | ast.SetComp) else graph.listing([])

        def clauses(left: list[ast.comprehension]) -> None:
            if left:
                each_turn(graph, self.value(left[0].iter), partial(turn, left))
            elif isinstance(node, ast.DictComp):
                memory.write(graph, result, self.keys(node.key), self.value(node.value))
            elif isinstance(node, ast.SetComp):
                memory.write(graph, result, self.keys(node.elt), graph.number(1))
            else:
                memory.append(graph, result, self.value(node.elt))

        def turn(left: list[ast.comprehension], item: Value) -> None:
            self.assign(left[0].target, item)
            tests = [test for test in map(self.value, left[0].ifs) if not truth(test)]
            if all(truth(test) is None for test in tests):
                graph.place = graph.place._replace(guards=(*graph.place.guards, *map(Guard, tests)))
                clauses(left[1:])

        self.scope = Scope(outer.module, outer, graph.place)
        clauses(node.generators)
        self.scope = outer
        return result

    def _address(self, target: ast.expr) -> Value:
        graph = self.graph
        if isinstance(target, ast.Subscript):
            array, index = self.value(target.value), self.value(target.slice)
            if array.shape == () and array.op == "read":
                array = array.inputs[0]
            return apply(graph, "+", array, index)
        value = self.value(target)
        if (
            value.call
            or not isinstance(target, ast.Name)
            or (value.cell and value.shape != () and not value.pixel)
        ):
            return value
        variable = (self.scope.home_of(target.id).variables, target.id)
        return graph.make("constant", shape=None, variable=variable)
