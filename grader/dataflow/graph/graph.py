"""Records values as they are made, and keeps variables right across the branches of a test."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from grader.dataflow.graph import form
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.values import (
    Cell,
    Doubt,
    Guard,
    Loop,
    Op,
    Place,
    Shape,
    Site,
    Value,
    Variables,
    is_sized,
)

MOST_STEPS = 25_000
_MOST_DIMENSIONS = 8
T = TypeVar("T")
Changes = dict[tuple[int, str], tuple[Variables, Value | None]]


class TooLong(Exception):
    """Following the code has taken MOST_STEPS."""


class Graph:
    def __init__(self, *, pointers: bool) -> None:
        self.pointers = pointers
        """Arrays are C's pointers, and not numpy's values."""
        self.values: list[Value] = []
        """Each comes after all that it was made from."""
        self.doubts: list[Doubt] = []
        self.site = Site("", 0)
        self.place = Place()
        self._changes: Changes = {}
        self._steps = 0

    def step(self, cost: int = 1) -> None:
        self._steps += cost
        if self._steps > MOST_STEPS:
            raise TooLong

    def make(self, op: Op, *inputs: Value, shape: Shape | None = (), **details: Any) -> Value:
        """A value that varies with the pixel if any input does. An array gets memory of its own."""
        self.step(1 + len(inputs) // 4)
        inputs = tuple(map(self.current, inputs))
        pixel = details.pop("pixel") if "pixel" in details else any(each.pixel for each in inputs)
        shape = None if shape and len(shape) > _MOST_DIMENSIONS else shape
        value = Value(op, inputs, self.site, self.place, pixel, shape, **details)
        if value.cell:
            value.seen = value.cell.last_write
        elif shape != ():
            value.cell = Cell(self.place)
        self.values.append(value)
        return value

    def like(self, value: Value, op: Op, *others: Value, **details: Any) -> Value:
        """A value that differs from `value` only in `details`, and shares its memory."""
        value = self.current(value)
        kept = ("pixel", "shape", "form", "selects", "cell", "call", "variable")
        if self.is_pointer(value):
            details.setdefault("keys", value.keys)
        return self.make(op, value, *others, **{**{name: getattr(value, name) for name in kept}, **details})

    def current(self, value: Value) -> Value:
        """An array as it is now, after any writes through its other names."""
        cell = value.cell
        if not cell or not (write := cell.last_write) or write is value.seen or value.shape == ():
            return value
        base = value.inputs[0] if value.op == "updated" else value
        shape = cell.grown if cell.grown and base.op != "read" else base.shape
        now = Value(
            "updated", (base, write), self.site, self.place, write.pixel, shape, cell=cell, seen=write
        )
        now.selects = base.selects or write.selects
        if self.pointers:
            now.form, now.keys = base.form, base.keys
        self.values.append(now)
        return now

    def is_pointer(self, value: Value) -> bool:
        return self.pointers and value.shape != ()

    def number(self, number: Form | float) -> Value:
        return self.make("constant", form=number if isinstance(number, Form) else form.constant(number))

    def none(self) -> Value:
        return self.make("constant", name="None")

    def counter(self, loop: Loop) -> Value:
        return self.make("carried", form=form.fresh(loops=frozenset([loop.id])))

    def new(self, shape: Shape | None, *inputs: Value) -> Value:
        offset = form.ZERO if self.pointers else None
        return self.make("new", *inputs, shape=shape, pixel=is_sized(shape), form=offset)

    def listing(self, items: Sequence[Value]) -> Value:
        inner = self.current(items[0]).shape if items else ()
        shape = None if inner is None else (form.constant(len(items)), *inner)
        cell = Cell(self.place, is_list=True, items=list(items))
        selects = bool(items) and all(each.selects for each in items)
        return self.make("join", *items, shape=shape, cell=cell, selects=selects)

    def unknown(self, reason: str, *inputs: Value, hides_code: bool = False) -> Value:
        value = self.make("unknown", *inputs, shape=() if self.pointers else None, name=reason)
        if any(each.pixel and each.shape != () for each in value.inputs):
            self.doubts.append(Doubt(self.site, reason, hides_code))
        return value

    def doubt(self, reason: str) -> Value:
        """Stands for code of the student's that cannot be followed."""
        self.doubts.append(Doubt(self.site, reason, True))
        return self.make("unknown", shape=() if self.pointers else None, name=reason)

    def invoke(self, function: Value, given: list[Value], named: Variables) -> Value:
        if not function.call and function.cell and "__call__" in function.cell.fields:
            function = function.cell.fields["__call__"]
        if function.call:
            return function.call(given, named)
        return self.unknown("this call", function, *given, *named.values(), hides_code=True)

    def transposed(self, value: Value) -> Value:
        value = self.current(value)
        cell = value.cell if value.cell and not value.cell.is_list and not value.items else None
        return self.like(value, "transpose", shape=value.shape and value.shape[::-1], cell=cell)

    def choose(self, options: Sequence[Value], test: Value | None = None) -> Value:
        """Whichever of several values the code arrives at."""
        options = list(dict.fromkeys(options))
        present = [each for each in options if not each.is_none]
        if len(options) == 1 or not present:
            return options[0]
        options = present
        lists = [each.items for each in options if each.items]
        if len(lists) == len(options) and len(set(map(len, lists))) == 1:
            return self.listing([self.choose(column, test) for column in zip(*lists, strict=True)])
        options = [self.current(each) for each in options]
        main = max(reversed(options), key=lambda each: (each.shape != (), each.pixel))
        by_pixel = bool(test and test.pixel and main.shape == ())
        forms = [each.form for each in options if each.form]
        known = None
        if self.is_pointer(main):
            known = main.form
        elif len(forms) == len(options) and not by_pixel:
            known = forms[0] if len(set(forms)) == 1 else form.opaque("choose", *forms)
        return self.make(
            "choose",
            *options,
            shape=main.shape,
            pixel=by_pixel or any(each.pixel for each in options),
            form=known,
            keys=main.keys if self.is_pointer(main) else (test,) if test else (),
            selects=all(each.selects for each in options),
            cell=main.cell if not main.items else None,
            call=self._either(options) if all(each.call for each in options) else None,
            variable=main.variable,
        )

    def _either(self, functions: list[Value]) -> Callable[[list[Value], Variables], Value]:
        return lambda given, named: self.choose([each.call(given, named) for each in functions if each.call])

    def store(self, variables: Variables, name: str, value: Value) -> None:
        self._changes.setdefault((id(variables), name), (variables, variables.get(name)))
        variables[name] = value

    @contextmanager
    def watching(self, *, keep: bool = True) -> Iterator[Changes]:
        """Notes each variable that is stored, with what it held before. `keep` tells outer watchers too."""
        outer, self._changes = self._changes, {}
        yield self._changes
        if keep:
            self.step(len(self._changes) // 8)
            for key, change in self._changes.items():
                outer.setdefault(key, change)
        self._changes = outer

    def branch(self, test: Value, arms: Sequence[Callable[[], T]]) -> list[tuple[T, Guard]]:
        """Follow each arm from the same start. Afterwards a variable holds what any of them left in it."""
        outcomes, endings, place = [], [], self.place
        touched: Changes = {}
        for arm in arms:
            guard = Guard(test)
            self.place = place._replace(guards=(*place.guards, guard))
            with self.watching(keep=False) as changes:
                outcomes.append((arm(), guard))
            endings.append({key: variables[key[1]] for key, (variables, _) in changes.items()})
            touched |= changes
            for (_, name), (variables, before) in changes.items():
                if before:
                    variables[name] = before
                else:
                    del variables[name]
        self.place = place
        for key, (variables, before) in touched.items():
            options = [value for ending in endings if (value := ending.get(key, before))]
            self.store(variables, key[1], self.choose(options, test))
        return outcomes
