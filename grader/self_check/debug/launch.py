"""Finds the case that is best to debug, confined, and hands it to the language's debugger."""

import shutil
from importlib import import_module
from pathlib import Path

import click

from grader.cases.plan import plan_calls
from grader.errors import SubmissionError
from grader.grading import Grader
from grader.judge.calls import CallLog, Trial
from grader.judge.describe import describe
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.kept_state import find_kept_state
from grader.report.text import visible
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.interface import Runner
from grader.self_check.check import SelfCheck
from grader.self_check.repository import HOME
from grader.storage.files import read_file, write_atomically
from grader.submission.model import Submission
from grader.values.kinds import is_right
from grader.values.model import Call

# The module of this package that has each language's `debug`.
_DEBUGGERS = {"python": "python", "c": "native", "cpp": "program", "cuda": "cuda"}


def debug_one_case(check: SelfCheck) -> bool:
    """Whether anything failed."""
    try:
        submission = check.submission()
        grader = check.grader(submission.language)
        calls = _failing_calls(check, grader, submission)
    except SubmissionError as error:
        click.echo(visible(f"There is nothing to debug yet. {error}"))
        return True
    if not calls:
        click.echo("Every public case passes, so there is nothing to debug.")
        return False
    folder = _fresh_copy(grader.rubric, submission, check.root / HOME / "debug")
    click.echo(
        f"Your code now runs with no limits, from a copy in {folder}. Make changes in the original.\n"
        "Type `n` to run a line, `p NAME` to print a value, or `q` to quit.\n"
    )
    is_program = grader.rubric.function(calls[-1].case.function).program
    debugger = import_module(
        f"grader.self_check.debug.{'text' if is_program else _DEBUGGERS[submission.language]}"
    )
    debugger.debug(grader.rubric, submission, calls, folder)
    return True


def _failing_calls(check: SelfCheck, grader: Grader, submission: Submission) -> list[Call]:
    """The call that fails, after the earlier one that breaks it if there is such a one."""
    rubric, gold = grader.rubric, grader.gold
    log = CallLog(rubric, plan_calls(gold.cases, gold.seed))
    with grader.sandbox.workspace([check.root]) as workspace:
        runner = runner_for(rubric, submission, workspace, gold.seed, is_right)
        if problem := runner.prepare().problem:
            raise SubmissionError(problem)
        log.run(runner)
        failed = [record.failure for record in log.groups.values() if record.failure]
        failed = [trial for trial in failed if check.shows(trial.call.case.function)]
        if not failed:
            return []
        function = rubric.function(failed[0].call.case.function)
        own = [trial for trial in failed if trial.call.case.function == function.id]
        return _introduce(rubric, function, runner, _smallest(own, Evidence(function, log, runner)))


def _smallest(failed: list[Trial], evidence: Evidence) -> Trial:
    """`failed` has one failure of each group, which need not be its smallest."""
    trial = min(failed, key=lambda each: each.call.case.size)
    case = min([trial.call.case, *evidence.affordable()], key=lambda each: each.size)
    smaller = None if case is trial.call.case else evidence.call(case)
    return smaller if smaller and not smaller.passed else trial


def _introduce(rubric: Rubric, function: Function, runner: Runner, trial: Trial) -> list[Call]:
    case = trial.call.case
    failure = describe(function, trial)
    if failure.kind == "missing":
        raise SubmissionError(failure.explanation)
    click.echo(visible(f"Case: {case.label}\n{failure.explanation}"))
    state = find_kept_state(rubric, runner, trial)
    if state is None or state.culprit is None:
        return [trial.call]
    earlier = state.culprit.case
    click.echo(f"It passes alone, so {earlier.function} is first called on {earlier.label}.")
    return [state.culprit, trial.call]


def _fresh_copy(rubric: Rubric, submission: Submission, folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    provided = {name: read_file(path) for name, path in rubric.provided.items()}
    for name, content in (dict(submission.data) | submission.encoded_sources() | provided).items():
        write_atomically(folder / name, content)
    return folder
