"""Finds each kind's modules, importing only those that are used."""

from functools import cache
from typing import TYPE_CHECKING

from grader.rubric.model import Function, Rubric
from grader.values.model import Case, Mismatch, Outputs

if TYPE_CHECKING:
    from grader.values.kind import Calls, Insight, Solution


@cache
def calls_of(kind: str) -> "Calls":
    from grader.values.arrays import calls

    return calls


@cache
def insight_of(kind: str) -> "Insight":
    from grader.values.arrays import insight

    return insight


def solution_of(kind: str, rubric: Rubric, source: str | None) -> "Solution":
    from grader.values.arrays.solution import ArraySolution

    return ArraySolution(rubric, source)


def compare(case: Case, outputs: Outputs, function: Function | None = None) -> Mismatch | None:
    """None if the outputs are right. The course's own `check` is applied only if `function` is given."""
    return calls_of(case.kind).compare(case, outputs, function)


def is_right(case: Case, outputs: Outputs, function: Function) -> bool:
    return compare(case, outputs, function) is None


def is_refusal(case: Case, outputs: Outputs) -> bool:
    """Whether every output is blank."""
    return all(insight_of(case.kind).is_blank(case, name, output) for name, output in outputs.items())
