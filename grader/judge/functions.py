"""From the log of calls to a result for each function."""

from msgspec.structs import replace

from grader.judge.bench import Bench
from grader.judge.recital import held_for_recital
from grader.judge.review import for_review
from grader.judge.scoring import score_function
from grader.result import CriterionResult
from grader.rubric.model import Function


def judge_function(function: Function, bench: Bench) -> CriterionResult:
    result = _scored(function, bench)
    if held := held_for_recital(result, function, bench):
        result = held
    elif function.comparison.review:
        result = for_review(result, function, bench)
    if function.time_against:
        from grader.judge.timing import timing

        result = replace(result, timing=timing(function, bench.log))
    if function.id in bench.log.to_plot:
        from grader.values.arrays.drawing.result_plots import result_plots

        trial = bench.log.to_plot[function.id]
        plots = result_plots(function, trial.call.case, trial.outcome, passed=trial.passed)
        result = replace(result, figures=(*result.figures, *plots))
    return result


def _scored(function: Function, bench: Bench) -> CriterionResult:
    records = {group.name: bench.log.groups[function.id, group.name] for group in function.groups}
    trials = {name: record.failure for name, record in records.items() if record.failure}
    if not trials:
        return score_function(function, records, {})

    # A right solution does not pay for these.
    from grader.judge.credit import with_credit
    from grader.judge.diagnosis.explain import explain
    from grader.judge.partly_right import with_partly_right

    result = score_function(function, records, explain(function, trials, bench))
    if all(trial.outcome.fault and trial.outcome.fault.needs_review for trial in trials.values()):
        return replace(result, status="review")
    return with_partly_right(with_credit(result, function, bench), function, bench.log)
