"""Scores a Python function with no worker and no known mistakes, where only the rubric is under test."""

import numpy as np

from grader.judge.calls import CallLog
from grader.judge.describe import describe
from grader.judge.partly_right import with_partly_right
from grader.judge.scoring import score_function
from grader.values.arrays.shapes import by_output, plain
from grader.values.model import LARGE, Call
from grader.values.outcome import Outcome


class InProcess:
    has_worker = True

    def __init__(self, solve):
        self._solve = solve

    def call(self, function, call):
        result = self._solve(call.case, [plain(call.case.arguments[each.name]) for each in function.inputs])
        return Outcome({name: np.asarray(value) for name, value in by_output(function, result).items()})


def scored(grader, name, solve, per_group=None):
    """`solve(case, inputs)` gives the function's result. Large cases count as passed."""
    function = grader.rubric.function(name)
    cases = [case for case in grader.gold.cases if case.function == name and case.size <= LARGE]
    cases = [case for case in cases if not per_group or case.number < per_group]
    log = CallLog(grader.rubric, [Call(case) for case in cases])
    log.run(InProcess(solve))
    records = {group.name: log.groups[name, group.name] for group in function.groups}
    failures = {group: describe(function, each.failure) for group, each in records.items() if each.failure}
    return with_partly_right(score_function(function, records, failures), function, log)


def failed_groups(result):
    return {group.name for group in result.groups if group.status == "failed"}
