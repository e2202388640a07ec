"""Explains the failures of one function."""

from collections.abc import Mapping

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.calls import Trial
from grader.judge.describe import describe, with_figures, with_kept_state
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.known import fingerprint, known_mistake
from grader.judge.diagnosis.smallest import smallest_failure
from grader.judge.kept_state import KeptState, find_kept_state
from grader.judge.scoring import leading_group
from grader.result import Failure, Miss
from grader.rubric.model import Function
from grader.values.kinds import insight_of
from grader.values.model import Mistake


def explain(function: Function, trials: Mapping[str, Trial], bench: Bench) -> dict[str, Failure]:
    """`trials` has a failing call for each group that failed. Each gets a sentence, and one much more.

    That one is public if any is, and then nothing said of it depends on a hidden call.
    """
    leading = leading_group([group for group in function.groups if group.name in trials]).name
    failed = trials[leading]
    state = find_kept_state(bench.rubric, bench.runner, failed)
    evidence = Evidence(function, bench.log, bench.runner)
    evidence.complete()
    mistake = None if state else known_mistake(evidence, bench.gold.mistakes)

    failures = {
        name: replace(_identified(trial, evidence, mistake), misses=_misses(function, name, bench))
        for name, trial in trials.items()
    }
    failure = failures[leading] if mistake else _advised(failures[leading], failed, evidence, state)
    smallest = smallest_failure(failed, evidence, bench, kept_state=state is not None)
    return failures | {leading: replace(with_figures(failure, function, failed), smallest=smallest)}


def _misses(function: Function, group: str, bench: Bench) -> tuple[Miss, ...]:
    trials = sorted(bench.log.groups[function.id, group].misses.items(), key=lambda each: each[0].number)
    return tuple(
        filter(None, (insight_of(case.kind).miss(case, each.outcome, each.mismatch) for case, each in trials))
    )


def _identified(trial: Trial, evidence: Evidence, mistake: Mistake | None) -> Failure:
    failure = describe(evidence.function, trial)
    if trial.call.case.hidden:
        return failure
    failure = replace(failure, fingerprint=fingerprint(evidence, mistake))
    return replace(failure, mistake=mistake.id, advice=mistake.hint) if mistake else failure


def _advised(failure: Failure, failed: Trial, evidence: Evidence, state: KeptState | None) -> Failure:
    if state:
        failure = with_kept_state(failure, state)
        sentences = [_first_call_advice(state, evidence), failure.advice]
    else:
        case = failed.call.case
        when, pattern = insight_of(case.kind).advice(
            evidence.function, case, failed.outcome, evidence.outcomes
        )
        sentences = [when, pattern or failure.advice]
    return replace(failure, advice=" ".join(filter(None, sentences)))


def _first_call_advice(state: KeptState, evidence: Evidence) -> str:
    own_doing = state.culprit is not None and state.culprit.case.function == evidence.function.id
    calls = [outcome for outcomes in evidence.outcomes.values() for outcome in outcomes]
    return "It is right only on its first call." if own_doing and calls.count(None) <= 1 else ""
