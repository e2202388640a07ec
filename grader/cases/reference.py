"""The instructor's solution, loaded for each kind of value that its rubric has."""

from collections.abc import Mapping
from contextlib import ExitStack
from functools import cached_property
from typing import Self

from grader.rubric.model import Function, Rubric
from grader.sandbox.sandbox import Sandbox
from grader.values.kind import Builder, Confined, Solution
from grader.values.kinds import solution_of


class Reference:
    """Raises RubricError if the course's code or the rubric fails. Closing it ends its workers."""

    def __init__(self, rubric: Rubric, sandbox: Sandbox | None = None, *, source: str | None = None) -> None:
        """`source` stands in for the reference file's text. Without a `sandbox`, it may start one."""
        self.rubric, self._given, self._owned = rubric, sandbox, ExitStack()
        kinds = dict.fromkeys(function.kind for function in rubric.functions)
        self._solutions = {kind: solution_of(kind, rubric, source, self.launch) for kind in kinds}

    def solution(self, function: Function) -> Solution:
        return self._solutions[function.kind]

    def builders(self, seed: int) -> dict[str, Builder]:
        """By kind."""
        return {kind: each.builder(seed) for kind, each in self._solutions.items()}

    def edited(self, source: str) -> "Reference":
        """It borrows this one's sandbox, if there is one yet."""
        return Reference(self.rubric, vars(self).get("_sandbox", self._given), source=source)

    @cached_property
    def _sandbox(self) -> Sandbox:
        return self._given or self._owned.enter_context(Sandbox())

    def launch(self, source: str, beside: Mapping[str, str], program: Function | None = None) -> Confined:
        from grader.cases.confined import ConfinedSource

        workspace = self._owned.enter_context(self._sandbox.workspace([self.rubric.course.root]))
        rubric = self.rubric.alone(program) if program else self.rubric.without_programs()
        return ConfinedSource(rubric, source, beside, workspace)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._owned.close()
