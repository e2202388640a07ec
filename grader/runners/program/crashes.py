"""Finds the line of a crash, by making the call again in a build with AddressSanitizer.

The grade comes from the plain build. Programs carry code that their authors did not write, such as a course's
picture reader, and a harmless slip there must not fail every call.
"""

import re
import signal
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from msgspec.structs import replace

from grader.result import Finding
from grader.runners.interface import Fault
from grader.runners.native.sanitiser import FIXED_ADDRESS, SANITISE, SANITISER_BYTES, Report, read_reports
from grader.runners.program.build import Build
from grader.runners.program.launch import Launch, Run
from grader.runners.stops import fault_of_stop, out_of_memory
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES
from grader.sandbox.watch import Allowance
from grader.submission.model import Submission

_FLAGS = (*SANITISE, "-fsanitize-recover=address", *FIXED_ADDRESS)
_TRACES_PER_FUNCTION = 20
_SECONDS_TO_FIND_A_LOOP = 1.0
_ASSERTION = re.compile(r"Assertion [`'](.{1,200})' failed")
_THROWN = re.compile(r"terminate called after throwing an instance of '(.{1,200})'")


class Crashes:
    def __init__(self, submission: Submission, build: Build, launch: Launch) -> None:
        self._submission, self._build, self._launch = submission, build, launch
        self._traces: Counter[str] = Counter()

    def fault(
        self, function: str, flags: Sequence[str], given: bytes, allowance: Allowance, run: Run
    ) -> Fault:
        """For a run that a signal or a limit ended."""
        stop = run.stop
        if stop.excess == "disk" or stop.status == -signal.SIGXFSZ:
            message = f"wrote more than the limit of {SCRATCH_BYTES // MEGABYTE} MB"
            return Fault("disk", message, "Look for a loop that prints or writes without end.")
        report = None
        if stop.excess in (None, "time") and self._traces[function] < _TRACES_PER_FUNCTION:
            self._traces[function] += 1
            seconds = _SECONDS_TO_FIND_A_LOOP if stop.excess else allowance.cpu_seconds
            memory = allowance.resident_bytes + SANITISER_BYTES
            report = self._trace(flags, given, Allowance(seconds, allowance.waiting_seconds, memory), run)
        findings = report.findings if report else ()
        if stop.excess:
            return fault_of_stop(stop, allowance, findings)
        if stop.status == -signal.SIGABRT and (fault := _own_abort(run.printed, findings)):
            return fault
        return report.fault if report and report.fault else fault_of_stop(stop, allowance, findings)

    @cached_property
    def _sanitised(self) -> Path | None:
        return self._build.variant(_FLAGS)

    def _trace(self, flags: Sequence[str], given: bytes, allowance: Allowance, plain: Run) -> Report | None:
        reports, ended_alike = self._reports(flags, given, allowance, plain)
        if not reports:
            return None
        if plain.stop.excess or _own_abort(plain.printed, ()):
            return reports[-1] if ended_alike else None
        # What also goes wrong with no flags, in reading and writing the picture, is not what broke this call.
        usual = {report.findings[:1] for report in self._reports((), given, allowance, plain)[0]}
        own = next((report for report in reports if report.findings[:1] not in usual), None)
        return own or (reports[-1] if ended_alike else None)

    def _reports(
        self, flags: Sequence[str], given: bytes, allowance: Allowance, plain: Run
    ) -> tuple[list[Report], bool]:
        """The sanitiser's reports, and whether this run also came to a bad end, of the same kind."""
        if self._sanitised is None:
            return [], False
        run = self._launch.run([str(self._sanitised), *flags], given, allowance, capped=False)
        reports = read_reports(run.printed, str(self._build.folder), self._submission)
        return reports, run.stop.status != 0 and run.stop.excess == plain.stop.excess


def _own_abort(printed: str, findings: tuple[Finding, ...]) -> Fault | None:
    """The C++ library says why it aborts."""
    if assertion := _ASSERTION.search(printed):
        advice = "Follow the lines below outward, to the values that your code passed."
        return Fault("crash", f"failed the assertion `{assertion[1]}`", advice, findings)
    if not (thrown := _THROWN.search(printed)):
        return None
    if thrown[1] == "std::bad_alloc":
        return replace(out_of_memory(findings), advice="Check the size that you ask for: it may be negative.")
    return Fault("exception", f"threw {thrown[1]}", "Check each index and size.", findings)
