"""Decides whether the failures of an attempt at grading are the student's. No error's text is read.

A failure is the student's if it shows twice, and a control works in between. A lasting fault of the machine
fails the control, and a passing one does not show again.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TYPE_CHECKING

from grader.judge.blame.witness import Suspect, Witness
from grader.rubric.model import Rubric
from grader.runners.interface import Preparation, Runner
from grader.sandbox.sandbox import Workspace
from grader.values.model import Call

if TYPE_CHECKING:
    from grader.judge.blame.control import Controls

_DEATHS = ("crash", "exit", "memory", "disk")


class Inquiry:
    """One for each submission, over all the attempts to grade it."""

    def __init__(
        self, rubric: Rubric, language: str, plan: Sequence[Call], controls: "Callable[[], Controls]"
    ) -> None:
        self._rubric, self._language, self._plan, self._controls = rubric, language, plan, controls
        self._seen: Counter[Hashable] = Counter()

    def confirms(
        self, prepared: Preparation, witness: Witness, workspace: Workspace, new_runner: Callable[[], Runner]
    ) -> bool:
        """False if the attempt must be made again. Raises MachineError if a control fails."""
        earlier = self._seen.copy()
        signs = {*witness.suspects, *self._signs_of_loading(prepared)}
        # Two faults of the machine can look alike where neither has a line, so that takes a third sighting.
        is_vague = prepared.problem and not any(each.line for each in (*prepared.warnings, *prepared.notes))
        if all(earlier[sign] >= (2 if is_vague else 1) for sign in signs):
            return True
        witness.runner.retire_worker()
        self._run_controls(prepared, witness, workspace)
        self._seen.update(signs)
        if prepared.problem:
            return False
        runner = witness.runner
        if self._language == "python":  # A build can be kept, but this runner recalls what failed to load.
            runner = new_runner()
            if self._signs_of_loading(runner.prepare()) != self._signs_of_loading(prepared):
                return False
        doubtful = [each for sign, each in witness.suspects.items() if sign not in earlier]
        return all(_fails_again(runner, each) for each in _worth_repeating(doubtful))

    def _signs_of_loading(self, prepared: Preparation) -> set[Hashable]:
        if prepared.problem:
            return {prepared.problem}
        return {(each.file, each.line) for each in prepared.notes if self._language == "python"}

    def _run_controls(self, prepared: Preparation, witness: Witness, workspace: Workspace) -> None:
        deaths = [each for each in witness.suspects.values() if each.fault.kind in _DEATHS]
        ids = {function.id for function in self._rubric.functions}
        first = next(call for call in self._plan if call.case.function in ids)
        call = max((each.call for each in deaths), key=lambda call: call.case.size, default=first)
        self._controls().check_resources(self._rubric, call, [each.fault for each in deaths], workspace)
        if self._language != "python" and (deaths or prepared.problem):
            self._controls().check_language(self._rubric, self._language, call, build=not deaths)


def _worth_repeating(suspects: list[Suspect]) -> Iterator[Suspect]:
    """Each that showed only once; and of the others, one for each function and kind."""
    kinds = set()
    for each in suspects:
        if each.times == 1 or (each.function.id, each.fault.kind) not in kinds:
            kinds.add((each.function.id, each.fault.kind))
            yield each


def _fails_again(runner: Runner, suspect: Suspect) -> bool:
    fault = runner.call(suspect.function, suspect.call).fault
    return fault is not None and fault.kind == suspect.fault.kind
