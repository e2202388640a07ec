"""A copy of C or C++ code with many edits in one binary. The submission's own runner builds and calls it."""

import re
import struct
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from statistics import mode
from typing import TypeAlias

from msgspec.structs import replace

from grader.edits.syntax import Edit
from grader.judge.calls import try_call
from grader.repair.c.again import Again, Calls, can_run_again
from grader.repair.c.linking import for_a_copy, with_flag
from grader.repair.c.slots import Slot, slots_of
from grader.repair.c.switched import Switched
from grader.repair.code import Code
from grader.repair.copies import PROCESS, TIME_OUT, Edits, Run, is_costly, limited, work_of
from grader.repair.panel import Panel
from grader.rubric.model import Function, Rubric
from grader.runners.choose import runner_for
from grader.runners.interface import Runner
from grader.runners.program.build import Earlier
from grader.runners.program.runner import ProgramRunner
from grader.runners.text.compiled import Compiled
from grader.runners.text.runner import TextRunner
from grader.sandbox.sandbox import Workspace
from grader.storage.files import read_file
from grader.values.arrays.wire.formats import FORMATS
from grader.values.model import Call, Case

# As in switches.c.
_ROOM = 8192
_HEAD = struct.Struct("=3q")
_MOST_BUILDS, _MOST_REFUSALS, _PLAIN_REFUSALS = 4, 5, 2
# Of variants in one build. Code that is longer than the second is surveyed before any edit is built in.
_MOST_CHARACTERS, _SHORT_CODE = 50_000, 2500
# So many of the likeliest edits choose the file that is built first.
_LEADING = 50
_CODE = (".c", ".h", ".cpp", ".cc", ".hpp")
_ERROR = re.compile(r"^(?:\./)?([^:\n]+):(\d{1,9}):(?:\d+:)? (?:error|note)(.*)", re.MULTILINE)
# With these flags of a rubric's, heap.c cannot take the heap over.
_OWN_HEAP = re.compile(r"--wrap|-fsanitize|-static")
_UNDECLARED = re.compile(r"not declared|undeclared")

_Way: TypeAlias = Callable[[Function, Case], tuple[bool, bool]]
"""Of making a call. Gives whether it passed, and whether it used up a limit."""


class CompiledCopy:
    steps_per_unit = 50_000

    def __init__(
        self,
        rubric: Rubric,
        code: Code,
        workspace: Workspace,
        seed: int,
        panel: Panel,
        first: Function,
        has_failed: Callable[[Case], bool],
    ) -> None:
        """`has_failed` tells how a public case went in grading."""
        self._code, self._workspace, self._seed, self._panel = code, workspace, seed, panel
        provided = b"".join(read_file(path) for path in rubric.provided.values() if path.suffix in _CODE)
        name, language = code.submission.language, rubric.languages[code.submission.language]
        self._on_pictures = code.is_program and not first.program
        has_own_heap = any(map(_OWN_HEAP.search, (*language.flags, *language.link)))
        self._runs_again = (
            code.is_program
            and can_run_again(code.submission, provided)
            and not (self._on_pictures and has_own_heap)
        )
        self._rubric = for_a_copy(
            rubric, name, workspace, runs_again=self._runs_again, on_pictures=self._on_pictures
        )
        self._again: Again | None = None
        self._calls = Calls(rubric.functions, FORMATS[language.pictures] if self._on_pictures else None)
        self._first, self._has_failed = first, has_failed
        self._earlier: Earlier = {}
        self.build_cost = 30 * PROCESS
        tops = [
            each for file in code.texts if file in code.trees for each in slots_of(file, code.trees[file])
        ]
        self._tops = tops if sum(1 for top in tops for _ in top.walk()) < _ROOM else []
        self._slots = [each for top in self._tops for each in top.walk()]
        for number, slot in enumerate(self._slots, 1):
            slot.number = number
        self._builds, self._refused = 1, set[Edit]()
        self._runner: Runner | None = None
        self._hosts: dict[Edit, Slot] = {}
        self._put_off: dict[Edit, Slot] = {}
        is_short = sum(len(each.statement.text) for each in code.reached_by(first)) <= _SHORT_CODE
        self._build(self._placed([edit for each in code.edits(first) for edit in each]) if is_short else {})

    @property
    def call_cost(self) -> int:
        return PROCESS if self._code.is_program and not self._runs_again else 1

    def stock(self, edits: Sequence[Edit], spare: Sequence[Edit]) -> bool:
        """A build is worth it only if most of the edits are missing."""
        wanted = self._placed(edits)
        if self._builds >= _MOST_BUILDS or 2 * sum(each not in self._hosts for each in wanted) <= len(wanted):
            return False
        hosts = self._placed([*edits, *spare])
        self._put_off = {}
        if self._on_pictures:  # Only there is a file with no edits not compiled again.
            likeliest = mode(each.file for each in islice(wanted, _LEADING))
            self._put_off = {each: slot for each, slot in hosts.items() if each.file != likeliest}
        self._builds += 1
        self._build({each: slot for each, slot in hosts.items() if each not in self._put_off})
        return True

    def complete(self) -> None:
        if self._put_off:
            hosts, self._put_off = self._hosts | self._put_off, {}
            self._build(hosts)

    def holds(self, edits: Edits) -> bool:
        """A variant has no switches within it."""
        slots = [self._hosts[each] for each in edits if each in self._hosts]
        return len(slots) == len(edits) and all(sum(map(slot.holds, edits)) == 1 for slot in slots)

    def run(self, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        if self._again and self._calls.feed(function, case):
            run = self._switched_run(self._run_again, function, case, edits, steps)
            if edits or self._is_repeatable(run, function, case, steps):
                return run
            self._again, self._runs_again = None, False
        return (
            self._switched_run(self._call, function, case, edits, steps) if self._runner else Run(True, 0, 0)
        )

    def _is_repeatable(self, first: Run, function: Function, case: Case, steps: int) -> bool:
        """Not all that a run leaves behind can be undone: a global `std::string` cannot.

        A program on pictures also has another heap there, which may hide a fault.
        """
        if self._on_pictures and not first.is_cut_short and first.passed == self._has_failed(case):
            return False
        second = self._switched_run(self._run_again, function, case, (), steps)
        is_alike = (first.passed, first.steps) == (second.passed, second.steps)
        return is_alike and bool(self._again and self._again.has_started)

    def _call(self, function: Function, case: Case) -> tuple[bool, bool]:
        assert self._runner
        if self._again:  # The panel serves one job at a time.
            self._again.end()
        trial = try_call(self._runner, function, Call(case))
        return trial.passed, is_costly(trial)

    def _run_again(self, function: Function, case: Case) -> tuple[bool, bool]:
        feed = self._calls.feed(function, case)
        assert self._again and feed
        ended = self._again.run(function, case, feed)
        return bool(ended and self._calls.passes(case, *ended)), self._again.was_too_slow

    def _switched_run(self, call: _Way, function: Function, case: Case, edits: Edits, steps: int) -> Run:
        content = bytearray(_HEAD.pack(steps, not edits, False) + bytes(4 * _ROOM))
        for edit in edits:
            struct.pack_into(
                "=H", content, _HEAD.size + 2 * self._hosts[edit].number, self._switched.numbers[edit]
            )
        self._panel.write(bytes(content))
        starts = self._panel.starts
        passed, timed_out = call(limited(function, steps, self), case)
        size = _HEAD.size if edits else len(content)
        after = self._panel.read(size).ljust(size, b"\0")
        left, _, was_stopped = _HEAD.unpack_from(after)
        taken = steps - min(max(left, 0), steps)
        cost = max(1, PROCESS * (self._panel.starts - starts)) + work_of(case, taken, self)
        run = Run(
            passed and not was_stopped,
            taken,
            cost + TIME_OUT * timed_out,
            left < 0,
            has_crashed=bool(was_stopped),
        )
        if edits:
            return run
        has_run, has_differed = after[-2 * _ROOM : -_ROOM], after[-_ROOM:]
        lines = {(slot.file, line) for slot in self._slots if has_run[slot.number] for line in slot.lines}
        idle = (edit for edit, mark in self._switched.marks.items() if not has_differed[mark])
        return replace(run, lines=frozenset(lines), idle=frozenset(idle))

    def _placed(self, edits: Sequence[Edit]) -> dict[Edit, Slot]:
        """As many as one build has room for, each in the smallest slot that holds it."""
        # A program starts anew for each try, so the budget reaches fewer of its edits.
        placed, room = {}, _MOST_CHARACTERS // (1 if self.call_cost == 1 else 2)
        for edit in dict.fromkeys(edits):
            slot, inner = None, self._tops
            while found := next((each for each in inner if each.holds(edit)), None):
                slot, inner = found, found.inner
            if slot and edit not in self._refused and (size := slot.end - slot.start + 20) <= room // 4:
                placed[edit], room = slot, room - size
        return placed

    def _build(self, hosts: dict[Edit, Slot]) -> None:
        """Types are not known for sure, so the compiler refuses some edits. They are left out in turn."""
        self._workspace.end_all()
        self._runner, self._again, self._hosts = None, None, hosts
        for left in range(_MOST_REFUSALS, -1, -1):
            runner = self._new_runner()
            if not (prepared := runner.prepare()).problem:
                self._runner = runner
                program = runner.program_of(self._first) if isinstance(runner, TextRunner) else runner
                if self._runs_again and isinstance(program, Compiled | ProgramRunner):
                    self._again = Again(program.builder)
                return
            if "-ferror-limit" in prepared.compiler_output:  # Only clang has the limit, and the flag.
                self._rubric = with_flag(self._rubric, self._code.submission.language, "-ferror-limit=0")
            errors = _ERROR.findall(prepared.compiler_output)
            # An error in `int w = ..., h = ...` loses `h`, and every variant that uses it would be blamed.
            refused = self._blamed(each for each in errors if not _UNDECLARED.search(each[2]))
            if left <= _PLAIN_REFUSALS or all(self._hosts[each].form != "value" for each in refused):
                refused = self._blamed(errors)
            refused = refused or {
                each for each, slot in self._hosts.items() if slot.form in ("macro", "constant")
            }
            if not refused:
                raise RuntimeError(f"The copy with the switches cannot be built. {prepared.problem}")
            self._refused |= refused
            self._hosts = {each: slot for each, slot in self._hosts.items() if each not in refused}

    def _blamed(self, errors: Iterable[tuple[str, str, str]]) -> set[Edit]:
        return {
            edit for file, line, _ in errors for edit in self._switched.at_line.get((file, int(line)), ())
        }

    def _new_runner(self) -> Runner:
        variants: dict[Slot, list[Edit]] = {}
        for edit, slot in self._hosts.items():
            variants.setdefault(slot, []).append(edit)
        self._switched = Switched(self._code.texts, self._tops, variants)
        submission = self._code.with_texts(self._switched.texts)
        if self._on_pictures:
            return ProgramRunner(self._rubric, submission, self._workspace, self._earlier)
        return runner_for(self._rubric, submission, self._workspace, self._seed)
