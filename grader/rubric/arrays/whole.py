"""What the rest of a rubric asks of its declared functions, and what a C header adds to them."""

from grader.errors import RubricError, did_you_mean
from grader.rubric.arrays.commands import check_command
from grader.rubric.arrays.labs import check_lab
from grader.rubric.model import Function, Rubric


def checked_as_a_whole(rubric: Rubric) -> Rubric:
    for function in rubric.without_programs().functions:
        if "cpp" in rubric.languages:
            check_command(rubric.path, function)
        _check_displays(rubric, function)
    if "cuda" in rubric.languages:
        check_lab(rubric, rubric.languages["cuda"].lab)
    if "c" in rubric.languages:
        from grader.rubric.c.header import with_c_forms

        return with_c_forms(rubric)
    return rubric


def _check_displays(rubric: Rubric, function: Function) -> None:
    path, line, rival = rubric.path, function.line, function.time_against
    if function.plot == "values" and not any(len(each.shape) == 1 for each in function.outputs):
        problem = f"`plot: values` needs a one-dimensional output, and {function.id} has none"
        raise RubricError(path, line, f"{problem}. For a picture, use `plot: histogram`.")
    if function.plot == "histogram" and not any(each.shape for each in function.outputs):
        raise RubricError(path, line, f"`plot: histogram` needs an array, and {function.id} gives none")
    others = {each.id: each for each in rubric.functions if each is not function}
    if rival and rival not in others:
        problem = f"`time_against` must name another function, not '{rival}'."
        raise RubricError(path, line, f"{problem} {did_you_mean(rival, others)}")
    if rival and len(others[rival].inputs) != len(function.inputs):
        raise RubricError(path, line, f"to be timed against {rival}, {function.id} must take the same inputs")
