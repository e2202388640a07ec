"""Grades an assignment's own right answers, with its own flags, headers and limits."""

from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from msgspec.structs import replace

from grader.cases.plan import plan_calls
from grader.doctor.checks import Check, Subject
from grader.errors import SubmissionError
from grader.grading import Grader, course_secrets
from grader.judge.blame.control import Controls
from grader.result import Result
from grader.rubric.model import Rubric
from grader.sandbox.sandbox import Sandbox
from grader.submission.model import Submission
from grader.submission.read import read_submission
from grader.submission.reference import references
from grader.submission.wanted import wanted_by


def grade_assignment(sandbox: Sandbox, subject: Subject, languages: list[str]) -> Iterator[Check]:
    """In a language with no solution, code that only has to build and start stands in."""
    rubric = replace(subject.rubric, find_line=False)
    solutions = {} if subject.released_gold else _solutions(rubric)
    with Grader(rubric, gold=subject.released_gold, secrets=subject.secrets, sandbox=sandbox) as grader:
        for language, (path, submission) in solutions.items():
            if language in (*languages, "python"):
                yield _verdict(rubric, path, grader.grade_submission(submission))
        for language in (each for each in languages if each not in solutions):
            _start_stand_in(grader, language)
            yield Check("ok", rubric.name, f"{language} starts with this rubric's settings")


def _solutions(rubric: Rubric) -> dict[str, tuple[Path, Submission]]:
    """The reference, and the first solution in each other language."""
    # One that the students' settings cannot build has shown that it works by making the gold.
    found = {each.language: (path, each) for path, own, each in references(rubric) if own == rubric}
    for path in sorted((rubric.reference_folder / "solutions").glob("[!._]*")):
        with suppress(SubmissionError):  # That is for `grader audit` to report.
            submission = read_submission(path, wanted_by(rubric))
            found.setdefault(submission.language, (path, submission))
    return found


def _verdict(rubric: Rubric, path: Path, result: Result) -> Check:
    """Style does not depend on the machine, and a solution may leave extra credit out."""
    name = path.relative_to(rubric.reference_folder).as_posix()
    due = {each.id for each in rubric.functions if not each.extra_credit}
    lost = [each for each in result.criteria if each.id in due and each.status in ("failed", "partial")]
    if not lost:
        return Check("ok", rubric.name, f"{name} passes every function")
    advice = (
        "If it passes elsewhere, raise the rubric's limits or this machine's. If not, run `grader audit`."
    )
    return Check("FAULT", rubric.name, f"{name} loses points on {lost[0].id}. {lost[0].message}\n{advice}")


def _start_stand_in(grader: Grader, language: str) -> None:
    """Raises MachineError if it fails."""
    rubric, sandbox = grader.rubric.in_language(language), grader.sandbox
    ids, secrets = {function.id for function in rubric.functions}, course_secrets(rubric)
    call = next(each for each in plan_calls(grader.gold.cases, grader.gold.seed) if each.case.function in ids)
    with closing(Controls(sandbox, secrets)) as controls, sandbox.workspace(secrets) as workspace:
        controls.check_resources(rubric, call, [], workspace)
        if language != "python":
            controls.check_language(rubric, language, call, build=True)
