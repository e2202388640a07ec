"""The `inputs` of declared parameters: names, each with the expressions that it takes in turn."""

from pathlib import Path

from grader.errors import RubricError
from grader.rubric.arrays.parameters import split_names
from grader.rubric.expression import Expression
from grader.rubric.model import Binding, Parameter
from grader.rubric.schema import Inputs
from grader.rubric.setting import Text

PLANES = ("red", "green", "blue", "alpha")
PICTURE_NAMES = frozenset(("picture", "grey", "height", "width", *PLANES))


def read_bindings(path: Path, inputs: Inputs) -> list[Binding]:
    for names, choices in inputs.items():
        if not choices:
            raise RubricError(path, names.line, f"'{names}' has no value")
    return [
        Binding(split_names(path, names), tuple(_expression(path, each) for each in choices))
        for names, choices in inputs.items()
    ]


def _expression(path: Path, formula: Text) -> Expression:
    try:
        return Expression(str(formula), formula.line)
    except ValueError as error:
        raise RubricError(path, formula.line, str(error)) from error


def default_binding(parameter: Parameter, line: int) -> Binding | None:
    """A byte array that looks like a picture, or like one of its planes, gets that."""
    if parameter.type != "uint8" or len(parameter.shape) not in (2, 3):
        return None
    plane = parameter.name if parameter.name in PLANES else "grey"
    return Binding((parameter.name,), (Expression(plane if len(parameter.shape) == 2 else "picture", line),))


def overridden(earlier: list[Binding], later: list[Binding]) -> list[Binding]:
    rebound = {name for binding in later for name in binding.names}
    return [binding for binding in earlier if rebound.isdisjoint(binding.names)] + later


def names_used(binding: Binding) -> set[str]:
    return {name for choice in binding.choices for name in choice.names}


def takes_picture(bindings: list[Binding]) -> bool:
    for binding in bindings:
        bound_elsewhere = {name for other in bindings if other is not binding for name in other.names}
        if (names_used(binding) - bound_elsewhere) & PICTURE_NAMES:
            return True
    return False


def in_order_of_need(path: Path, bindings: list[Binding], wanted: list[str]) -> list[Binding]:
    """Only the bindings that the inputs need, each after those that it uses."""
    ordered: list[Binding] = []

    def visit(binding: Binding, waiting: tuple[Binding, ...]) -> None:
        if binding in waiting:
            raise RubricError(path, binding.choices[0].line, f"'{binding.names[0]}' is defined in a circle")
        if binding not in ordered:
            for other in bindings:
                if other is not binding and names_used(binding).intersection(other.names):
                    visit(other, (*waiting, binding))
            ordered.append(binding)

    for binding in bindings:
        if set(wanted).intersection(binding.names):
            visit(binding, ())
    return ordered
