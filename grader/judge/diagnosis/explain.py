"""Explains the failures of one function."""

from collections.abc import Mapping

from msgspec.structs import replace

from grader.cases.model import Mistake
from grader.judge.bench import Bench
from grader.judge.calls import Trial
from grader.judge.describe import describe, with_figures, with_kept_state
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.general import filler_advice, first_call_advice, pattern_advice, square_advice
from grader.judge.diagnosis.known import fingerprint, known_mistake
from grader.judge.diagnosis.smallest import smallest_failure
from grader.judge.kept_state import KeptState, find_kept_state
from grader.judge.scoring import leading_group
from grader.result import Failure
from grader.rubric.model import Function


def explain(function: Function, trials: Mapping[str, Trial], bench: Bench) -> dict[str, Failure]:
    """`trials` has a failing call for each group that failed. Each gets a sentence, and one much more.

    That one is public if any is, and then nothing said of it depends on a hidden call.
    """
    leading = leading_group([group for group in function.groups if group.name in trials]).name
    failed = trials[leading]
    state = find_kept_state(bench.rubric, bench.runner, failed)
    evidence = Evidence(function, bench.log, bench.runner)
    evidence.complete()
    mistake = None if state else known_mistake(evidence, bench.mistakes)

    failures = {name: _identified(trial, evidence, mistake) for name, trial in trials.items()}
    failure = failures[leading] if mistake else _advised(failures[leading], failed, evidence, state)
    smallest = smallest_failure(failed, evidence, bench, kept_state=state is not None)
    return failures | {leading: replace(with_figures(failure, function, failed), smallest=smallest)}


def _identified(trial: Trial, evidence: Evidence, mistake: Mistake | None) -> Failure:
    failure = describe(evidence.function, trial)
    if trial.call.case.hidden:
        return failure
    failure = replace(failure, fingerprint=fingerprint(evidence, mistake))
    return replace(failure, mistake=mistake.id, advice=mistake.hint) if mistake else failure


def _advised(failure: Failure, failed: Trial, evidence: Evidence, state: KeptState | None) -> Failure:
    if state:
        failure = with_kept_state(failure, state)
        sentences = [first_call_advice(state, evidence), failure.advice]
    else:
        pattern = filler_advice(failed, evidence) or pattern_advice(failed, evidence)
        sentences = [square_advice(evidence), pattern or failure.advice]
    return replace(failure, advice=" ".join(filter(None, sentences)))
