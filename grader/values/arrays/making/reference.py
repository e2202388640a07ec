"""The instructor's solution, loaded: it turns inputs into a case with its right answers."""

import random
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np
from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.course_code import beside_provided, blaming, load_module
from grader.rubric.expression import BUILT_INS, Expression
from grader.rubric.model import Function, Group, Rubric
from grader.values.array_type import Array
from grader.values.arrays.calls import compare
from grader.values.arrays.making.answers import Answers
from grader.values.arrays.making.compiled import CompiledReference
from grader.values.arrays.making.stage_gold import stage_gold
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.shapes import as_declared, declared_shape, plain, with_sizes
from grader.values.kind import Launch

HELPERS = "helpers.py"


class ArrayReference:
    """Every method raises RubricError if the course's code or the rubric's expressions fail."""

    def __init__(self, rubric: Rubric, launch: Launch | None = None, *, source: str | None = None) -> None:
        """`source` stands in for the reference file's text. One in C or C++ is called through `launch`."""
        self.rubric = rubric
        is_python = rubric.reference_language == "python"
        self._compiled = None if is_python else CompiledReference(rubric, source, launch)
        helpers = rubric.reference_folder / HELPERS
        with beside_provided(rubric.template_folder, rubric.provided):
            module = (
                self._stand_in(self._compiled)
                if self._compiled
                else load_module(rubric.reference_file, source=source)
            )
            self._functions = vars(module)
            names = self._functions | (vars(load_module(helpers, beside=module)) if helpers.is_file() else {})
        self._names = {name: value for name, value in names.items() if not name.startswith("_")}
        for function in rubric.functions:
            if function.parameters and not callable(self._functions.get(function.id)):
                defined = [name for name, value in self._functions.items() if callable(value)]
                problem = f"{rubric.reference_file.name} has no function '{function.id}'."
                raise RubricError(
                    rubric.path, function.line, f"{problem} {did_you_mean(function.id, defined)}"
                )

    def _stand_in(self, compiled: CompiledReference) -> ModuleType:
        """So that expressions and helpers can call its functions."""
        module = ModuleType(self.rubric.reference_file.stem)
        vars(module).update({each.id: partial(compiled.from_values, each) for each in self.rubric.functions})
        return module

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
        if self._compiled:
            outputs = tuple(map(plain, self._compiled.outputs(function, inputs, label).values()))
            return outputs if len(outputs) > 1 else outputs[0]
        given = {each.name: plain(inputs[each.name]) for each in function.inputs}
        with blaming(self.rubric.reference_file, None, f"{function.id} on {label}"), _seeded():
            result = self._functions[function.id](*given.values())
        if result is None and all(output.role == "inout" for output in function.outputs):
            changed = tuple(given[output.name] for output in function.outputs)
            return changed if len(changed) > 1 else changed[0]
        return result

    def case(self, function: Function, group: Group, label: str, values: Mapping[str, Any]) -> ArrayCase:
        with self._fitting(function.line, f"the input of {function.id} for {label}"):
            inputs = {each.name: as_declared(each, values[each.name]) for each in function.inputs}
            arguments = with_sizes(function, inputs)
        result = self.call(function, inputs, label)
        if result is None:
            raise RubricError(self.rubric.path, function.line, f"{function.id} gives no result for {label}")
        self._check_single_numbers(function, result)
        scope = {name: array if array.shape else array.item() for name, array in arguments.items()}
        scope["expected"] = result
        if group.comparison:
            function = replace(function, comparison=group.comparison)
        with self._fitting(function.line, f"the reference's result of {function.id} for {label}"):
            answers = Answers(function, arguments, lambda each: self.evaluate(each, scope)).around(result)
        buffers = {name: expected.value.shape for name, expected in answers[0].items()}
        for parameter in function.parameters:
            if parameter.role == "scratch":
                buffers[parameter.name] = tuple(each or 0 for each in declared_shape(parameter, arguments))
        with self._fitting(function.line, f"a stage of {function.id} for {label}"):
            stages = stage_gold(function, arguments, self.evaluate)
        case = ArrayCase(
            function=function.id,
            group=group.name,
            label=label,
            hidden=group.hidden,
            arguments=arguments,
            buffers=buffers,
            answers=answers,
            stages=stages,
        )
        if self._compiled:
            self._check_all_is_written(function, case, self._compiled)
        return case

    def _check_all_is_written(self, function: Function, case: ArrayCase, compiled: CompiledReference) -> None:
        """Otherwise the bytes that filled an output would become the right answer."""
        outputs = compiled.outputs(function, case.arguments, case.label, repeat=1)
        if not function.comparison.answer and not case.is_open and compare(case, outputs):
            problem = f"{function.id} gives another result each time for {case.label}"
            advice = "Write every value of each output, and keep nothing between calls."
            raise RubricError(self.rubric.reference_file, None, f"{problem}. {advice}")

    def _check_single_numbers(self, function: Function, result: Any) -> None:
        """`out uint8` is a number, and so a forgotten shape shows only in the reference's result."""
        parts = result if isinstance(result, tuple) and len(function.outputs) > 1 else (result,)
        for output, part in zip(function.outputs, parts, strict=False):
            if output.role == "out" and not output.shape and isinstance(part, np.ndarray) and part.size > 1:
                problem = f"'{output.name}' needs a shape: the reference gives {part.size} values for it"
                raise RubricError(self.rubric.path, output.line, problem)

    @contextmanager
    def _fitting(self, line: int, subject: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, TypeError, ArithmeticError) as error:
            raise RubricError(self.rubric.path, line, f"{subject} does not fit: {error}") from error


@contextmanager
def _seeded() -> Iterator[None]:
    """A reference that draws on `random` or `numpy.random` gives the same result in every run."""
    states = random.getstate(), np.random.get_state()
    random.seed(0)
    np.random.seed(0)
    try:
        yield
    finally:
        random.setstate(states[0])
        np.random.set_state(states[1])


def _copied(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_copied, value))
    return value.copy() if isinstance(value, np.ndarray) else value
