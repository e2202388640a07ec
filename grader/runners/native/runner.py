"""The grader's side of a submission of C functions."""

from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from grader.result import Finding, Reproduction
from grader.rubric.model import Function, Rubric
from grader.runners.interface import Preparation
from grader.runners.native import strays
from grader.runners.native.harness import build_harness, course_header
from grader.runners.native.worker import POISONS, Worker
from grader.runners.toolchain import Compilation, Toolchain
from grader.sandbox.sandbox import Workspace
from grader.submission import scan
from grader.submission.model import Submission
from grader.values.model import Call
from grader.values.outcome import Fault, Outcome, Probe

# For code that compiles but does not link: an `inline` helper, or a main that calls the course's library.
_LENIENT = ("-fgnu89-inline", "-fcommon")
_SOURCE_SUFFIXES = {".c", *scan.CPP_SUFFIXES}
_NO_SANITISER = Finding(
    "AddressSanitizer does not work on this machine. Guard pages protected the arguments, "
    "but not the code's own arrays, and a crash comes without its line."
)
_NO_SECOND_BUILD = Finding(
    "This machine's compiler cannot make the build that shows an access out of bounds to be harmless. "
    "Here such an access fails the call; on Linux it may cost only a deduction."
)


class NativeRunner:
    def __init__(self, rubric: Rubric, submission: Submission, workspace: Workspace) -> None:
        self._rubric, self._submission, self._workspace = rubric, submission, workspace
        self._language = rubric.languages[submission.language]
        self._toolchain = Toolchain(self._language.compiler, workspace)
        self._harness = build_harness(rubric, self._language, self._toolchain, workspace)
        self._files: dict[str, bytes] = {}
        self._command: list[str] = []
        """That of the build which worked."""
        self._strict = self._worker_in(Path())
        self._forgiving: Worker | None = None
        self._has_built_again = self._has_said_so = False
        self._strays: dict[tuple[str, str], tuple[int, Fault]] = {}
        """By function and group: the first case on which an access out of bounds was let pass, and which."""

    @property
    def has_worker(self) -> bool:
        return self._strict.has_worker or bool(self._forgiving and self._forgiving.has_worker)

    def retire_worker(self) -> None:
        for each in filter(None, (self._strict, self._forgiving)):
            each.retire_worker()

    def prepare(self) -> Preparation:
        checked, built = self._build()
        warnings = checked.warnings(self._submission)
        if not built.succeeded:
            errors = built.errors(self._submission)
            problem = built.problem(self._submission, header=self._language.header)
            return Preparation(problem, built.output, warnings + errors)
        return Preparation("", checked.output, warnings, () if self._harness.sanitised else (_NO_SANITISER,))

    def _build(self) -> tuple[Compilation, Compilation]:
        """The compilation that gives the warnings, and the one that gives the program."""
        language, submission = self._language, self._submission
        self._files = (
            submission.encoded_sources()
            | course_header(self._rubric, language)
            | {"grader_harness.o": self._harness.object_code}
        )
        folder = self._workspace.new_folder(self._files)
        self._strict = self._worker_in(folder)
        # First with the course's flags alone: the sanitiser changes which warnings appear.
        checked = self._toolchain.run(
            [*language.flags, "-S", "-o", "/dev/null", submission.main.path], folder
        )
        if not checked.succeeded:
            return checked, checked
        flags = [*language.flags, "-w", *self._harness.flags, "-Dmain=student_main"]
        flags.append("grader_harness.o")  # First, as macOS runs constructors in the order of the files.
        link = ["-o", "grader_program", *language.link]
        units = source_units(submission)
        self._command = [*flags, *units, *link]
        built = self._toolchain.run(self._command, folder)
        for fewer in () if built.succeeded else dict.fromkeys((tuple(units), (units[0],))):
            self._command = [*flags, *_LENIENT, *self._toolchain.drop_unused, *fewer, *link]
            if (lenient := self._toolchain.run(self._command, folder)).succeeded:
                return checked, lenient
        return checked, built

    def _worker_in(self, folder: Path) -> Worker:
        trees, sanitised = self._toolchain.trees, self._harness.sanitised
        return Worker(folder, self._rubric, self._submission, self._workspace, trees, sanitised=sanitised)

    def call(self, function: Function, call: Call) -> Outcome:
        if function.stray_deduction is None:
            outcome = self._strict.call(function, call)[0]
        else:
            outcome = self._call_despite_strays(function, call)
        if outcome.fault:
            self.retire_worker()
        return outcome

    def _call_despite_strays(self, function: Function, call: Call) -> Outcome:
        key, number = (function.id, call.case.group), call.case.number
        # A crash takes long to report, and only that of a group's first case is shown.
        if key in self._strays and self._strays[key][0] <= number:
            return (
                self._forgiven(function, call, self._strays[key][1]) or self._strict.call(function, call)[0]
            )
        outcome = self._strict.call(function, call)[0]
        stray = outcome.fault and strays.as_stray(outcome.fault, sanitised=self._harness.sanitised)
        if stray and (again := self._forgiven(function, call, stray)) and again.stray:
            self._strays[key] = number, stray
            return again
        if stray and not self._forgiving and not self._has_said_so and not call.case.hidden:
            self._has_said_so = True
            return replace(outcome, notes=(_NO_SECOND_BUILD,))
        return outcome

    def _forgiven(self, function: Function, call: Call, fault: Fault) -> Outcome | None:
        if not self._has_built_again:
            self._has_built_again = True
            folder = self._workspace.new_folder(self._files | {strays.SOURCE: strays.source()})
            flags = strays.SANITISED_FLAGS if self._harness.sanitised else ()
            if self._toolchain.run([strays.SOURCE, *self._command, *flags], folder).succeeded:
                self._forgiving = self._worker_in(folder)
        worker = self._forgiving
        return strays.forgiven(fault, lambda fill: worker.call(function, call, fill)) if worker else None

    def reproduction(self, probe: Probe) -> Reproduction | None:
        from grader.values.arrays.paste.c import c_reproduction

        language = self._language
        command = [language.compiler, *language.flags, *self._harness.checks]
        units = [self._submission.name, *source_units(self._submission)[1:]]
        return c_reproduction(probe, units, command, language.link, POISONS[0])


def source_units(submission: Submission) -> list[str]:
    """The main file, and each helper that no file includes."""
    included = {
        PurePosixPath(name).name for file in submission.sources for name in scan.included_names(file.text)
    }
    others = (PurePosixPath(file.path) for file in submission.others)
    helpers = [path for path in others if path.suffix in _SOURCE_SUFFIXES and path.name not in included]
    return [f"./{path}" for path in (submission.main.path, *helpers)]
