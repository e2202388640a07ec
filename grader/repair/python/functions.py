"""Edits of Python functions, classes and variables. One worker serves them all, defining each afresh."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Any

from grader.edits.syntax import Definition, Edit, edited, reached, wide
from grader.judge.calls import try_call
from grader.repair.code import Code, is_loaded_once
from grader.repair.copies import PROCESS, Edits, Run, cost_of, limited
from grader.repair.python.counts import COUNT, STEPS_PER_UNIT, Count, confined_source
from grader.rubric.model import Function, Rubric
from grader.runners.python.runner import PythonRunner
from grader.sandbox.process import Process
from grader.sandbox.sandbox import Workspace
from grader.values.kinds import calls_of
from grader.values.model import Call, Case, Outputs
from grader.values.outcome import Fault
from grader.values.wire import Raised, frame, receive_message

_CHARACTERS_PER_UNIT, _SCRIPT_COST = 1000, 3
# What one try leaves in these would spoil the next.
_KEEPS_STATE = re.compile(
    r"\A(?:@|class\b|def [^\n]*=)|= *(?:[\[{]|0\b|None\b|(?:\w*[dD]ict|set|list|Counter)\()"
)


class FunctionsCopy:
    steps_per_unit, call_cost, build_cost = STEPS_PER_UNIT, 1, 3 * PROCESS

    def __init__(self, rubric: Rubric, code: Code, workspace: Workspace, seed: int) -> None:
        self._code, self._runner = code, _Runner(rubric, code.submission, workspace, seed)
        self._is_ready = not self._runner.prepare().problem
        self._edits: Edits | None = None
        self._stale: set[Definition] = set()
        self._groups = cache(self._grouped)

    def stock(self, edits: Sequence[Edit], spare: Sequence[Edit]) -> bool:
        return False

    def complete(self) -> None:
        """Nothing is put off."""

    def holds(self, edits: Edits) -> bool:
        return True

    def run(self, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        if not self._is_ready:
            return Run(True, 0, 0)
        runner, cost = self._runner, 0
        if not runner.has_worker:
            self._edits, cost = None, 2 * PROCESS
        statements = [] if edits == self._edits else self._statements(function, edits)
        runner.request = {
            "statements": [each[1] for each in statements],
            "most": steps,
            "notes_lines": not edits,
        }
        runner.count = Count()
        trial = try_call(runner, limited(function, steps, self), Call(case))
        count, self._edits = runner.count, edits
        cost += sum(each[0] for each in statements) + cost_of(trial, min(count.steps, steps), self)
        is_cut_short = count.steps > steps
        passed = trial.passed and count.is_sound and not is_cut_short
        return Run(passed, count.steps, cost, is_cut_short, frozenset(count.lines))

    def _statements(self, function: Function, edits: Edits) -> list[tuple[int, tuple[Any, ...]]]:
        """The top-level statements to run again, each with its cost."""
        definitions = self._code.definitions
        changed = {each for each in definitions if any(_holds(each, edit) for edit in edits)}
        stateful, script, feeding = self._groups(function.id)
        again = changed | self._stale | stateful
        if not feeding.isdisjoint(changed | self._stale):
            again |= script
        self._stale, statements = changed, []
        for each in (each for each in definitions if each in again):
            top = each.statement
            text = wide(edited(top.text, (edit for edit in edits if _holds(each, edit)), top.start))
            cost = len(text) // _CHARACTERS_PER_UNIT + _SCRIPT_COST * (each in script and "(" in text)
            statements.append((cost, (each.file, top.line, text, sorted(each.makes))))
        return statements

    def _grouped(self, name: str) -> tuple[set[Definition], set[Definition], set[Definition]]:
        """Of what the function reaches: all that keeps state, the script, and what the script depends on."""
        own = reached(self._code.definitions, [name])
        script = {each for each in own if is_loaded_once(each)}
        feeding = script.union(reached(own, (name for each in script for name in each.uses)))
        makers = Counter((each.file, made) for each in own for made in each.makes)
        alone = (each for each in own if all(makers[each.file, made] == 1 for made in each.makes))
        stateful = {
            each
            for each in alone
            if (found := _KEEPS_STATE.search(each.statement.text)) and (each in script or not found.start())
        }
        return stateful - (feeding - script), script, feeding


def _holds(definition: Definition, edit: Edit) -> bool:
    top = definition.statement
    return definition.file == edit.file and top.start <= edit.start and edit.end <= top.end


class _Runner(PythonRunner):
    request: dict[str, Any]
    count: Count
    _served: Process | None = None

    def _exchange(
        self, worker: Process, function: Function, call: Call, memory: int
    ) -> tuple[Outputs, Fault | None, float]:
        if worker is not self._served:
            source = f"{confined_source()}\nserve_edits(worker, reply, {str(self._folder)!r})"
            worker.send(frame({"type": "hand_over", "source": source}))
            self._served = worker
        request = {"kind": call.case.kind, "function": function.id, "memory": memory} | self.request
        worker.send(*calls_of(call.case.kind).request(request, function, call.case))
        outputs, fault, seconds = calls_of(call.case.kind).reply(worker, function, call.case)
        if isinstance(fault, Raised):
            fault = Fault("memory" if fault.error.type == "MemoryError" else "exception", "raised")
        self.count = receive_message(worker, COUNT)
        return outputs, fault, seconds
