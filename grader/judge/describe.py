"""Puts a failing call into words and figures."""

from msgspec.structs import replace

from grader.judge.calls import PRINTED_CHARACTERS, Trial
from grader.judge.kept_state import KeptState
from grader.result import Failure
from grader.rubric.model import Function
from grader.values.addresses import without_addresses
from grader.values.kinds import insight_of
from grader.values.outcome import Fault


def describe(function: Function, trial: Trial) -> Failure:
    case, outcome = trial.call.case, trial.outcome
    if outcome.fault:
        failure = _of_fault(trial, outcome.fault)
    else:
        assert trial.mismatch, "only a failing call can be described"
        failure = insight_of(case.kind).describe(function, case, outcome, trial.mismatch)
    return replace(failure, printed=cut_printed(outcome.printed))


def with_figures(failure: Failure, function: Function, trial: Trial) -> Failure:
    if failure.kind == "missing":
        return failure
    case = trial.call.case
    failure = insight_of(case.kind).with_figures(failure, function, case, trial.outcome, trial.mismatch)
    if (fault := trial.outcome.fault) and failure.contrast:
        return replace(failure, contrast=replace(failure.contrast, summary=f"It {fault.event}."))
    return failure


def with_kept_state(failure: Failure, state: KeptState, language: str) -> Failure:
    if state.culprit is None:
        advice = (
            "The same call passes when it is made alone, so the result depends on more than its inputs. "
            "Look for a value that is never set, is random, or is kept from an earlier call."
        )
        return replace(failure, advice=advice, cause=advice)
    culprit = state.culprit.case
    is_class = culprit.makes_objects
    suspects = (
        "a list or dict made in the class body, which all objects share, and make it in `__init__`"
        if is_class
        else "a global or a default argument that outlives the call"
        if language == "python"
        else "a `static` or global variable that outlives the call"
    )
    earlier = "an earlier use" if is_class else "an earlier call"
    advice = (
        f"The same call passes when it is made alone, and fails after {earlier} of `{culprit.function}`. "
        f"That is kept state: look for {suspects}."
    )
    return replace(
        failure, advice=advice, cause=advice, earlier_call=f"{culprit.function} on {culprit.label}"
    )


def cut_printed(printed: str) -> str:
    printed = without_addresses(printed)
    if len(printed) <= PRINTED_CHARACTERS:
        return printed
    return (
        f"{printed[:PRINTED_CHARACTERS]}\n[The output is cut here, after {PRINTED_CHARACTERS:,} characters.]"
    )


def _of_fault(trial: Trial, fault: Fault) -> Failure:
    label = trial.call.case.label
    return Failure(fault.kind, label, fault.sentence(label), fault.advice, fault.findings)
