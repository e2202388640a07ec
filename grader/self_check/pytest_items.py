"""The self-check as pytest tests. The student's code still runs confined, never in pytest's process."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

import pytest

from grader.errors import GraderError
from grader.report.plain import standalone_text
from grader.report.store import write_result
from grader.report.text import one_line, provisional_note, score_of
from grader.result import Result
from grader.sandbox.sandbox import Sandbox
from grader.self_check.check import SelfCheck, criterion_ids
from grader.self_check.repository import open_repository


class Assignment(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        try:
            self._repository = open_repository(self.path.parent)
            names = criterion_ids(self._repository)
        except GraderError as error:
            raise self.CollectError(str(error)) from error
        for name in names:
            yield CriterionTest.from_parent(self, name=name)

    @cached_property
    def result(self) -> Result:
        """One grading serves all the tests that were chosen."""
        chosen = [item.name for item in self.session.items if item.parent is self]
        with Sandbox() as sandbox:
            result = SelfCheck(self._repository, sandbox, chosen).run()
        report = write_result(result, self.path.parent / "results")
        self.config.pluginmanager.register(_Summary(result, report))
        return result


class CriterionTest(pytest.Item):
    def runtest(self) -> None:
        assert isinstance(self.parent, Assignment)
        try:
            result = self.parent.result
        except GraderError as error:
            raise pytest.fail.Exception(f"Nothing was checked: {error}", pytrace=False) from None
        criterion = next(each for each in result.criteria if each.id == self.name)
        if criterion.status == "review":
            pytest.skip(one_line(criterion.message))
        if criterion.status != "passed" and criterion.extra_credit:
            pytest.xfail(f"Extra credit. {one_line(criterion.message)}")
        if criterion.status != "passed":
            pytest.fail(f"{score_of(criterion)} points. {standalone_text(result, criterion)}", pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class _Summary:
    def __init__(self, result: Result, report: Path) -> None:
        self._lines = [f"Score so far: {score_of(result)}", provisional_note(result), f"Report: {report}"]

    def pytest_terminal_summary(self, terminalreporter: "pytest.TerminalReporter") -> None:
        terminalreporter.section("grader")
        for line in filter(None, self._lines):
            terminalreporter.line(line)
