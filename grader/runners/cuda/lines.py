"""From an event's addresses to the student's lines."""

import re
import shutil
from pathlib import Path

from grader.result import Finding
from grader.runners.cuda.events import Event
from grader.runners.toolchain import COMPILE
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission

_ADDRESSES = re.compile(r"[0-9a-f]{1,16}(?:,[0-9a-f]{1,16})*")
_LINE = re.compile(r"^(.*):(\d{1,9})(?: \(discriminator \d+\))?$", re.MULTILINE)
_CALLERS_SHOWN = 3


class LineFinder:
    def __init__(self, program: Path, submission: Submission, workspace: Workspace) -> None:
        self._program, self._submission, self._workspace = program, submission, workspace
        self._known: dict[str, str] = {}

    def findings(self, event: Event) -> tuple[Finding, ...]:
        """A place with a label gives one line. One without gives its callers too, innermost first."""
        findings = []
        for label, _, place in (each.partition("@") for each in event.places):
            listing = self._listing(place) if _ADDRESSES.fullmatch(place) else place
            found = (
                self._submission.finding(file.removeprefix("./"), int(line), label)
                for file, line in _LINE.findall(listing)
            )
            findings += list(dict.fromkeys(filter(None, found)))[: 1 if label else _CALLERS_SHOWN]
        return tuple(findings)

    def _listing(self, addresses: str) -> str:
        if addresses not in self._known:
            self._known[addresses] = self._ask_addr2line(addresses.split(","))
        return self._known[addresses]

    def _ask_addr2line(self, addresses: list[str]) -> str:
        """It comes with the linker. It is confined, as it reads a file that the student's code shaped."""
        if (tool := shutil.which("addr2line")) is None:
            return ""
        command = (tool, "--inlines", "-e", str(self._program), *addresses)
        job = Job(str(self._workspace.new_folder()), command, (str(self._program),))
        try:
            listing = self._workspace.start(job, COMPILE, (Path(tool).resolve().parent,)).finish(MEGABYTE)[0]
        except Stopped:
            return ""
        return re.sub(
            rf"(?m)^{re.escape(str(self._program.parent.parent))}/\d+/",
            "",
            listing.decode("utf-8", "replace"),
        )
