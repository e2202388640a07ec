"""From the log of calls to a result for each function."""

from grader.judge.calls import CallLog, Trial
from grader.judge.describe import describe, with_figures, with_kept_state
from grader.judge.kept_state import find_kept_state
from grader.judge.scoring import leading_group, score_function
from grader.result import CriterionResult, Failure
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Runner


def judge_function(rubric: Rubric, function: Function, log: CallLog, runner: Runner) -> CriterionResult:
    """Each failed group gets a sentence, and one of them the full explanation."""
    records = {group.name: log.groups[function.id, group.name] for group in function.groups}
    trials = {name: record.failure for name, record in records.items() if record.failure}
    failures = {name: describe(function, trial) for name, trial in trials.items()}
    if trials:
        name = leading_group([group for group in function.groups if group.name in trials]).name
        failures[name] = _explained(rubric, function, failures[name], trials[name], runner)
    return score_function(function, records, failures)


def _explained(rubric: Rubric, function: Function, failure: Failure, trial: Trial, runner: Runner) -> Failure:
    if state := find_kept_state(rubric, runner, trial):
        failure = with_kept_state(failure, state)
    return with_figures(failure, function, trial)
