"""Explains the failures of one function."""

from collections.abc import Mapping

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.calls import Trial
from grader.judge.describe import describe, with_figures, with_kept_state
from grader.judge.diagnosis.conditions import Observation, condition_of
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.known import Match, fingerprint, known_mistakes
from grader.judge.diagnosis.smallest import described, smallest_trial
from grader.judge.kept_state import KeptState, find_kept_state
from grader.judge.scoring import leading_group
from grader.result import Failure, Miss
from grader.rubric.model import Function
from grader.values.kinds import insight_of

BY_HAND = "Work that value out by hand, and follow it through your code."


def explain(function: Function, trials: Mapping[str, Trial], bench: Bench) -> dict[str, Failure]:
    """`trials` has a failing call for each group that failed. Each gets a sentence, and one much more.

    That one is public if any is, and then nothing said of it depends on a hidden call.
    """
    leading = leading_group([group for group in function.groups if group.name in trials]).name
    failed = trials[leading]
    state = find_kept_state(bench.rubric, bench.runner, failed)
    evidence = Evidence(function, bench.log, bench.runner)
    evidence.complete()
    match = Match() if state else known_mistakes(evidence, bench)
    calls = 2 if state else 1
    smallest = smallest_trial(failed, evidence, bench, calls)
    trials = {name: evidence.told_apart(trial) for name, trial in trials.items()}

    failures = {
        name: replace(
            _identified(trial, evidence, match, leads=name == leading), misses=_misses(function, name, bench)
        )
        for name, trial in trials.items()
    }
    failure = with_figures(failures[leading], function, trials[leading])
    failure = (
        _with_state(failure, state, evidence, bench.submission.language)
        if state
        else _advised(failure, failed, smallest, evidence)
    )
    shown = smallest and described(function, smallest, failed, bench, calls)
    if (
        shown
        and shown.reproduction
        and shown.reproduction.cause
        and failure.is_mismatch
        and not failure.cause
    ):
        failure = _with_cause(failure, shown.reproduction.cause)
    return failures | {leading: replace(failure, smallest=shown)}


def _misses(function: Function, group: str, bench: Bench) -> tuple[Miss, ...]:
    trials = sorted(bench.log.groups[function.id, group].misses.items(), key=lambda each: each[0].number)
    return tuple(
        filter(None, (insight_of(case.kind).miss(case, each.outcome, each.mismatch) for case, each in trials))
    )


def _identified(trial: Trial, evidence: Evidence, match: Match, *, leads: bool) -> Failure:
    """The failure that leads names every known mistake, and the others only their own."""
    failure, case = describe(evidence.function, trial), trial.call.case
    if case.hidden:
        return failure
    failure = replace(
        failure, fingerprint=fingerprint(evidence, match), is_blank=evidence.is_blank and not match.made
    )
    own = match if leads else match.on(case)
    if not own.made:
        return failure
    first, *others = (each.mistake.id for each in own.made)
    return _with_cause(replace(failure, mistake=first, other_mistakes=tuple(others)), own.cause(case))


def _with_cause(failure: Failure, cause: str) -> Failure:
    return replace(failure, cause=cause, advice=cause)


def _advised(failure: Failure, failed: Trial, smallest: Trial | None, evidence: Evidence) -> Failure:
    """What is said must hold of the smallest failing input too, as the report shows it."""
    case, function = failed.call.case, evidence.function
    outcomes = dict(evidence.outcomes)
    shown = smallest if smallest and not case.hidden and smallest.call.case not in outcomes else None
    if shown:
        outcomes[shown.call.case] = list(filter(None, (shown.outcome, shown.outcome.again)))
    where, pattern = insight_of(case.kind).advice(
        function, case, failed.outcome, outcomes, (smallest or failed).call.case
    )
    when = "" if case.hidden else _when(evidence, shown)
    failure = replace(failure, condition=f"{when} {where}".strip())
    if pattern and not failure.mistake:
        return _with_cause(failure, pattern)
    is_unexplained = failure.first_wrong and not (failure.advice or when or "only where" in where)
    return replace(failure, advice=BY_HAND) if is_unexplained else failure


def _when(evidence: Evidence, shown: Trial | None) -> str:
    function, insight = evidence.function, insight_of(evidence.function.kind)
    if any(case.is_random for case in evidence.cases) or not all(
        all(evidence.outcomes[case]) for case in evidence.wrong
    ):
        return ""
    observations = [
        Observation(list(insight.features(function, case, calls[0])), failed=case in evidence.wrong)
        for case, calls in sorted(evidence.outcomes.items(), key=lambda each: each[0].key)
    ]
    features = list(insight.features(function, shown.call.case, shown.outcome)) if shown else None
    words = condition_of(observations, features)
    return f"It fails only when {words}." if words else ""


def _with_state(failure: Failure, state: KeptState, evidence: Evidence, language: str) -> Failure:
    failure = with_kept_state(failure, state, language)
    own_doing = state.culprit is not None and state.culprit.case.function == evidence.function.id
    calls = [outcome for outcomes in evidence.outcomes.values() for outcome in outcomes]
    if own_doing and calls.count(None) <= 1:
        return _with_cause(failure, f"It is right only on its first call. {failure.cause}")
    return failure
