"""A call to a library function, and the table of those that are known."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from grader.dataflow.graph import form
from grader.dataflow.graph.graph import Graph
from grader.dataflow.graph.values import Shape, Value, Variables


@dataclass(frozen=True)
class Call:
    graph: Graph
    name: str
    """In full, such as `numpy.add.at`. A method is `.name`, with its object as the first argument."""
    given: list[Value]
    named: Variables

    @property
    def word(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def first(self) -> Value:
        return self.argument(0, next(iter(self.named), ""))

    def argument(self, position: int, *names: str) -> Value:
        """It is Python's None if it was not given."""
        found = self.given[position : position + 1] + [
            self.named[name] for name in names if name in self.named
        ]
        return self.graph.current(found[0]) if found else self.graph.none()

    def spread(self, position: int, *names: str) -> list[Value]:
        """Arguments that may come one by one or as a tuple, such as the lengths of a shape."""
        first = self.argument(position, *names)
        return first.items or self.given[position:] or [first]


Model: TypeAlias = Callable[[Call], Value]
MODELS: dict[str, Model] = {}


def models(names: str) -> Callable[[Model], Model]:
    """Enter a function in the table, under names that are matched from their end."""

    def enter(model: Model) -> Model:
        MODELS.update(dict.fromkeys(names.split(), model))
        return model

    return enter


def shape_from(lengths: list[Value]) -> Shape | None:
    if any(each.shape != () for each in lengths):
        return None
    return tuple(each.form or form.fresh() for each in lengths)


def dimension(axis: Value, rank: int, default: int) -> int | None:
    number = default if axis.is_none else axis.number
    return None if number is None else int(number) % max(rank, 1)
