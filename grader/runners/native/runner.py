"""The grader's side of a submission of C functions."""

from itertools import chain
from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from grader.result import Finding, Reproduction
from grader.rubric.model import Function, Rubric
from grader.runners.compiling import leaks
from grader.runners.compiling.flags import FIRST_DEFINITION_WINS, refuses_warnings, relaxed
from grader.runners.compiling.objects import shared_object_code
from grader.runners.compiling.provided import Provided
from grader.runners.compiling.toolchain import Compilation, Toolchain
from grader.runners.interface import IsRight, Preparation
from grader.runners.native import strays
from grader.runners.native.harness import build_harness
from grader.runners.native.signature import difference
from grader.runners.native.worker import POISONS, Worker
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
    def __init__(
        self, rubric: Rubric, submission: Submission, workspace: Workspace, is_right: IsRight | None = None
    ) -> None:
        self._is_right = is_right
        self._differences: dict[str, Fault | None] = {}
        self._provided = Provided(rubric, submission.language, submission.encoded_sources())
        self._wants_leaks = any(each.leak_deduction is not None for each in rubric.functions)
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
            header = "" if self._language.own_header else self._language.header
            problem = built.problem(self._submission, header=header)
            return Preparation(problem, built.output, warnings + errors)
        notes = [] if self._harness.sanitised else [_NO_SANITISER]
        if self._wants_leaks and leaks.OBJECT not in self._files:
            notes.append(leaks.NOT_CHECKED)
        return Preparation("", checked.output, warnings, tuple(notes))

    def _build(self) -> tuple[Compilation, Compilation]:
        """The compilation that gives the warnings, and the one that gives the program."""
        language, provided, toolchain = self._language, self._provided, self._toolchain
        units = source_units(self._submission, provided)
        sources = provided.sources(with_main=False)
        objects = provided.objects(sources, self._harness.flags, toolchain, self._workspace)
        ours = {"grader_harness.o": self._harness.object_code}  # First, as macOS runs constructors in order.
        if self._wants_leaks and self._harness.sanitised:
            ours |= leaks.finder(toolchain, self._workspace)
        self._files = provided.files | ours | (objects if isinstance(objects, dict) else {})
        folder = self._workspace.new_folder(self._files)
        self._strict = self._worker_in(folder)
        checked = self._checked(units[0], folder)
        others = (self._checked(each, folder) for each in units[1:] if refuses_warnings(language.flags))
        if failed := next((each for each in chain([checked], others) if not each.succeeded), None):
            provided.blame(failed, self._check_text)
            return failed, failed
        if isinstance(objects, Compilation):
            return checked, objects
        flags = [*language.flags, "-w", *provided.flags, *self._harness.flags, "-Dmain=student_main", *ours]
        self._command = [*flags, *units, *objects]
        built = self._link(self._command, folder)
        for fewer in () if built.succeeded else dict.fromkeys((tuple(units), (units[0],))):
            self._command = [*flags, *_LENIENT, *toolchain.drop_unused, *fewer, *objects]
            if objects and toolchain.links_with(FIRST_DEFINITION_WINS):  # As with a library, theirs counts.
                self._command.append(FIRST_DEFINITION_WINS)
            if (lenient := self._link(self._command, folder)).succeeded:
                return checked, lenient
        return checked, built

    def _checked(self, unit: str, folder: Path) -> Compilation:
        """With the course's flags alone: the sanitiser changes which warnings appear."""
        flags = [*self._language.flags, *self._provided.flags]
        step = ("-fsyntax-only",) if "-w" in flags else ("-S", "-o", "/dev/null")  # Some warnings come late.
        return self._toolchain.run([*flags, *step, unit], folder)

    def _check_text(self, text: str) -> Compilation:
        name = self._submission.main.path
        return self._checked(name, self._workspace.new_folder(self._provided.files | {name: text.encode()}))

    def _link(self, command: list[str], folder: Path) -> Compilation:
        link = self._provided.link_flags(folder)
        return self._toolchain.run([*command, "-o", "grader_program", *link], folder)

    def _worker_in(self, folder: Path) -> Worker:
        return Worker(
            folder,
            self._rubric,
            self._submission,
            self._workspace,
            self._toolchain.trees,
            sanitised=self._harness.sanitised,
            data=self._provided.data,
        )

    def call(self, function: Function, call: Call) -> Outcome:
        if function.stray_deduction is None:
            outcome = self._strict.call(function, call)[0]
        else:
            outcome = self._call_despite_strays(function, call)
        outcome = self._with_other_prototype(function, call, outcome)
        if outcome.fault:
            self.retire_worker()
        return outcome

    def _with_other_prototype(self, function: Function, call: Call, outcome: Outcome) -> Outcome:
        """It explains a call that fails, and costs nothing in one that does not."""
        if function.id not in self._differences:
            self._differences[function.id] = difference(function, self._submission)
        fault = self._differences[function.id]
        if fault is None or self._is_right is None or (outcome.fault and outcome.fault.kind == "missing"):
            return outcome
        if outcome.fault or not self._is_right(call.case, outcome.outputs, function):
            return Outcome({}, fault, outcome.printed, outcome.seconds)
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
            self._forgiving = self._build_again()
        worker = self._forgiving
        return strays.forgiven(fault, lambda fill: worker.call(function, call, fill)) if worker else None

    def _build_again(self) -> Worker | None:
        flags = strays.SANITISED_FLAGS if self._harness.sanitised else ()
        arguments = [*relaxed(self._language.flags), *self._harness.flags, *flags, strays.SOURCE]
        code = shared_object_code(
            {strays.SOURCE: strays.source()}, arguments, self._toolchain, self._workspace
        )
        if not isinstance(code, bytes):
            return None
        folder = self._workspace.new_folder(self._files | {"grader_strays.o": code})
        built = self._link(["grader_strays.o", *self._command, *flags], folder)
        return self._worker_in(folder) if built.succeeded else None

    def reproduction(self, probe: Probe) -> Reproduction | None:
        from grader.values.arrays.paste.c import c_reproduction

        language, provided = self._language, self._provided
        flags = relaxed(language.flags) if refuses_warnings(language.flags) else language.flags
        command = [language.compiler, *flags, *self._harness.checks]
        command += provided.flags if self._rubric.provided else ()
        units = [self._submission.name, *source_units(self._submission, provided)[1:]]
        units += [*provided.sources(with_main=False), *provided.libraries]
        return c_reproduction(probe, units, command, language.link, POISONS[0])


def source_units(submission: Submission, provided: Provided) -> list[str]:
    """The main file, and each helper that no file includes."""
    included = {
        PurePosixPath(name).name for file in submission.sources for name in scan.included_names(file.text)
    }
    others = (PurePosixPath(file.path) for file in submission.others if not provided.replaces(file.path))
    helpers = [path for path in others if path.suffix in _SOURCE_SUFFIXES and path.name not in included]
    return [f"./{path}" for path in (submission.main.path, *helpers)]
