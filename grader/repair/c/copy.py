"""A copy of C or C++ code with many edits in one binary. The submission's own runner builds and calls it."""

import re
import struct
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from grader.edits.syntax import Edit
from grader.judge.calls import try_call
from grader.repair.c.slots import Slot, slots_of
from grader.repair.c.switched import Switched
from grader.repair.code import Code
from grader.repair.copies import PROCESS, Edits, Run, cost_of, limited
from grader.repair.panel import Panel
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.interface import Runner
from grader.sandbox.sandbox import Workspace
from grader.submission.model import SourceFile
from grader.values.model import Call, Case

# As in switches.c.
_ROOM = 8192
_HEAD = struct.Struct("=3q")
_MOST_BUILDS, _MOST_REFUSALS = 4, 5
# Of variants in one build. Code that is longer than the second is surveyed before any edit is built in.
_MOST_CHARACTERS, _SHORT_CODE = 50_000, 2500
_ERROR = re.compile(r"^(?:\./)?([^:\n]+):(\d{1,9}):(?:\d+:)? (error|note)", re.MULTILINE)
_REFUSING = re.compile(r"-Werror.*|--?pedantic.*|-O.*|-g\d?")


class CompiledCopy:
    steps_per_unit = 50_000

    def __init__(
        self, rubric: Rubric, code: Code, workspace: Workspace, seed: int, panel: Panel, first: Function
    ) -> None:
        self._code, self._workspace, self._seed, self._panel = code, workspace, seed, panel
        self._rubric = _with_flags(rubric, code.submission.language, "-w")
        self.call_cost, self.build_cost = PROCESS if code.is_program else 1, 30 * PROCESS
        tops = [
            each for file in code.texts if file in code.trees for each in slots_of(file, code.trees[file])
        ]
        self._tops = tops if sum(1 for top in tops for _ in top.walk()) < _ROOM else []
        self._slots = [each for top in self._tops for each in top.walk()]
        for number, slot in enumerate(self._slots, 1):
            slot.number = number
        self._builds, self._refused = 0, set[Edit]()
        self._runner: Runner | None = None
        self._hosts: dict[Edit, Slot] = {}
        is_short = sum(len(each.statement.text) for each in code.reached_by(first)) <= _SHORT_CODE
        self._build([edit for each in code.edits(first) for edit in each] if is_short else [])

    def stock(self, edits: Sequence[Edit]) -> bool:
        """A build is worth it only if most of the edits are missing."""
        wanted = self._placed(edits)
        if self._builds >= _MOST_BUILDS or 2 * sum(each not in self._hosts for each in wanted) <= len(wanted):
            return False
        self._build(edits)
        return True

    def holds(self, edits: Edits) -> bool:
        """A variant has no switches within it."""
        slots = [self._hosts[each] for each in edits if each in self._hosts]
        return len(slots) == len(edits) and all(sum(map(slot.holds, edits)) == 1 for slot in slots)

    def run(self, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        if self._runner is None:
            return Run(True, 0, 0)
        content = bytearray(_HEAD.pack(steps, not edits, False) + bytes(4 * _ROOM))
        for edit in edits:
            struct.pack_into(
                "=H", content, _HEAD.size + 2 * self._hosts[edit].number, self._switched.numbers[edit]
            )
        self._panel.write(bytes(content))
        starts = self._panel.starts
        trial = try_call(self._runner, limited(function, steps, self), Call(case))
        after = self._panel.read(len(content)).ljust(len(content), b"\0")
        left, _, was_stopped = _HEAD.unpack_from(after)
        taken = steps - min(max(left, 0), steps)
        cost = cost_of(trial, taken, self) + PROCESS * (self._panel.starts - starts - self._code.is_program)
        run = Run(trial.passed and not was_stopped, taken, max(cost, 1), left < 0)
        if edits:
            return run
        has_run, has_differed = after[-2 * _ROOM : -_ROOM], after[-_ROOM:]
        lines = {(slot.file, line) for slot in self._slots if has_run[slot.number] for line in slot.lines}
        idle = (edit for edit, mark in self._switched.marks.items() if not has_differed[mark])
        return replace(run, lines=frozenset(lines), idle=frozenset(idle))

    def _placed(self, edits: Sequence[Edit]) -> dict[Edit, Slot]:
        """As many as one build has room for, each in the smallest slot that holds it."""
        # A program starts anew for each try, so the budget reaches fewer of its edits.
        placed, room = {}, _MOST_CHARACTERS // (2 if self._code.is_program else 1)
        for edit in dict.fromkeys(edits):
            slot, inner = None, self._tops
            while found := next((each for each in inner if each.holds(edit)), None):
                slot, inner = found, found.inner
            if slot and edit not in self._refused and (size := slot.end - slot.start + 20) <= room // 4:
                placed[edit], room = slot, room - size
        return placed

    def _build(self, edits: Sequence[Edit]) -> None:
        """Types are not known for sure, so the compiler refuses some edits. They are left out in turn."""
        self._builds += 1
        self._workspace.end_all()
        self._runner, self._hosts = None, self._placed(edits)
        for _ in range(_MOST_REFUSALS + 1):
            runner = self._new_runner()
            if not (prepared := runner.prepare()).problem:
                self._runner = runner
                return
            if "-ferror-limit" in prepared.compiler_output:  # Only clang has the limit, and the flag.
                self._rubric = _with_flags(self._rubric, self._code.submission.language, "-ferror-limit=0")
            at_line = self._switched.at_line
            places = ((file, int(line)) for file, line, _ in _ERROR.findall(prepared.compiler_output))
            refused = {edit for place in places for edit in at_line.get(place, ())}
            refused = refused or {
                each for each, slot in self._hosts.items() if slot.form in ("macro", "constant")
            }
            if not refused:
                return
            self._refused |= refused
            self._hosts = {each: slot for each, slot in self._hosts.items() if each not in refused}

    def _new_runner(self) -> Runner:
        variants: dict[Slot, list[Edit]] = {}
        for edit, slot in self._hosts.items():
            variants.setdefault(slot, []).append(edit)
        self._switched = Switched(self._code.texts, self._tops, variants)
        submission = self._code.with_texts(self._switched.texts)
        name = PurePosixPath(submission.main.path).with_name("grader_switches.c")
        switches = SourceFile(str(name), Path(__file__).with_name("switches.c").read_text(encoding="utf-8"))
        submission = replace(submission, others=(*submission.others, switches))
        return runner_for(self._rubric, submission, self._workspace, self._seed)


def _with_flags(rubric: Rubric, name: str, *more: str) -> Rubric:
    """Without those that would refuse the switches, or slow their build."""
    language = rubric.languages[name]
    flags = (*(each for each in language.flags if not _REFUSING.fullmatch(each)), *more)
    return replace(rubric, languages=rubric.languages | {name: replace(language, flags=flags)})
