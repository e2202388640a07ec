"""Advice that holds for any assignment, drawn from how and when a function is wrong."""

from collections import defaultdict

from grader.cases.model import Case
from grader.cases.plan import LARGE
from grader.judge.calls import Trial
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.patterns import patterns_of
from grader.judge.diagnosis.samples import samples_by_output
from grader.judge.kept_state import KeptState
from grader.rubric.model import Function

_THIN = 2


def pattern_advice(failed: Trial, evidence: Evidence) -> str:
    """A sentence for each pattern among the outputs that are wrong in this call."""
    case = failed.call.case
    own = {case: evidence.outcomes.get(case) or [failed.outcome]}
    others = {each: evidence.outcomes[each] for each in evidence.wrong if each.size <= LARGE}
    samples = samples_by_output(own | others)
    names = defaultdict(list)
    for name in samples_by_output(own):
        if words := patterns_of(samples[name]):
            names[words].append(name)
    sentences = (f"{_subject(each)} {words}" for words, each in names.items())
    # Two outputs may call for the same remedy.
    return " ".join(
        dict.fromkeys(part for each in sentences for part in each.replace(". ", ".\n").split("\n"))
    )


def square_advice(evidence: Evidence) -> str:
    """A thin picture is no witness: it fails for reasons of its own, or has nothing that can go wrong."""
    wrong, right = (
        [sides for case in cases if (sides := _sides(evidence.function, case))]
        for cases in (evidence.wrong, evidence.right)
    )
    if any(height == width for height, width in wrong) or len(wrong) < len(evidence.wrong):
        return ""
    squares = sum(height == width > _THIN for height, width in right)
    failing, passing = (sum(h != w and min(h, w) > _THIN for h, w in each) for each in (wrong, right))
    if not squares or failing <= passing:
        return ""
    return "It is right only when the picture is square, so width and height are mixed up somewhere."


def first_call_advice(state: KeptState, evidence: Evidence) -> str:
    own_doing = state.culprit is not None and state.culprit.case.function == evidence.function.id
    calls = [outcome for outcomes in evidence.outcomes.values() for outcome in outcomes]
    return "It is right only on its first call." if own_doing and calls.count(None) <= 1 else ""


def _subject(names: list[str]) -> str:
    return f"Each of {', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else f"The output {names[0]}"


def _sides(function: Function, case: Case) -> tuple[int, ...] | None:
    """The height and width of the first input that is a picture."""
    shapes = (case.arguments[each.name].shape for each in function.inputs)
    return next((shape[:2] for shape in shapes if len(shape) >= 2), None)
