"""Each known mistake must lose points in its own function under every seed, and should get its own hint."""

from collections import defaultdict

from grader.authoring.audit.model import Section, Track, under
from grader.authoring.audit.variants import is_caught, running
from grader.cases.mistake_file import MistakeCode, read_mistakes
from grader.cases.plan import plan_calls
from grader.judge.calls import CallLog, GroupRecord
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.known import fitting_mistakes
from grader.judge.kept_state import find_kept_state
from grader.judge.scoring import group_points
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Runner
from grader.sandbox.sandbox import Sandbox
from grader.values.model import Gold
from grader.words import counted


class MistakeAudit:
    def __init__(self, rubric: Rubric, sandbox: Sandbox) -> None:
        self._rubric, self._sandbox = rubric, sandbox
        self._functions = {function.id: function for function in rubric.functions}
        self._mistakes = read_mistakes(rubric)
        self._seeds: list[int] = []
        self._escapes: defaultdict[MistakeCode, list[int]] = defaultdict(list)
        self._notes: dict[str, None] = {}

    def run(self, gold: Gold, track: Track) -> None:
        """Hints are checked with the gold that has the mistakes' marks. Otherwise one failure is enough."""
        self._seeds.append(gold.seed)
        for mistake in track(self._mistakes, f"Seed {gold.seed}: mistakes"):
            function = self._functions[mistake.function]
            paying = _paying_groups(function)
            cases = [case for case in gold.cases if case.function == function.id and case.group in paying]
            with running(self._rubric, function, self._sandbox, mistake.source, gold.seed) as runner:
                if not gold.mistakes and is_caught(runner, [function], cases):
                    continue
                runner.retire_worker()
                log = self._graded(function, gold, runner)
                if not any(log.groups[function.id, name].failure for name in paying):
                    if not any(_is_deducted(function, log.groups[function.id, name]) for name in paying):
                        self._escapes[mistake].append(gold.seed)
                elif gold.mistakes and (remark := self._hint_remark(mistake, gold, log, runner)):
                    self._notes[remark] = None

    def section(self) -> Section:
        faults = (
            f"{mistake.id} loses no points in {mistake.function} {under(seeds)}."
            for mistake, seeds in self._escapes.items()
        )
        summary = f"{counted(len(self._mistakes), 'mistake')} under {counted(len(self._seeds), 'seed')}."
        return Section("Known mistakes lose points", summary, tuple(faults), tuple(self._notes))

    def _graded(self, function: Function, gold: Gold, runner: Runner) -> CallLog:
        plan = [call for call in plan_calls(gold.cases, gold.seed) if call.case.function == function.id]
        log = CallLog(self._rubric, plan)
        log.run(runner)
        return log

    def _hint_remark(self, mistake: MistakeCode, gold: Gold, log: CallLog, runner: Runner) -> str:
        """Why a student who makes exactly this mistake would not get its hint."""
        evidence = Evidence(self._functions[mistake.function], log, runner)
        evidence.complete()
        fitting = fitting_mistakes(evidence, gold.mistakes)
        if [each.id for each in fitting] == [mistake.id]:
            return f"{mistake.id} gives no hint: {_vagueness(log)}." if fitting[0].vague else ""
        if len(fitting) > 1:
            names = " and ".join(each.id for each in fitting)
            return f"No public case tells {names} apart, so none of them gives a hint."
        if not evidence.wrong:
            return f"{mistake.id} gives no hint: only hidden cases catch it."
        failed = next(record.failure for record in log.groups.values() if record.failure)
        if find_kept_state(self._rubric, runner, failed):
            return f"{mistake.id} gives no hint: it is reported as kept state."
        cause = failed.outcome.fault.message if failed.outcome.fault else "gives other outputs each time"
        return f"{mistake.id} gives no hint: it {cause}."


def _vagueness(log: CallLog) -> str:
    """A crash is named, as it is often a slip in the edit itself."""
    faults = (record.failure.outcome.fault for record in log.groups.values() if record.failure)
    if fault := next(filter(None, faults), None):
        return f"it only crashes, as with many other faults. It {fault.message}"
    return "its outputs are blank or a copy of an input, as with many other faults"


def _is_deducted(function: Function, record: GroupRecord) -> bool:
    return bool((record.leak and function.leak_deduction) or (record.stray and function.stray_deduction))


def _paying_groups(function: Function) -> set[str]:
    """The groups whose failure costs something. In a function that is worth nothing, all count."""
    groups = zip(function.groups, group_points(function), strict=True)
    every = function.all_or_nothing or not function.points
    return {function.groups[0].name} | {group.name for group, points in groups if points or every}
