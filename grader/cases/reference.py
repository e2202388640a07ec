"""The instructor's solution, loaded for each kind of value that its rubric has."""

from grader.rubric.model import Function, Rubric
from grader.values.kind import Builder, Solution
from grader.values.kinds import solution_of


class Reference:
    """Raises RubricError if the course's code or the rubric's expressions fail."""

    def __init__(self, rubric: Rubric, *, source: str | None = None) -> None:
        """`source` stands in for the reference file's text."""
        self.rubric = rubric
        kinds = dict.fromkeys(function.kind for function in rubric.functions)
        self._solutions = {kind: solution_of(kind, rubric, source) for kind in kinds}

    def solution(self, function: Function) -> Solution:
        return self._solutions[function.kind]

    def builders(self, seed: int) -> dict[str, Builder]:
        """By kind."""
        return {kind: each.builder(seed) for kind, each in self._solutions.items()}
