"""The grader's side of a CUDA submission. A call is right only if it is right under every schedule."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from grader.result import Finding
from grader.rubric.model import Function, Rubric
from grader.runners.compiling.toolchain import Toolchain
from grader.runners.cuda.build import Builder
from grader.runners.cuda.events import ADVICE, RACES, REFUSED_CALLS, STRAYS, WARNINGS, Event
from grader.runners.cuda.program import Program, Run
from grader.runners.interface import STRAY_FILLS, IsRight, Preparation
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission
from grader.values.arrays.wire.lab_files import differ
from grader.values.model import LARGE, Call, Case
from grader.values.outcome import Fault, Outcome, Snapshot, Stray

_OTHER_SCHEDULES = {
    "reverse": "in reverse order",
    "interleaved": "shuffled, and take turns at each write",
}
_MOST_LAUNCHES = 1000
_NOT_HARMLESS = "The result changes with what happens to lie there."
_UNZEROED = "gives a wrong result when new memory is not zero"


class CudaRunner:
    def __init__(
        self, rubric: Rubric, submission: Submission, workspace: Workspace, is_right: IsRight | None
    ) -> None:
        """Without `is_right`, there is one run for each call, under the first schedule."""
        self._rubric, self._submission, self._workspace = rubric, submission, workspace
        self._is_right = is_right
        self._language = rubric.languages[submission.language]
        self._toolchain = Toolchain(self._language.compiler, workspace)
        self._program: Program
        self._warned: set[tuple[str, str, int]] = set()
        self._may_poison = True
        self._last_launch: dict[str, int] = {}
        """By group: how many launches a recording had finished when it used up its allowance."""
        self.has_worker = True
        """Each run is a new process. This is false after a time-out only, so that its group is left there."""

    def retire_worker(self) -> None:
        """No process outlives its run."""

    def prepare(self) -> Preparation:
        build = Builder(self._rubric, self._submission, self._toolchain, self._workspace).build()
        if build.program:
            trees = self._toolchain.trees
            self._program = Program(build.program, self._rubric, self._submission, self._workspace, trees)
        return build.preparation

    def call(self, function: Function, call: Call) -> Outcome:
        runs = _Runs(self._program, function, call.case, self._is_right)
        first = runs["forward"]
        # A schedule gives the same every time, so a repeat of a right call need not try them all again.
        is_settled = first.fault or not self._is_right or (call.repeat and runs.is_right("forward"))
        shown, fault = (first, first.fault) if is_settled else self._verdict(runs)
        stray = runs.stray(*STRAYS)
        if stray and not is_settled:
            fault = self._harm(runs, stray, fault)
        notes = self._warnings(first, fault)
        if (
            stray
            and not (fault and stray.message in fault.message)
            and (fault or not runs.is_right("forward"))
        ):
            notes += self._once(stray.code, stray.message, stray.advice, self._program.findings(stray))
        if not is_settled and not fault and runs.is_right("forward"):
            notes += self._unzeroed_memory(runs, call.case)
        self.has_worker = not (fault and fault.is_costly)
        forgiven = Stray(self._program.fault_of(stray)) if stray and not fault else None
        return Outcome(shown.outputs, fault, shown.printed, runs.seconds, notes=notes, stray=forgiven)

    def snapshots(self, function: Function, case: Case) -> Iterator[Sequence[Snapshot]]:
        """One run under each schedule, with other values for stray reads in each."""
        files = self._program.input_files(case)
        for schedule, fill in zip(("forward", *_OTHER_SCHEDULES), STRAY_FILLS, strict=False):
            words = schedule if function.stray_deduction is None else f"{schedule} fill={fill}"
            # Once a kernel has not ended, runs end before it, and so cost no more time.
            last = self._last_launch.get(case.group, self._last_launch.get(function.groups[0].name))
            if last == 0:
                yield ()
                return
            words += f" launches={last}" if last else ""
            recording = self._program.record(function, case, files, words)
            if recording.was_stopped:  # The machine may have been the cause.
                recording = self._program.record(function, case, files, words)
            if recording.was_stopped:
                self._last_launch[case.group] = min(recording.launches, _MOST_LAUNCHES)
            yield recording.snapshots

    def _harm(self, runs: "_Runs", stray: Event, fault: Fault | None) -> Fault | None:
        """The stray access as the call's fault, unless the result is shown not to depend on it."""
        first, is_right = runs["forward"], runs.is_right("forward")
        # A stray atomic counts as a write, though it reads too.
        fills = STRAY_FILLS[1:] if runs.stray("stray_read") else STRAY_FILLS[1:2]
        for settings in (f"forward fill={fill}" for fill in fills):
            if (
                not runs.is_right(settings)
                if is_right
                else runs[settings].fault or differ(first.outputs, runs[settings].outputs)
            ):
                own = self._program.fault_of(runs[settings].first("stray_read") or stray)
                return replace(own, advice=f"{_NOT_HARMLESS} {own.advice}")
        if not fault and not is_right and stray.code == "stray_write":  # What is missing may have gone there.
            return self._program.fault_of(stray)
        return fault

    def _verdict(self, runs: "_Runs") -> tuple[Run, Fault | None]:
        """The run to show, and what is wrong beyond its values."""
        first = runs["forward"]
        if not runs.is_right("forward") and (refused := first.first(*REFUSED_CALLS)):
            return first, self._program.fault_of(refused)
        for schedule, manner in _OTHER_SCHEDULES.items():
            if fault := runs[schedule].fault:
                advice = f"This happens only when blocks and threads run {manner}, so look for a race too."
                return runs[schedule], replace(fault, advice=f"{fault.advice} {advice}")
            if runs.is_right(schedule) != runs.is_right("forward"):
                return first if runs.is_right(schedule) else runs[schedule], self._race(runs)
            # Wrong each time: rounding may differ too, so it takes a race to put it down to the schedule.
            if (
                not runs.is_right(schedule)
                and differ(first.outputs, runs[schedule].outputs)
                and runs["races"].first(*RACES)
            ):
                return first, self._race(runs)
        return first, None

    def _race(self, runs: "_Runs") -> Fault:
        message = "gives results that change with the schedule"
        if skipped := runs["forward"].first("skipped_barrier"):
            return Fault(
                "wrong_values",
                f"{message}, and {skipped.message}",
                skipped.advice,
                self._program.findings(skipped),
            )
        if race := runs["races"].first(*RACES):
            return Fault(
                "wrong_values", f"{message}: {race.message}", race.advice, self._program.findings(race)
            )
        advice = "A GPU runs blocks and threads in any order. Look for a missing __syncthreads() or atomic."
        return Fault("wrong_values", message, advice)

    def _warnings(self, run: Run, fault: Fault | None) -> tuple[Finding, ...]:
        notes: tuple[Finding, ...] = ()
        for event in run.events:
            if event.code in WARNINGS and not (fault and event.message in fault.message):
                notes += self._once(event.code, event.message, event.advice, self._program.findings(event))
        if late := run.late_fault:
            notes += self._once(
                "late", f"handed in its answer, and then {late.message}", late.advice, late.findings
            )
        return notes

    def _unzeroed_memory(self, runs: "_Runs", case: Case) -> tuple[Finding, ...]:
        if not self._may_poison or case.hidden or case.size > LARGE or runs.is_right("poison"):
            return ()
        fault = runs["poison"].fault
        self._may_poison = not (fault and fault.is_costly)
        if fault and fault.kind == "memory":  # Filling a huge allocation uses what the program never touched.
            return ()
        advice = f"{ADVICE['unwritten']} It was graded on zeroed memory, and loses no points for this."
        notes: tuple[Finding, ...] = ()
        for event in [each for each in runs["poison"].events if each.code == "unwritten"][:3]:
            findings = self._program.findings(event)
            origin = f" (from line {findings[-1].line})" if len(findings) > 1 else ""
            message = f"{_UNZEROED}: {event.message}{origin}"
            notes += self._once("unwritten", message, advice, findings)
        return notes if runs["poison"].first("unwritten") else self._once("unwritten", _UNZEROED, advice, ())

    def _once(
        self, code: str, message: str, advice: str, findings: tuple[Finding, ...]
    ) -> tuple[Finding, ...]:
        place = findings[0] if findings else Finding("")
        if (code, place.file, place.line) in self._warned:
            return ()
        self._warned.add((code, place.file, place.line))
        return (replace(place, message=f"Warning: the program {message}. {advice}"),)


class _Runs:
    """The runs of one call, by their settings. Each is made when it is first asked for."""

    def __init__(self, program: Program, function: Function, case: Case, is_right: IsRight | None) -> None:
        self._program, self._function, self._case, self._is_right = program, function, case, is_right
        self._files = program.input_files(case)
        self._made: dict[str, Run] = {}
        self._verdicts: dict[str, bool] = {}

    def __getitem__(self, settings: str) -> Run:
        if settings not in self._made:
            # The first `fill` counts. Without a judge, nothing could show a stray access to be harmless.
            lets_pass = self._function.stray_deduction is not None and self._is_right
            words = f"{settings} fill={STRAY_FILLS[0]}" if lets_pass else settings
            self._made[settings] = self._program.run(self._function, self._case, self._files, words)
        return self._made[settings]

    def stray(self, *codes: str) -> Event | None:
        """An access out of bounds in the runs so far."""
        return next(filter(None, (run.first(*codes) for run in self._made.values())), None)

    def is_right(self, settings: str) -> bool:
        if settings not in self._verdicts:
            run, judge = self[settings], self._is_right
            self._verdicts[settings] = not run.fault and (
                not judge or judge(self._case, run.outputs, self._function)
            )
        return self._verdicts[settings]

    @property
    def seconds(self) -> float:
        return sum(run.seconds for run in self._made.values())
