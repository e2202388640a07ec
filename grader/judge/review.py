"""A function whose results a person should see: it keeps its points, and its pictures go in the report."""

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.calls import try_call
from grader.result import CriterionResult, Figure
from grader.rubric.model import Function
from grader.values.kinds import insight_of
from grader.values.model import Call


def for_review(result: CriterionResult, function: Function, bench: Bench) -> CriterionResult:
    """Shows the first case, which is public. A fresh worker makes the call: it has seen no hidden input."""
    if result.status != "passed":
        return result
    first = (function.id, function.groups[0].name, 0)
    call = Call(next(case for case in bench.log.cases if (case.function, case.group, case.number) == first))
    bench.runner.retire_worker()
    trial = try_call(bench.runner, function, call)
    figures: tuple[Figure, ...] = ()
    if trial.passed:
        figures = insight_of(function.kind).result_figures(function, call.case, trial.outcome.outputs)
    message = (
        "It passes every automatic check. Its points stand unless a person, who will look at it, objects."
    )
    return replace(result, status="review", message=message, figures=(*result.figures, *figures))
