"""A reference in C or C++. It is built and called as a submission is, and so confined."""

from collections.abc import Mapping
from typing import Any

from grader.errors import RubricError
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Rubric
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.shapes import as_declared, declared_shape, plain, with_sizes
from grader.values.kind import Launch
from grader.values.outcome import Fault


class Faulted(RubricError):
    fault: Fault


class CompiledReference:
    def __init__(self, rubric: Rubric, source: str | None, launch: Launch | None) -> None:
        self._rubric = rubric
        text = read_course_text(rubric.reference_file) if source is None else source
        self._built = launch(text, {}) if launch else None

    def from_values(self, function: Function, *values: Any) -> Any:
        """Takes and gives what the function would in Python, for the rubric's expressions."""
        if len(values) != len(function.inputs):
            raise TypeError(f"{function.id} takes {len(function.inputs)} inputs, not {len(values)}")
        pairs = zip(function.inputs, values, strict=True)
        inputs = {each.name: as_declared(each, value) for each, value in pairs}
        outputs = tuple(map(plain, self.outputs(function, inputs, "an expression's values").values()))
        return outputs if len(outputs) > 1 else outputs[0]

    def outputs(
        self, function: Function, inputs: Mapping[str, Array], label: str, repeat: int = 0
    ) -> dict[str, Array]:
        """Each `repeat` starts with other bytes in the outputs. Raises Faulted."""
        if self._built is None:
            raise RubricError(self._rubric.reference_file, None, "cannot be called here")
        arguments = with_sizes(function, {each.name: inputs[each.name] for each in function.inputs})
        buffers = self._buffers(function, arguments)
        case = ArrayCase(
            function=function.id,
            group="",
            label=label,
            hidden=False,
            arguments=arguments,
            buffers=buffers,
            answers=(),
        )
        outcome = self._built.call(function, case, repeat)
        if fault := outcome.fault:
            line = next((each.line for each in fault.findings), None)
            error = Faulted(
                self._rubric.reference_file, line, f"{fault.sentence(label, function.id)} {fault.advice}"
            )
            error.fault = fault
            raise error
        return {each.name: outcome.outputs[each.name] for each in function.outputs}

    def _buffers(self, function: Function, arguments: dict[str, Array]) -> dict[str, tuple[int, ...]]:
        buffers = {}
        for each in function.parameters:
            if each.is_output or each.role == "scratch":
                shape = arguments[each.name].shape if each.is_input else declared_shape(each, arguments)
                if None in shape and "cpp" not in self._rubric.languages:
                    problem = f"'{each.name}' needs every length: a reference in C cannot give one for `?`"
                    raise RubricError(self._rubric.path, each.line, problem)
                buffers[each.name] = tuple(length or 0 for length in shape)
        return buffers
