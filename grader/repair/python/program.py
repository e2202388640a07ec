"""Edits of a Python program. Each run is a new worker, which finds the edited text in the panel."""

import json
from collections.abc import Sequence

import msgspec
from msgspec.structs import replace

from grader.edits.syntax import Edit, wide
from grader.judge.calls import try_call
from grader.repair.code import Code
from grader.repair.copies import PROCESS, Edits, Run, cost_of, limited
from grader.repair.panel import NAME, Panel
from grader.repair.python.counts import COUNT, STEPS_PER_UNIT, Count, confined_source
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.sandbox.sandbox import Workspace
from grader.values.model import Call, Case
from grader.values.wire import MAX_MESSAGE_BYTES


class ProgramCopy:
    steps_per_unit, call_cost, build_cost = STEPS_PER_UNIT, PROCESS, 10 * PROCESS

    def __init__(self, rubric: Rubric, code: Code, workspace: Workspace, seed: int, panel: Panel) -> None:
        self._code, self._panel = code, panel
        main = code.submission.main
        source = f"{confined_source()}\nrun_program({NAME!r}, main)"
        # The runner looks in the text for what the program uses, such as chance or a data file.
        text = f"exec({source!r}, {{'main': globals()}})\n{main.text!r}"
        self._runner = runner_for(
            rubric, replace(code.submission, main=replace(main, text=text)), workspace, seed
        )
        self._runner.prepare()

    def stock(self, edits: Sequence[Edit], spare: Sequence[Edit]) -> bool:
        return False

    def complete(self) -> None:
        """Nothing is put off."""

    def holds(self, edits: Edits) -> bool:
        return True

    def run(self, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        main = self._code.submission.main
        texts = {main.path: main.text} | {
            file: wide(text) for file, text in self._code.texts_after(edits).items()
        }
        self._panel.write(
            json.dumps({"texts": texts, "most": steps, "notes_lines": not edits}).encode() + b"\n"
        )
        trial = try_call(self._runner, limited(function, steps, self), Call(case))
        try:
            count = COUNT.decode(self._panel.read(MAX_MESSAGE_BYTES).partition(b"\n")[0])
        except (msgspec.DecodeError, UnicodeError, RecursionError):
            count = Count()
        is_cut_short, cost = count.steps > steps, cost_of(trial, min(count.steps, steps), self)
        return Run(trial.passed and not is_cut_short, count.steps, cost, is_cut_short, frozenset(count.lines))
