"""Tells a wrong function from one that an earlier call broke, by trying the call again in fresh workers."""

from collections.abc import Callable, Sequence

from msgspec import Struct

from grader.judge.calls import Trial, try_call
from grader.rubric.model import Rubric
from grader.runners.interface import Runner
from grader.values.model import LARGE, Call

_MAX_REPLAYED_CALLS = 1500


class KeptState(Struct, frozen=True):
    """The call passes when it is made alone."""

    culprit: Call | None
    """None if replaying the earlier calls does not bring the failure back."""


def find_kept_state(rubric: Rubric, runner: Runner, failed: Trial) -> KeptState | None:
    fault = failed.outcome.fault
    if not failed.earlier or (fault and fault.kind in ("time", "missing", "changed_earlier_result")):
        return None
    if failed.call.case.is_random:
        return None  # A function that draws random numbers may fail one call and pass the next by chance.
    functions = {function.id: function for function in rubric.functions}

    def fails_after(calls: Sequence[Call]) -> bool:
        runner.retire_worker()
        for call in calls:
            runner.call(functions[call.case.function], call)
        return not try_call(runner, functions[failed.call.case.function], failed.call).passed

    if fails_after(()):
        return None
    return KeptState(_culprit(failed, fails_after))


def _culprit(failed: Trial, fails_after: Callable[[Sequence[Call]], bool]) -> Call | None:
    # Usually one call is enough: the latest of the same function, or else of another.
    small = [call for call in failed.earlier if call.case.size <= LARGE]
    latest = {call.case.function: call for call in small}
    for call in sorted(latest.values(), key=lambda call: call.case.function != failed.call.case.function):
        if fails_after([call]):
            return call

    history = failed.earlier
    if len(history) * len(history).bit_length() > 2 * _MAX_REPLAYED_CALLS:
        history = tuple(call for call in history if call.case.function == failed.call.case.function)
    if not fails_after(history):
        return None
    harmless, harmful = 0, len(history)
    while harmful - harmless > 1:
        middle = (harmless + harmful) // 2
        harmless, harmful = (harmless, middle) if fails_after(history[:middle]) else (middle, harmful)
    return history[harmful - 1] if history else None
