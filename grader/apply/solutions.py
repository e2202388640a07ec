"""What a step calls: the rubric's functions, from the reference or from a confined submission."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeAlias

import numpy as np

from grader.cases.reference import Reference
from grader.errors import SubmissionError, UsageError
from grader.report.text import LONGEST_PRINTED, place_of, remark_of, shortened
from grader.rubric.model import Function, Parameter, Rubric
from grader.runners.interface import Runner
from grader.values.array_type import Array
from grader.values.arrays.compare import can_hold
from grader.values.arrays.making.reference import ArrayReference
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.shapes import as_declared, by_output, check_shape, declared_shape, plain, with_sizes
from grader.values.model import Call

Tell: TypeAlias = Callable[[str], None]
_Caller: TypeAlias = Callable[[Function, dict[str, Array]], Mapping[str, Array]]
_LABEL = "your picture"


@contextmanager
def reference_solution(rubric: Rubric) -> Iterator[SimpleNamespace]:
    with Reference(rubric) as reference:
        yield _solution(rubric, partial(_reference_outputs, _of_arrays(reference)))


@contextmanager
def submitted_solution(rubric: Rubric, path: Path, tell: Tell) -> Iterator[SimpleNamespace]:
    """It is built, confined and limited as in grading. `tell` gets what it prints, and any remarks."""
    from grader.grading import course_secrets
    from grader.runners.choose import runner_for
    from grader.sandbox.sandbox import Sandbox
    from grader.submission.read import read_submission
    from grader.submission.wanted import wanted_by

    try:
        submission = read_submission(path, wanted_by(rubric))
    except SubmissionError as error:
        raise UsageError(f"{path}: {_safe(str(error))}") from error
    whole, rubric = rubric, rubric.in_language(submission.language)
    with (
        Sandbox() as sandbox,
        Reference(rubric, sandbox) as reference,
        sandbox.workspace((*course_secrets(rubric), path.absolute().parent)) as workspace,
    ):
        runner = runner_for(rubric, submission, workspace, rubric.seed)
        prepared = runner.prepare()
        if prepared.problem:
            raise UsageError(_safe(f"{path}: {prepared.problem}\n{prepared.compiler_output}"))
        for remark in filter(None, (*map(remark_of, prepared.notes), prepared.printed)):
            tell(_safe(remark))
        solution = _solution(rubric, _Submitted(runner, _of_arrays(reference), tell))
        for name in {each.id for each in whole.functions} - vars(solution).keys():
            setattr(solution, name, partial(_refuse, name, rubric))
        yield solution


def _of_arrays(reference: Reference) -> ArrayReference:
    return ArrayReference(reference.rubric, reference.launch)


def _refuse(name: str, rubric: Rubric, *_: Any) -> None:
    raise UsageError(f"This submission is a whole program for {rubric.functions[0].id}, so it has no {name}.")


def _solution(rubric: Rubric, caller: _Caller) -> SimpleNamespace:
    """Each function takes and returns what the rubric declares for Python, whatever the language."""

    def call(function: Function, *values: Any) -> Any:
        if len(values) != len(function.inputs):
            raise TypeError(f"{function.id} takes {len(function.inputs)} inputs, not {len(values)}")
        inputs = {
            each.name: as_declared(each, value) for each, value in zip(function.inputs, values, strict=True)
        }
        outputs = tuple(map(plain, caller(function, with_sizes(function, inputs)).values()))
        return outputs if len(outputs) > 1 else outputs[0]

    return SimpleNamespace(**{function.id: partial(call, function) for function in rubric.functions})


def _reference_outputs(
    reference: ArrayReference, function: Function, arguments: dict[str, Array]
) -> dict[str, Array]:
    outputs = by_output(function, reference.call(function, arguments, _LABEL))
    return {each.name: as_declared(each, outputs[each.name]) for each in function.outputs}


class _Submitted:
    def __init__(self, runner: Runner, reference: ArrayReference, tell: Tell) -> None:
        self._runner, self._reference, self._tell = runner, reference, tell

    def __call__(self, function: Function, arguments: dict[str, Array]) -> dict[str, Array]:
        case = ArrayCase(
            function=function.id,
            group="",
            label=_LABEL,
            hidden=False,
            arguments=arguments,
            buffers=self._buffers(function, arguments),
            answers=(),
        )
        outcome = self._runner.call(function, Call(case))
        if outcome.printed:
            self._tell(_safe(outcome.printed))
        if fault := outcome.fault:
            where = f" ({place_of(fault.findings[0])})" if fault.findings else ""
            raise UsageError(_safe(f"The submission's {function.id} {fault.message}{where}. {fault.advice}"))
        return {
            each.name: self._fitted(function, each, outcome.outputs[each.name], case)
            for each in function.outputs
        }

    def _buffers(self, function: Function, arguments: dict[str, Array]) -> dict[str, tuple[int, ...]]:
        """The reference is asked only for a length that the rubric leaves open."""
        shapes = {
            each.name: arguments[each.name].shape if each.role == "inout" else declared_shape(each, arguments)
            for each in function.parameters
            if each in function.outputs or each.role == "scratch"
        }
        if any(None in shape for shape in shapes.values()):
            gold = _reference_outputs(self._reference, function, arguments)
            shapes |= {name: array.shape for name, array in gold.items()}
        return {name: tuple(length or 0 for length in shape) for name, shape in shapes.items()}

    def _fitted(self, function: Function, output: Parameter, array: Array, case: ArrayCase) -> Array:
        """A wrong picture is still worth seeing, so values that do not fit are changed, with a remark."""
        if not array.size and not all(case.buffers[output.name]):
            return np.zeros(case.buffers[output.name], output.dtype)
        try:
            check_shape(output, array, case.arguments)
        except ValueError as error:
            raise UsageError(f"The submission's {function.id} gives a wrong result: {error}") from error
        dtype = np.dtype(output.dtype)
        if misfits := np.count_nonzero(~can_hold(dtype, array)):
            self._tell(
                f"{function.id}: {output.type} cannot hold {misfits:,} of the values in {output.name}."
            )
            array = np.nan_to_num(array.astype(float), posinf=0, neginf=0)
            if dtype.kind != "f":
                array = array.clip(np.iinfo(dtype).min, np.iinfo(dtype).max)
        with np.errstate(all="ignore"):
            return array.astype(dtype)


def _safe(text: str) -> str:
    return shortened(text.strip(), LONGEST_PRINTED)
