"""Grades a released repository on its public cases, and says no more than those can show."""

from collections.abc import Collection
from contextlib import suppress
from pathlib import PurePosixPath

from msgspec.structs import replace

from grader.errors import SubmissionError, UsageError, did_you_mean
from grader.grading import Grader
from grader.points import total
from grader.report.views import student_view
from grader.result import CriterionResult, Finding, Result
from grader.rubric.model import Rubric
from grader.sandbox.sandbox import Sandbox
from grader.self_check.repository import Repository
from grader.submission.choosing.choose import Likeness, choice_among, likeness
from grader.submission.model import Submission
from grader.submission.read import read_submission
from grader.submission.wanted import wanted_by


class SelfCheck:
    def __init__(self, repository: Repository, sandbox: Sandbox, only: Collection[str] = ()) -> None:
        """`only` holds the ids of the criteria to check; with none, all are."""
        self.root, self._repository, self._sandbox, self._only = repository.root, repository, sandbox, only

    def run(self) -> Result:
        try:
            submission = self.submission()
        except SubmissionError as error:
            grader = self.grader(self._repository.language)
            return self._so_far(grader.rubric, grader.refuse(str(error)))
        grader = self.grader(submission.language)
        return self._so_far(
            grader.rubric, grader.grade_submission(submission, neighbourhood=self.root.parent)
        )

    def submission(self) -> Submission:
        return students_work(self._repository)

    def shows(self, criterion: str) -> bool:
        return not self._only or criterion in self._only

    def grader(self, language: str) -> Grader:
        """One that makes no call which the chosen criteria can do without."""
        rubric, gold = self._repository.rubric.in_language(language), self._repository.gold
        known = [criterion.id for criterion in rubric.criteria]
        for name in self._only:
            if name not in known:
                raise UsageError(f"There is no function or criterion '{name}'. {did_you_mean(name, known)}")
        rubric = _narrowed(rubric, _with_needs(rubric, set(self._only or known)))
        called = {function.id for function in rubric.functions}
        cases = tuple(case for case in gold.cases if case.function in called)
        return Grader(rubric, gold=replace(gold, cases=cases), sandbox=self._sandbox)

    def _so_far(self, rubric: Rubric, result: Result) -> Result:
        criteria = tuple(_without_hidden_points(each) for each in result.criteria if self.shows(each.id))
        groups = (group for each in rubric.functions if self.shows(each.id) for group in each.groups)
        counted = [each for each in criteria if not each.extra_credit]
        hidden_points = total(group.max_score for each in counted for group in each.groups if group.hidden)
        return replace(
            student_view(replace(result, criteria=criteria)),
            score=total(each.score for each in criteria),
            max_score=total(each.max_score for each in counted),
            hidden_points=hidden_points if any(group.hidden for group in groups) else None,
        )


def students_work(repository: Repository) -> Submission:
    """Raises SubmissionError if there is nothing to grade."""
    wanted = wanted_by(repository.rubric)
    work = read_submission(repository.root, wanted)
    expected = wanted.file(work.language)
    if likeness(PurePosixPath(work.name), expected) != Likeness.COPY or choice_among(work.notes):
        return work
    # Windows hides a file's ending, and the guide's commands need the right name.
    note = Finding(f"The file that was checked is {work.name}. Rename it to {expected}.")
    return replace(work, notes=(note, *work.notes))


def criterion_ids(repository: Repository) -> list[str]:
    """They may differ from language to language."""
    language = repository.language
    with suppress(SubmissionError):
        language = students_work(repository).language
    return [criterion.id for criterion in repository.rubric.in_language(language).criteria]


def loses_points(result: Result) -> bool:
    """Hidden groups, criteria for review and unearned extra credit are no loss."""
    due = [each for each in result.criteria if each.max_score and not each.extra_credit]
    return bool(result.problem) or any(each.status in ("failed", "partial") for each in due)


def _with_needs(rubric: Rubric, names: set[str]) -> set[str]:
    needed = {name for each in rubric.criteria if each.id in names for name in each.needs} - names
    return _with_needs(rubric, names | needed) if needed else names


def _narrowed(rubric: Rubric, wanted: set[str]) -> Rubric:
    """A style verdict depends on which functions work, so it takes them all."""
    if any(criterion.id in wanted for criterion in rubric.style_criteria):
        return rubric
    functions = tuple(function for function in rubric.functions if function.id in wanted)
    return replace(rubric, functions=functions, style_criteria=())


def _without_hidden_points(criterion: CriterionResult) -> CriterionResult:
    """A hidden group has no call here, and so none that failed. That earns it nothing."""
    if not any(group.hidden for group in criterion.groups):
        return criterion
    groups = tuple(
        replace(group, status="not_run", score=0.0) if group.hidden else group for group in criterion.groups
    )
    message = "Every call was right so far. The hidden cases will be tried when your work is graded."
    return replace(
        criterion,
        groups=groups,
        score=total(group.score for group in groups),
        message=message if criterion.status == "passed" else criterion.message,
    )
