"""Grading from end to end: gold and a submission go in, and a Result comes out."""

import os
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, closing
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Self

from msgspec.structs import replace

from grader.cases.gold_cache import cached_gold
from grader.cases.plan import plan_calls
from grader.errors import RubricError, SubmissionError, UsageError, machine_errors
from grader.judge.bench import Bench
from grader.judge.blame.attempts import Attempt, settled
from grader.judge.blame.inquiry import Inquiry
from grader.judge.blame.witness import Witness
from grader.judge.calls import CallLog
from grader.judge.describe import cut_printed
from grader.judge.functions import judge_function
from grader.judge.scoring import apply_needs, criterion_result
from grader.points import total
from grader.result import CriterionResult, Finding, Result, Status
from grader.rubric.course import DATA_FOLDERS, bundled_course
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric
from grader.runners.choose import runner_for
from grader.runners.interface import Preparation
from grader.sandbox.sandbox import Sandbox
from grader.storage.cache import cache_folder
from grader.style.causes import with_causes
from grader.submission.bounded import warm_up
from grader.submission.model import Submission
from grader.submission.places import as_handed_in
from grader.submission.read import read_submission
from grader.submission.wanted import wanted_by
from grader.values.checks import load_check
from grader.values.kinds import is_right
from grader.values.model import Gold

if TYPE_CHECKING:
    from grader.cases.reference import Reference
    from grader.judge.blame.control import Controls
    from grader.style.criteria import StyleJudge


def grade(
    rubric: Rubric | str | os.PathLike[str], submission: str | os.PathLike[str], *, seed: int | None = None
) -> Result:
    """Grade a file, a folder or an archive, and give the instructor's view. `seed` defaults to the rubric's.

    Whatever is wrong with the submission is in the result. Raises UsageError for a wrong rubric or path, and
    its subclass MachineError for a fault of the machine, such as a missing compiler or a full disk.
    """
    with Grader(rubric if isinstance(rubric, Rubric) else load_rubric(rubric), seed=seed) as grader:
        return grader.grade(Path(submission))


class Grader:
    """Grades any number of submissions, one at a time, with one set of gold and one sandbox."""

    def __init__(
        self,
        rubric: Rubric,
        *,
        seed: int | None = None,
        gold: Gold | None = None,
        secrets: Iterable[Path] = (),
        sandbox: Sandbox | None = None,
    ) -> None:
        """`secrets` are more folders that no submission may read. A `sandbox` that is given stays open."""
        if seed is not None and (type(seed) is not int or seed < 0):
            raise UsageError(f"seed must be a whole number from 0 up, not {seed!r} ({type(seed).__name__})")
        self.rubric = rubric
        self._wanted = wanted_by(rubric)
        self._style = _style_judge(rubric, self._wanted.starters)
        for function in rubric.functions:
            load_check(function)  # A broken check must show at once, whatever is handed in.
        with machine_errors(), ExitStack() as stack:
            self.sandbox = sandbox or stack.enter_context(Sandbox())
            self.gold = gold or cached_gold(rubric, rubric.seed if seed is None else seed, self.sandbox)
            self._owned = stack.pop_all()
        self._plan = plan_calls(self.gold.cases, self.gold.seed)
        self._secrets = (*secrets, *course_secrets(rubric))

    def grade(self, path: Path) -> Result:
        try:
            submission = read_submission(path, self._wanted)
        except SubmissionError as error:
            return self.refuse(str(error))
        return self.grade_submission(submission, neighbourhood=path.absolute().parent)

    def grade_submission(self, submission: Submission, *, neighbourhood: Path | None = None) -> Result:
        """`neighbourhood` is where the files came from: other students' may lie there.

        Raises MachineError, and gives no grade, if the machine keeps failing.
        """
        rubric = self.rubric.in_language(submission.language)
        own = tuple(each for each in submission.others if each.path not in rubric.provided)
        submission = replace(submission, others=own)
        secrets = (*self._secrets, *filter(None, [neighbourhood]))
        if rubric.style_criteria:
            warm_up()
        inquiry = Inquiry(rubric, submission.language, self._plan, lambda: self._controls)
        attempt = settled(lambda: self._attempt(rubric, submission, secrets, inquiry))
        if rubric.find_line and submission.language != "cuda" and attempt.log.has_public_failure:
            attempt = self._with_suspects(rubric, submission, secrets, attempt)
        with machine_errors():
            return self._completed(rubric, submission, attempt)

    def _attempt(
        self, rubric: Rubric, submission: Submission, secrets: tuple[Path, ...], inquiry: Inquiry
    ) -> Attempt:
        log = CallLog(rubric, self._plan)
        with machine_errors(), self.sandbox.workspace(secrets) as workspace:
            new_runner = partial(runner_for, rubric, submission, workspace, self.gold.seed, is_right)
            runner = new_runner()
            witness = Witness(runner, self.gold.cases)
            prepared = runner.prepare()
            if prepared.problem:
                status: Status = "review" if prepared.needs_review else "failed"
                functions = [criterion_result(each, status, prepared.problem) for each in rubric.functions]
            else:
                log.run(runner)
                bench = Bench(rubric, submission, log, runner, self.gold, lambda: self._reference)
                functions = [judge_function(each, bench) for each in rubric.functions]
            costs_nothing = prepared.needs_review or all(each.status == "passed" for each in functions)
            is_confirmed = costs_nothing or inquiry.confirms(prepared, witness, workspace, new_runner)
            return Attempt(prepared, log, functions, is_confirmed)

    def _with_suspects(
        self, rubric: Rubric, submission: Submission, secrets: tuple[Path, ...], attempt: Attempt
    ) -> Attempt:
        # A right solution does not pay for it.
        from grader.repair.find import Setting, where_and_what, with_suspects

        starter = self._wanted.starters.get(submission.language, "")
        setting = Setting(rubric, submission, starter, self.sandbox, secrets, self.gold.seed)
        try:
            return replace(attempt, functions=with_suspects(attempt.functions, attempt.log, setting))
        except Exception as error:  # The grade is settled, and no fault in explaining it may take it away.
            return replace(attempt, search_error=where_and_what(error))

    @cached_property
    def _controls(self) -> "Controls":
        from grader.judge.blame.control import Controls

        return self._owned.enter_context(closing(Controls(self.sandbox, self._secrets)))

    def _completed(self, rubric: Rubric, submission: Submission, attempt: Attempt) -> Result:
        prepared, log, functions = attempt.prepared, attempt.log, attempt.functions
        functions = with_causes(functions, rubric, submission)
        result = replace(
            self._result(rubric, [*functions, *self._judge_style(submission, prepared, functions)]),
            language=submission.language,
            submission=submission.name,
            calls=log.count,
            student_seconds=round(log.seconds, 4),
            problem="" if prepared.needs_review else prepared.problem,
            compiler_output=prepared.compiler_output,
            notes=(*prepared.notes, *log.notes),
            search_error=attempt.search_error,
            printed=cut_printed(prepared.printed + log.printed),
        )
        result = as_handed_in(result, submission)
        return replace(result, notes=(*submission.notes, *result.notes))

    def refuse(self, problem: str) -> Result:
        """The result of a submission that holds nothing to grade."""
        criteria = [criterion_result(each, "failed", problem) for each in self.rubric.criteria]
        return replace(self._result(self.rubric, criteria), problem=problem)

    @cached_property
    def _reference(self) -> "Reference | None":
        from grader.cases.reference import Reference

        try:
            return self._owned.enter_context(Reference(self.rubric, self.sandbox))
        except RubricError:  # The gold is all that a grade needs.
            return None

    def _judge_style(
        self, submission: Submission, prepared: Preparation, functions: list[CriterionResult]
    ) -> list[CriterionResult]:
        if not self._style:
            return []
        earning = (each.id for each in functions if each.score)
        warnings = prepared.warnings or ((Finding(prepared.problem),) if prepared.problem else ())
        return [
            criterion_result(criterion, verdict.status, verdict.message, verdict.findings)
            for criterion, verdict in self._style.judge(submission, warnings, earning)
        ]

    def _result(self, rubric: Rubric, criteria: list[CriterionResult]) -> Result:
        final = apply_needs(rubric, criteria)
        return Result(
            assignment=self.rubric.name,
            title=self.rubric.title,
            language="",
            seed=self.gold.seed,
            score=total(each.score for each in final),
            max_score=float(self.rubric.max_score),
            calls=0,
            student_seconds=0.0,
            confinement=self.sandbox.layers,
            criteria=final,
        )

    def close(self) -> None:
        self._owned.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _style_judge(rubric: Rubric, starters: Mapping[str, str]) -> "StyleJudge | None":
    if not rubric.style_criteria:
        return None
    from grader.style.criteria import StyleJudge

    return StyleJudge(rubric, starters)


def course_secrets(rubric: Rubric) -> tuple[Path, ...]:
    """Where answers lie, which no submission may read."""
    courses = (rubric.course.root, bundled_course().root)
    answers = [course / folder for course in courses for folder in DATA_FOLDERS]
    return (*answers, *courses, rubric.path, cache_folder())
