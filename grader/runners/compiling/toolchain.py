"""Runs a compiler, confined: `#include` and `.incbin` read files too."""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path, PurePath

from msgspec import Struct

from grader.errors import MachineError
from grader.result import Finding
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watching.watch import Allowance
from grader.submission.model import Submission

COMPILE = Allowance(cpu_seconds=30.0, waiting_seconds=10.0, resident_bytes=1024 * MEGABYTE)
_DIAGNOSTIC = re.compile(
    r"^(?:\./)?([^:\n]+):(\d{1,9}):(?:\d+:)? (warning|(?:fatal )?error): (.*)$", re.MULTILINE
)
_UNDEFINED = re.compile(
    r"^(?:.*/)?([^:/\n]+):(\d{1,9}):(?:\(\S+\):)? (undefined reference to .*)$", re.MULTILINE
)
_EXPANDED = re.compile(r"^(?:\./)?([^:\n]+):(\d{1,9}):(?:\d+:)? note: in expansion of macro", re.MULTILINE)
_BEYOND_C = re.compile(
    r"(?:implicit declaration of|undeclared)(?: library)? function "
    r".(strn?dup|strnlen|strsep|strtok_r|getline|strrev|strlwr|strupr|itoa)\b"
)
# GNU's and Apple's.
_DROP_UNUSED = (("-ffunction-sections", "-Wl,--gc-sections"), ("-ffunction-sections", "-Wl,-dead_strip"))
_EXCESS = {
    "memory": f"it needs more than {COMPILE.resident_bytes // MEGABYTE} MB of memory",
    "disk": "its output is too large",
}


class Compilation(Struct, frozen=True):
    succeeded: bool
    output: str

    def warnings(self, submission: Submission) -> tuple[Finding, ...]:
        return self._findings(
            submission, [each for each in _DIAGNOSTIC.findall(self.output) if each[2] == "warning"]
        )

    def errors(self, submission: Submission) -> tuple[Finding, ...]:
        errors = [each for each in _DIAGNOSTIC.findall(self.output) if each[2] != "warning"]
        return self._findings(submission, errors + _UNDEFINED.findall(self.output))

    def problem(self, submission: Submission, errors: tuple[Finding, ...] = (), header: str = "") -> str:
        """Why there is no program. `header` is the course's, which takes the place of the student's copy."""
        if errors := errors or self.errors(submission):
            first = errors[0]
            if not any(file.path == first.file for file in submission.sources):
                return self._problem_in_header(first, submission)
            message = first.message if first.message.endswith("?") else f"{first.message}."
            return f"{first.file} does not compile. Line {first.line}: {message} {_advice(first, header)}"
        return f"{submission.main.path} does not compile. Read the compiler's message."

    def _problem_in_header(self, error: Finding, submission: Submission) -> str:
        """The student cannot fix that file. The compiler names their line only if it uses a macro."""
        after = self.output.partition(error.message)[2]
        notes = _EXPANDED.findall(_DIAGNOSTIC.split(after, maxsplit=1)[0])
        own = next(filter(None, (submission.finding(file, int(line), "") for file, line in notes)), None)
        file, cause = (own.file, f"Line {own.line}") if own else (submission.main.path, "It")
        advice = (
            "Check how that line uses the macro."
            if own
            else "Look for a name that clashes with a header's, and put the standard #include lines first."
        )
        return (
            f"{file} does not compile. {cause} leads to an error in {error.file}, which is not yours: "
            f"{error.message}. {advice}"
        )

    @staticmethod
    def _findings(submission: Submission, found: list[tuple[str, ...]]) -> tuple[Finding, ...]:
        return tuple(
            submission.finding(file, int(line), rest[-1]) or Finding(rest[-1], file, int(line))
            for file, line, *rest in dict.fromkeys(found)
        )


def _advice(error: Finding, header: str) -> str:
    if re.search(r"stray '\\\d|extended character|(?:character|identifier) <U\+|non-ASCII", error.message):
        return "That is a pasted character, such as a non-breaking space. Type the line again."
    if error.code.lstrip().startswith("```"):
        return "That is a Markdown fence, pasted with the code. Delete it."
    if header and re.search(r"undeclared|not declared|unknown type|not name a type", error.message):
        return f"Check its spelling, or declare it in this file: the grader uses its own {header}."
    if found := _BEYOND_C.search(error.message):
        return (
            f"`{found[1]}` is not part of C99 or C11. If including its header does not help, write your own."
        )
    if "-Werror" in error.message:
        return "In this course a warning counts as an error. Fix that first."
    return "Fix that first."


def how_to_install(compiler: str) -> str:
    if sys.platform == "darwin":
        return "on macOS: xcode-select --install"
    return f"on Debian or Ubuntu: apt-get install {' '.join(debian_packages(compiler))}"


def debian_packages(compiler: str) -> tuple[str, ...]:
    """Those that bring the compiler, with what it needs in order to link."""
    name = PurePath(compiler).name
    if versioned := re.fullmatch(r"clang(?:\+\+)?(-\d+)?", name):
        return ("build-essential", f"clang{versioned[1] or ''}")
    return ("build-essential", *([name] if re.fullmatch(r"(?:gcc|g\+\+)-\d+", name) else []))


class Toolchain:
    def __init__(self, command: str, workspace: Workspace) -> None:
        """Raises MachineError if the compiler is not installed: that is no fault of the student's."""
        found = shutil.which(command)
        if found is None:
            raise MachineError(
                f"The compiler '{command}' is not installed, so this submission cannot be graded. "
                f"Install it ({how_to_install(command)}), and grade again."
            )
        self._workspace, self._path = workspace, Path(found).absolute()
        real = self._path.resolve()
        if real.name in ("ccache", "sccache"):  # A cache would need files outside the sandbox.
            self._path = Path(shutil.which(command, path=os.defpath) or found)
            real = self._path.resolve()
        prefix = real.parents[1] if len(real.parents) > 1 else real.parent
        self.trees = (real.parent, *(prefix / name for name in ("lib", "lib64", "libexec", "include")))
        """What the compiler, and the programs that it makes, need to read."""
        self.identity = f"{real} {real.stat().st_size} {real.stat().st_mtime_ns}"
        if sys.platform == "darwin":  # Its /usr/bin/gcc passes the call on to the chosen Xcode.
            tools = Path(os.environ.get("DEVELOPER_DIR", "/var/db/xcode_select_link")).resolve()
            self.identity += f" {tools} {tools.stat().st_mtime_ns if tools.exists() else ''}"

    @cached_property
    def drop_unused(self) -> tuple[str, ...]:
        """Flags with which a function that nothing calls may call what does not exist. There may be none.

        Each is judged by what it does: a linker may take another's flag for something else, and succeed.
        """
        return next((flags for flags in _DROP_UNUSED if self.links_with(*flags, "-DCALL_NOTHING")), ())

    def links_with(self, *flags: str) -> bool:
        """Whether a trivial program can be built with these flags."""
        source = Path(__file__).with_name("link_probe.c")
        folder = self._workspace.new_folder({source.name: source.read_bytes()})
        return self.run([*flags, source.name], folder).succeeded

    def run(self, arguments: Sequence[str], folder: Path) -> Compilation:
        """Run in `folder`, a new folder of the workspace, which holds the sources and takes the outputs."""
        job = Job(
            str(folder),
            command=(str(self._path), *arguments),
            environment=(("PATH", os.pathsep.join((str(self._path.parent), os.defpath))),),
            data_bytes=COMPILE.resident_bytes,
            toolchain=True,
        )
        process = self._workspace.start(job, COMPILE, self.trees)
        try:
            succeeded, stopped = process.finish(limit=0)[1] == 0, ""
        except Stopped as stop:
            cause = _EXCESS.get(stop.excess or "", f"it takes more than {COMPILE.cpu_seconds:g} seconds")
            succeeded, stopped = False, f"\nThe compiler was stopped: {cause}."
        return Compilation(succeeded, process.take_printed().replace(f"{folder}/", "") + stopped)
