"""From an event's addresses to the student's lines."""

import re
from pathlib import Path

from grader.result import Finding
from grader.runners.compiling.symbols import places_of
from grader.runners.cuda.events import Event
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission

_ADDRESSES = re.compile(r"[0-9a-f]{1,16}(?:,[0-9a-f]{1,16})*")
_LINE = re.compile(r"^(.*):(\d{1,9})$", re.MULTILINE)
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
            places = places_of(addresses.split(","), self._program, self._workspace)
            listing = "\n".join(place for each in places.values() for place in each)
            build_folder = rf"(?m)^{re.escape(str(self._program.parent.parent))}/\d+/"
            self._known[addresses] = re.sub(build_folder, "", listing)
        return self._known[addresses]
