"""Explains the failures of one function."""

from collections.abc import Mapping

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.calls import Trial
from grader.judge.describe import describe, with_figures, with_kept_state
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.known import fingerprint, known_mistake
from grader.judge.kept_state import find_kept_state
from grader.judge.scoring import leading_group
from grader.result import Failure
from grader.rubric.model import Function


def explain(function: Function, trials: Mapping[str, Trial], bench: Bench) -> dict[str, Failure]:
    """`trials` has a failing call for each group that failed. Each gets a sentence, and one much more."""
    failures = {name: describe(function, trial) for name, trial in trials.items()}
    leading = leading_group([group for group in function.groups if group.name in trials]).name
    state = find_kept_state(bench.rubric, bench.runner, trials[leading])
    evidence = Evidence(function, bench.log, bench.runner)
    evidence.complete()
    mistake = None if state else known_mistake(evidence, bench.mistakes)
    mark = fingerprint(evidence, mistake)
    for name, trial in trials.items():
        if not trial.call.case.hidden:
            failures[name] = replace(failures[name], fingerprint=mark)
            if mistake:
                failures[name] = replace(failures[name], mistake=mistake.id, advice=mistake.hint)
    if state:
        failures[leading] = with_kept_state(failures[leading], state)
    failures[leading] = with_figures(failures[leading], function, trials[leading])
    return failures
