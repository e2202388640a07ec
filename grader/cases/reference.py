"""The instructor's solution, loaded: it turns inputs into a case with its right answers."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from grader.arrays import Array
from grader.cases.model import Case, Expected
from grader.cases.shapes import as_declared, by_output, check_shape, declared_shape, plain, with_sizes
from grader.errors import RubricError, did_you_mean
from grader.rubric.course_code import blaming, load_module
from grader.rubric.expression import BUILT_INS, Expression
from grader.rubric.model import Function, Group, Rubric
from grader.rubric.schema import Answer

HELPERS = "helpers.py"


class Reference:
    """Every method raises RubricError if the course's code or the rubric's expressions fail."""

    def __init__(self, rubric: Rubric, *, source: str | None = None) -> None:
        """`source` stands in for the reference file's text."""
        self.rubric = rubric
        module = load_module(rubric.reference_file, source=source)
        self._functions = vars(module)
        helpers = rubric.reference_folder / HELPERS
        names = self._functions | (vars(load_module(helpers, beside=module)) if helpers.is_file() else {})
        self._names = {name: value for name, value in names.items() if not name.startswith("_")}
        for function in rubric.functions:
            if not callable(self._functions.get(function.id)):
                defined = [name for name, value in self._functions.items() if callable(value)]
                problem = f"{rubric.reference_file.name} has no function '{function.id}'."
                raise RubricError(
                    rubric.path, function.line, f"{problem} {did_you_mean(function.id, defined)}"
                )

    def evaluate(self, expression: Expression, values: Mapping[str, Any]) -> Any:
        """The expression sees `values`, then the helpers, then the reference's own names."""
        scope = {**self._names, **values}
        for unknown in sorted(expression.names - scope.keys() - BUILT_INS.keys()):
            problem = f"unknown name '{unknown}'. {did_you_mean(unknown, scope)}"
            raise RubricError(self.rubric.path, expression.line, problem)
        # Copies, because a helper may work in place.
        used = {name: _copied(scope[name]) for name in expression.names if name in scope}
        with blaming(self.rubric.path, expression.line, f"`{expression.text}`"):
            return expression.evaluate(used)

    def call(self, function: Function, inputs: Mapping[str, Array], label: str) -> Any:
        """What the function returns, or else what it changed in place."""
        given = {each.name: plain(inputs[each.name]) for each in function.inputs}
        with blaming(self.rubric.reference_file, None, f"{function.id} on {label}"):
            result = self._functions[function.id](*given.values())
        if result is None and all(output.role == "inout" for output in function.outputs):
            changed = tuple(given[output.name] for output in function.outputs)
            return changed if len(changed) > 1 else changed[0]
        return result

    def case(self, function: Function, group: Group, label: str, values: Mapping[str, Any]) -> Case:
        with self._fitting(function.line, f"the input of {function.id} for {label}"):
            inputs = {each.name: as_declared(each, values[each.name]) for each in function.inputs}
            arguments = with_sizes(function, inputs)
        result = self.call(function, inputs, label)
        scope = {name: array if array.shape else array.item() for name, array in arguments.items()}
        scope["expected"] = result
        with self._fitting(function.line, f"the reference's result of {function.id} for {label}"):
            main = self._answer(function, function.comparison, scope, arguments)
            others = [self._answer(function, each, scope, arguments) for each in function.comparison.also]
        if main is None:
            raise RubricError(self.rubric.path, function.line, f"{function.id} gives no result for {label}")
        buffers = {name: expected.value.shape for name, expected in main.items()}
        for parameter in function.parameters:
            if parameter.role == "scratch":
                buffers[parameter.name] = tuple(each or 0 for each in declared_shape(parameter, arguments))
        answers = (main, *(other for other in others if other))
        return Case(function.id, group.name, label, group.hidden, arguments, buffers, answers)

    @contextmanager
    def _fitting(self, line: int, subject: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, TypeError, ArithmeticError) as error:
            raise RubricError(self.rubric.path, line, f"{subject} does not fit: {error}") from error

    def _answer(
        self, function: Function, answer: Answer, scope: Mapping[str, Any], arguments: Mapping[str, Array]
    ) -> dict[str, Expected] | None:
        """None if the answer's expression gives None, which says that it does not apply to this case."""

        def value(expression: Expression | None) -> Any:
            return None if expression is None else self.evaluate(expression, scope)

        def arrays(result: Any) -> dict[str, Array]:
            return {name: np.array(each) for name, each in by_output(function, result).items()}

        result = value(answer.answer) if answer.answer else scope["expected"]
        if result is None:
            return None
        shared = function.comparison
        tolerance, border = value(answer.tolerance or shared.tolerance), value(answer.border or shared.border)
        ignore, bounds = value(answer.ignore or shared.ignore), value(answer.bounds)
        low, high = ({}, {}) if bounds is None else map(arrays, bounds)
        listed = value(answer.either)
        either = [] if listed is None else [arrays(each) for each in listed]
        expected = {}
        for output, given in zip(function.outputs, by_output(function, result).values(), strict=True):
            array, name = as_declared(output, given), output.name
            check_shape(output, array, arguments)
            for variant in (low, high, *either):
                if variant and variant[name].shape != array.shape:
                    raise ValueError(f"`bounds` and `either` must give {name} its shape {array.shape}")
            expected[name] = Expected(
                value=array,
                tolerance=_tolerance_of(tolerance),
                low=low.get(name),
                high=high.get(name),
                either=tuple(each[name] for each in either),
                border=max(int(border or 0), 0),
                ignore=None if ignore is None else _mask_for(array, np.asarray(ignore, bool)),
            )
        return expected


def _copied(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_copied, value))
    return value.copy() if isinstance(value, np.ndarray) else value


def _tolerance_of(value: Any) -> float:
    tolerance = float(value or 0)
    if not tolerance >= 0:
        raise ValueError(f"the tolerance is {tolerance}")
    return tolerance


def _mask_for(array: Array, mask: Array) -> Array:
    """A mask of pixels covers every channel."""
    return np.broadcast_to(mask.reshape(mask.shape + (1,) * (array.ndim - mask.ndim)), array.shape).copy()
