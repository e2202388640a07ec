"""Whether a known mistake is all that is wrong with a function. Unlike a hint, this takes every case."""

from grader.judge.calls import CallLog, try_call
from grader.judge.diagnosis.evidence import VARIES, Wrong, wrong_of
from grader.rubric.model import Function
from grader.runners.interface import Runner
from grader.values.kinds import compare, insight_of, is_refusal
from grader.values.model import BOUNDS, DIVISION, Call, Case, Mark, Mistake
from grader.values.outcome import COSTLY_FAULTS, Outcome

_NO_REFUSALS = (
    *(DIVISION, BOUNDS, VARIES.fault, *COSTLY_FAULTS),
    *("missing", "changed_input", "changed_earlier_result"),
)


class Conduct:
    """What a function does on each case. The calls that grading left out, or did not keep, are made now."""

    def __init__(self, function: Function, log: CallLog, runner: Runner) -> None:
        self._function, self._log, self._runner = function, log, runner
        own = (case for case in log.cases if case.function == function.id)
        # What is known already comes first, then what is cheap: most work is ruled out with no call.
        self._cases = sorted(own, key=lambda case: (case not in log.outcomes, case.size))
        self._wrong: dict[Case, Wrong | None] = {}
        self._has_own_worker = False
        self._insight = insight_of(function.kind)

    def fits_in_public(self, mistake: Mistake) -> bool:
        """It fails the public cases that the mistake fails, in the same way, and no others."""
        public = [case for case in self._cases if not case.hidden]
        return all(self._is_no_worse(case, mistake) for case in public) and not any(
            self._escapes(case, mistake.marks[case.key]) for case in public if case.key in mistake.marks
        )

    def fits_in_hidden(self, mistake: Mistake) -> bool:
        """Doing better than the mistake there takes nothing away. Ask only after the public cases."""
        return all(self._is_no_worse(case, mistake) for case in self._cases if case.hidden)

    def _is_no_worse(self, case: Case, mistake: Mistake) -> bool:
        if case not in self._wrong:
            outcomes = self._outcomes(case)
            self._wrong[case] = wrong_of(case, outcomes) if any(outcomes) else None
        wrong, mark = self._wrong[case], mistake.marks.get(case.key)
        return wrong is None or (mark is not None and self._is_alike(case, wrong, mark))

    def _is_alike(self, case: Case, wrong: Wrong, mark: Mark) -> bool:
        if _refuses(mark) and (is_refusal(case, wrong.outputs) if wrong.outputs else _refuses(wrong.mark)):
            return True
        if not wrong.outputs:
            return wrong.mark.fault == mark.fault and mark.fault not in COSTLY_FAULTS
        if wrong.mark.digest == mark.digest:
            return True
        mismatch = compare(case, wrong.outputs, self._function)
        return bool(mark.outputs) and self._insight.is_near(case, wrong.outputs, mark.outputs, mismatch)

    def _escapes(self, case: Case, mark: Mark) -> bool:
        """It passes where the mistake fails, and not by rounding, by chance or by its own way of refusing."""
        if self._wrong[case] or case.is_open:
            return False
        if _refuses(mark) and is_refusal(case, case.answer):
            return False
        if not mark.outputs:
            return not mark.digest
        mismatch = compare(case, mark.outputs, self._function)
        if mismatch is None:
            return False
        outcome = self._call(Call(case), keep_right=True)
        return not (
            outcome and outcome.outputs and self._insight.is_near(case, outcome.outputs, mark.outputs, None)
        )

    def _outcomes(self, case: Case) -> list[Outcome | None]:
        """None for a call that passed. Two calls show which values were never written."""
        record = self._log.groups[case.function, case.group]
        if record.passed == record.planned:
            return [None]
        graded = record.failure.outcome if record.failure and record.failure.call.case is case else None
        outcomes = list(self._log.outcomes.get(case, [graded] if graded else []))
        if len(outcomes) < case.repeats:
            for repeat in range(case.repeats):
                if not any(each and each.fault for each in outcomes):
                    outcomes.append(self._call(Call(case, repeat)))
        return outcomes

    def _call(self, call: Call, *, keep_right: bool = False) -> Outcome | None:
        if not self._has_own_worker:
            self._runner.retire_worker()  # So that the public cases go as they do in a self-check.
            self._has_own_worker = True
        trial = try_call(self._runner, self._function, call)
        return trial.outcome if keep_right or not trial.passed else None


def _refuses(mark: Mark) -> bool:
    """Raising, exiting and giving nothing are one choice, which each language makes in its own way."""
    return mark.blank or not (mark.digest or mark.fault in _NO_REFUSALS)
