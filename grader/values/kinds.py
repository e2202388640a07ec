"""Finds each kind's modules, importing only those that are used."""

from functools import cache
from typing import TYPE_CHECKING

from grader.rubric.model import Function, Rubric
from grader.values.model import Case, Mismatch, Outputs

if TYPE_CHECKING:
    from grader.values.kind import Calls, Insight, Launch, Solution


@cache
def calls_of(kind: str) -> "Calls":
    if kind == "scripts":
        from grader.values.scripts import calls as scripts

        return scripts
    if kind == "programs":
        from grader.values.programs import calls as programs

        return programs
    from grader.values.arrays import calls as arrays

    return arrays


@cache
def insight_of(kind: str) -> "Insight":
    if kind == "scripts":
        from grader.values.scripts import insight as scripts

        return scripts
    if kind == "programs":
        from grader.values.programs import insight as programs

        return programs
    from grader.values.arrays import insight as arrays

    return arrays


def solution_of(kind: str, rubric: Rubric, source: str | None, launch: "Launch") -> "Solution":
    if kind == "scripts":
        from grader.values.scripts.solution import ScriptSolution

        return ScriptSolution(rubric, source, launch)
    if kind == "programs":
        from grader.values.programs.solution import ProgramSolution

        return ProgramSolution(rubric, source, launch)
    from grader.values.arrays.solution import ArraySolution

    return ArraySolution(rubric, source, launch)


def compare(case: Case, outputs: Outputs, function: Function | None = None) -> Mismatch | None:
    """None if the outputs are right. The course's own `check` is applied only if `function` is given."""
    return calls_of(case.kind).compare(case, outputs, function)


def is_right(case: Case, outputs: Outputs, function: Function) -> bool:
    return compare(case, outputs, function) is None


def is_refusal(case: Case, outputs: Outputs) -> bool:
    """Whether every output is blank."""
    return all(insight_of(case.kind).is_blank(case, name, output) for name, output in outputs.items())
