"""Memory that is never freed, for a rubric with a `leak_deduction`. See leaks.c."""

import re
import sys
from pathlib import Path

from grader.errors import MachineError
from grader.result import Finding
from grader.runners.compiling.objects import shared_object_code
from grader.runners.compiling.sanitiser import findings_in
from grader.runners.compiling.toolchain import Toolchain
from grader.sandbox.sandbox import Workspace
from grader.submission.model import Submission
from grader.values.outcome import Fault
from grader.words import counted

OBJECT = "grader_leaks.o"
NOT_CHECKED = Finding(
    "Memory leaks are not looked for on this machine: that takes Linux and AddressSanitizer. "
    "Where it is graded, a leak costs points."
)
_SOURCE = Path(__file__).with_name("leaks.c")
_REPORT = re.compile(r"\n==leak== (\d{1,18}) bytes in (\d{1,9}) blocks\n")


def finder(toolchain: Toolchain, workspace: Workspace) -> dict[str, bytes]:
    """The object file to link into a build with the sanitiser. There is none, except on Linux."""
    if sys.platform != "linux":
        return {}
    arguments = ("-O2", "-w", "-fPIC", "-fno-builtin", _SOURCE.name)
    made = shared_object_code({_SOURCE.name: _SOURCE.read_bytes()}, arguments, toolchain, workspace)
    if not isinstance(made, bytes):
        raise MachineError(f"The search for memory leaks cannot be built on this machine:\n{made.output}")
    return {OBJECT: made}


def has_report(printed: str) -> bool:
    return _REPORT.search(printed) is not None


def read(printed: str, folder: str, submission: Submission) -> tuple[str, Fault | None]:
    """The code's own output, and the leak with the lines that allocated it."""
    report = _REPORT.search(printed)
    if report is None:
        return printed, None
    stacks = re.findall(r"allocated by thread .*\n((?: +#.*\n)+)", printed[report.end() :])
    lines = (findings_in(stack, folder, submission)[:1] for stack in stacks)
    findings = tuple(dict.fromkeys(each for first in lines for each in first))
    size, blocks = int(report[1]), int(report[2])
    amount = f"{counted(size, 'byte')} in {counted(blocks, 'block')}"
    advice = "Free each block before you lose the last pointer to it, also where you return early."
    message = f"never freed {amount}{' that it allocated' if findings else ''}"
    return printed[: report.start()], Fault("memory", message, advice, findings)
