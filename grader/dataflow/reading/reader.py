"""Reads functions, classes and modules into the graph. A call is followed into the function's body."""

import ast
from collections import ChainMap
from collections.abc import Collection, Sequence
from functools import partial

from grader.dataflow.graph import form
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.values import Cell, Doubt, Place, Value, Variables
from grader.dataflow.library.dispatch import BUILT_IN, library
from grader.dataflow.reading.scope import Scope, stored_in, top_level
from grader.dataflow.reading.statements import Statements
from grader.dataflow.syntax import CFunction, Module

Definition = ast.FunctionDef | ast.Lambda | CFunction


class Reader(Statements):
    def __init__(self, graph: Graph, modules: Sequence[Module], graded: Collection[str]) -> None:
        self._modules = {module.name: top_level(module) for module in modules}
        super().__init__(graph, self._modules[modules[0].name])
        self._graded = graded
        self._active: list[Definition] = []

    def look_up(self, name: str) -> Value:
        for scope in self.scope.outwards():
            if found := self.member(scope, name):
                return found
        if name == "__name__":
            return self.graph.make("text", name=scope.module.name)
        libraries = [module for module in scope.starred if module not in self._modules]
        return library(self.graph, f"{libraries[-1]}.{name}" if libraries and name not in BUILT_IN else name)

    def member(self, scope: Scope, name: str) -> Value | None:
        if statements := scope.waiting.pop(name, None):
            graph = self.graph
            outer = self.scope, graph.place
            self.scope, graph.place = scope, Place()
            with graph.watching(keep=False):
                self.run(statements)
            self.scope, graph.place = outer
        if found := scope.variables.get(name):
            return found
        starred = [self._modules[module] for module in scope.starred if module in self._modules]
        holders = (each for each in starred if name in each.waiting or name in each.variables)
        return next((self.member(each, name) for each in holders), None)

    def field(self, owner: Value, name: str) -> Value:
        module = self._modules.get(owner.name.rpartition(".")[2]) if owner.op == "function" else None
        return (module and owner.name and self.member(module, name)) or super().field(owner, name)

    def define(self, node: ast.stmt) -> None:
        graph, variables = self.graph, self.scope.variables
        match node:
            case ast.FunctionDef() | CFunction():
                function = self.closure(node)
                for decorator in reversed(getattr(node, "decorator_list", [])):
                    decorated = graph.invoke(self.value(decorator), [function], {})
                    function = decorated if decorated.call else function
                graph.store(variables, node.name, function)
            case ast.ClassDef():
                graph.store(variables, node.name, self._class(node))
            case ast.Import(names):
                for each in names:
                    name = each.asname or each.name.partition(".")[0]
                    graph.store(variables, name, library(graph, each.name if each.asname else name))
            case ast.ImportFrom(module, names):
                for each in names:
                    member = self.field(library(graph, module or "package"), each.name)
                    graph.store(variables, each.asname or each.name, member)

    def closure(self, node: Definition) -> Value:
        return self.graph.make("function", call=partial(self._enter, node, self.scope))

    def _enter(self, node: Definition, parent: Scope, given: list[Value], named: Variables) -> Value:
        graph, name = self.graph, getattr(node, "name", "")
        if node in self._active:
            return graph.unknown(f"the recursion in {name}", *given, *named.values(), hides_code=True)
        definition = node.definition if isinstance(node, CFunction) else node
        graph.step(len(parent.module.faults) // 8)
        for line, fault in parent.module.faults:
            if node.lineno <= line <= (node.end_lineno or line):
                graph.doubts.append(Doubt(parent.module.site(line), fault, True))
        outer, place, scope = self.scope, graph.place, Scope(parent.module, parent, graph.place)
        # Default values belong where the function was defined.
        self.scope, graph.place = parent, parent.place
        scope.variables = self._bind(definition.args, given, named)
        self.scope, graph.place = scope, place._replace(calls=(*place.calls, graph.site))
        self._active.append(node)
        self.run([ast.Return(definition.body)] if isinstance(definition, ast.Lambda) else definition.body)
        self._active.pop()
        self.scope, graph.place = outer, place
        if any(each.annotation for each in definition.args.args) and graph.pointers:
            graph.doubt("parameters that are references")
        result = scope.yielded or graph.choose(scope.returned or [graph.none()])
        return self._marked(result, name) if name in self._graded and self._active else result

    def _marked(self, result: Value, name: str) -> Value:
        """So that a rule can tell what came from another graded function."""
        if result.items:
            return self.graph.listing([self.graph.like(each, "result", name=name) for each in result.items])
        return self.graph.like(result, "result", name=name)

    def _bind(self, signature: ast.arguments, given: list[Value], named: Variables) -> Variables:
        graph = self.graph
        names = [each.arg for each in signature.posonlyargs + signature.args]
        bound = dict(zip(names, given, strict=False)) | named
        defaults = [
            *zip(reversed(names), reversed(signature.defaults), strict=False),
            *zip((each.arg for each in signature.kwonlyargs), signature.kw_defaults, strict=True),
        ]
        bound |= {name: self.value(default) for name, default in defaults if name not in bound}
        bound |= {name: graph.unknown("this call", *given) for name in names if name not in bound}
        if signature.vararg:
            bound[signature.vararg.arg] = graph.listing(given[len(names) :])
        if signature.kwarg:
            extra = {name: value for name, value in named.items() if name not in names}
            bound[signature.kwarg.arg] = graph.make("new", shape=None, cell=Cell(graph.place, fields=extra))
        return bound

    def _class(self, node: ast.ClassDef) -> Value:
        graph, outer = self.graph, self.scope
        bases = [base.cell.fields for base in map(self.value, node.bases) if base.cell]
        self.scope = inner = Scope(outer.module, outer, variables=dict(ChainMap(*bases)))
        self.run(node.body)
        self.scope = outer
        static = {each.name for each in node.body if isinstance(each, ast.FunctionDef) and _is_static(each)}
        declared = [target.id for target in stored_in(node.body) if isinstance(target, ast.Name)]

        def construct(given: list[Value], named: Variables) -> Value:
            cell = Cell(graph.place, fields=dict(inner.variables))
            instance = graph.make("new", shape=(form.fresh(),), cell=cell)
            for name, member in inner.variables.items():
                if member.call and name not in static:
                    cell.fields[name] = graph.like(
                        member, "function", name=member.name, call=partial(_method, graph, member, instance)
                    )
            if "__init__" in cell.fields:
                graph.invoke(cell.fields["__init__"], given, named)
            else:
                cell.fields |= dict(zip(declared, given, strict=False)) | named
            return instance

        return graph.make("function", call=construct, cell=Cell(graph.place, fields=inner.variables))


def _method(graph: Graph, function: Value, instance: Value, given: list[Value], named: Variables) -> Value:
    return graph.invoke(function, [instance, *given], named)


def _is_static(node: ast.FunctionDef) -> bool:
    return any(isinstance(each, ast.Name) and each.id == "staticmethod" for each in node.decorator_list)
