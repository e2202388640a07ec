"""Finds the line of a crash, by making the call again in a build with AddressSanitizer.

The grade comes from the plain build. Programs carry code that their authors did not write, such as a course's
picture reader, and a harmless slip there must not fail every call.
"""

import re
import signal
from collections import Counter
from functools import cached_property
from pathlib import Path

from msgspec.structs import replace

from grader.result import Finding
from grader.runners.compiling.sanitiser import FIXED_ADDRESS, SANITISE, SANITISER_BYTES, Report, read_reports
from grader.runners.compiling.symbols import with_lines
from grader.runners.program.build import Builder
from grader.runners.program.launch import Launch, Request, Run
from grader.runners.stops import fault_of_stop, out_of_memory
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES
from grader.sandbox.process import Stopped
from grader.submission.model import Submission
from grader.values.outcome import Fault

_FLAGS = (*SANITISE, "-fsanitize-recover=address", *FIXED_ADDRESS)
_TRACES_PER_FUNCTION = 100
_SECONDS_TO_FIND_A_LOOP = 1.0
# In the words of GNU's libraries, and of Apple's.
_ASSERTION = re.compile(r"Assertion (?:[`']|failed: \()(.{1,200})(?:' failed|\), function )")
_THROWN = re.compile(
    r"(?:throwing an instance of '|uncaught exception of type )(.{1,200}?)(?:'|: |$)", re.MULTILINE
)


class Crashes:
    def __init__(self, submission: Submission, build: Builder, launch: Launch) -> None:
        self._submission, self._build, self._launch = submission, build, launch
        self._traces: Counter[str] = Counter()
        self._harmless: Request | None = None
        self._slips: set[tuple[Finding, ...]] | None = None

    def note_success(self, request: Request) -> None:
        self._harmless = self._harmless or request

    def fault(self, function: str, request: Request, run: Run) -> Fault:
        """For a run that a signal or a limit ended."""
        stop = run.stop
        if stop.excess == "disk" or stop.status == -signal.SIGXFSZ:
            message = f"wrote more than the limit of {SCRATCH_BYTES // MEGABYTE} MB"
            return Fault("disk", message, "Look for a loop that prints or writes without end.")
        report = None
        if stop.excess in (None, "time") and self._traces[function] < _TRACES_PER_FUNCTION:
            self._traces[function] += 1
            report = self._trace(request, run)
        findings = report.findings if report else ()
        fault = (
            None if stop.excess else own_abort(run.printed, findings) or (report.fault if report else None)
        )
        return fault or fault_of_stop(stop, request.allowance, findings)

    def _trace(self, request: Request, plain: Run) -> Report | None:
        """The sanitiser's report on what ended the plain run."""
        if plain.stop.excess:
            request = replace(
                request, allowance=request.allowance._replace(cpu_seconds=_SECONDS_TO_FIND_A_LOOP)
            )
        reports, stop = self._reports(request)
        ended_alike = stop is not None and stop.status != 0 and stop.excess == plain.stop.excess
        last = reports[-1] if reports and ended_alike else None
        if not reports or plain.stop.excess or own_abort(plain.printed, ()):
            return last
        slips = self._usual_slips(request)
        return next((report for report in reports if report.findings[:1] not in slips), last)

    def _usual_slips(self, failing: Request) -> set[tuple[Finding, ...]]:
        """The places that are also reported in a call that ends well, or else in one with no flags."""
        if self._slips is not None:
            return self._slips
        slips = {each.findings[:1] for each in self._reports(self._harmless or replace(failing, flags=()))[0]}
        self._slips = slips if self._harmless else None
        return slips

    def _reports(self, request: Request) -> tuple[list[Report], Stopped | None]:
        if self._sanitised is None:
            return [], None
        roomier = request.allowance._replace(
            resident_bytes=request.allowance.resident_bytes + SANITISER_BYTES
        )
        run = self._launch.run(
            self._sanitised, replace(request, allowance=roomier, goes_on=True), capped=False
        )
        printed = with_lines(run.printed, self._sanitised, self._build.workspace)
        return read_reports(printed, str(self._build.folder), self._submission), run.stop

    @cached_property
    def _sanitised(self) -> Path | None:
        return self._build.variant(_FLAGS)


def own_abort(printed: str, findings: tuple[Finding, ...]) -> Fault | None:
    """The C++ library says why it aborts."""
    if assertion := _ASSERTION.search(printed):
        advice = "Follow the lines below outward, to the values that your code passed."
        return Fault("crash", f"failed the assertion `{assertion[1]}`", advice, findings)
    if not (thrown := _THROWN.search(printed)):
        return None
    if thrown[1] == "std::bad_alloc":
        return out_of_memory(findings)
    return Fault("exception", f"threw {thrown[1]}", "Check each index and size.", findings)
