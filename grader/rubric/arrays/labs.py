"""Checks a language's `lab`: the function that a whole CUDA program stands for, its files and stages."""

from pathlib import Path

from grader.errors import RubricError, did_you_mean
from grader.rubric.model import Function, Rubric
from grader.rubric.schema import Lab, RubricFile, Stage

_SUFFIXES = (".ppm", ".raw")


def stages_of(function: str, file: RubricFile) -> dict[str, Stage]:
    lab = file.languages["cuda"].lab if "cuda" in file.languages else None
    return {str(name): each for name, each in lab.stages.items()} if lab and lab.function == function else {}


def check_lab(rubric: Rubric, lab: Lab | None) -> None:
    if lab is None:
        example = "`lab: {function: NAME, inputs: {image: input0.ppm}}`"
        raise RubricError(rubric.path, None, f"the language cuda needs a `lab`, such as {example}")
    path, line, functions = rubric.path, lab.function.line, {each.id: each for each in rubric.functions}
    if (function := functions.get(lab.function)) is None:
        raise RubricError(
            path, line, f"unknown function '{lab.function}'. {did_you_mean(lab.function, functions)}"
        )
    if len(function.outputs) != 1 or function.extra_credit:
        raise RubricError(
            path, line, f"{function.id} must have one output, for wbSolution, and not be extra credit"
        )
    inputs = [each.name for each in function.inputs]
    for name, file in lab.inputs.items():
        if name not in inputs:
            raise RubricError(path, name.line, f"unknown input '{name}'. {did_you_mean(name, inputs)}")
        if Path(file).name != file or not file.endswith(_SUFFIXES):
            raise RubricError(
                path, file.line, f"'{file}' must be a plain file name that ends in .ppm or .raw"
            )
        if list(lab.inputs.values()).count(file) > 1:
            raise RubricError(path, file.line, f"two inputs cannot share the file '{file}'")
    for missing in (each for each in inputs if each not in lab.inputs):
        raise RubricError(path, line, f"the input '{missing}' of {function.id} needs a file under `inputs`")
    _check_stages(rubric, lab, function)


def _check_stages(rubric: Rubric, lab: Lab, function: Function) -> None:
    path, taken = rubric.path, {each.name for each in function.parameters}
    for name, stage in lab.stages.items():
        if not name.isidentifier() or name in taken:
            problem = f"the stage '{name}' needs a name of one word, which no parameter of {function.id} has"
            raise RubricError(path, name.line, problem)
        if stage.points < 0:
            raise RubricError(path, name.line, f"the points of the stage '{name}' are negative")
    points, whole = (
        sum(each.points for each in lab.stages.values()),
        rubric.in_language("cuda").functions[0].points,
    )
    if lab.stages and points >= whole:
        problem = f"the stages are worth {points} of {whole} points, which leaves none for the final output"
        raise RubricError(path, next(iter(lab.stages)).line, problem)
