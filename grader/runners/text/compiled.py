"""A program in C or C++, built with the sanitiser."""

import re
import shlex
from collections.abc import Iterator
from itertools import islice
from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from grader.result import FailureKind, Finding
from grader.rubric.model import Function, Rubric
from grader.runners.compiling import leaks
from grader.runners.compiling.flags import refuses_warnings
from grader.runners.compiling.sanitiser import FILL_LOCALS, SANITISE, SANITISER_BYTES, read_reports
from grader.runners.compiling.symbols import with_lines
from grader.runners.compiling.toolchain import Toolchain
from grader.runners.interface import Preparation
from grader.runners.program.build import Builder, Extras
from grader.runners.program.crashes import own_abort
from grader.runners.program.launch import Launch, Request
from grader.runners.text import stand_ins, support
from grader.runners.text.interface import READS, Commands, Ended
from grader.sandbox.sandbox import Workspace
from grader.submission import scan
from grader.submission.model import Submission
from grader.values.outcome import COSTLY_FAULTS

_NO_SANITISER = Finding(
    "AddressSanitizer does not work on this machine, so an access out of bounds may go unseen."
)
_FLUSHES_INPUT = re.compile(r"\bfflush\s*\(\s*stdin\b")
_FLUSH_ADVICE = (
    '`fflush(stdin)` drops no input here. To skip a line end before a character, use `scanf(" %c")`.'
)
_LOOPS_ON_FEOF = re.compile(r"\bwhile\s*\(\s*!\s*feof\b")
_READS_UNTESTED = re.compile(
    _LOOPS_ON_FEOF.pattern
    + r"[\w\s()]{1,80}\{[\w\s=]{0,80}\b(?:fscanf|fgets|fread|f?getc)\b[^;]*;(?!\s*if\b)"
)
_FEOF_ADVICE = (
    "`feof` is true only once a read has met the end, so this loop can run once too often. "
    "Test the result of the read itself."
)
# In the words of GNU's linker, and of Apple's.
_UNDEFINED = re.compile(r'undefined reference to .(\w+)|"_?(\w+)[^"\n]*", referenced from')
_ZERO_LOCALS = "-ftrivial-auto-var-init=zero"
_UNSET = "Your result depends on a variable that is never given a value, so it may be right at home by luck."
_OWN_MAIN = re.compile(r"\bmain(?=\s*\()")
# These need the C library's own `stdin`.
_NEEDS_PLAIN_INPUT = re.compile(r"\b(?:freopen\s*\([^;]*stdin|f?wscanf|wcin|f?getw(?:c|char|s)|fwide)\b")
_STATUS = re.compile(r"\b(?:return|exit)[\s(]*(-?\d{1,9}|EXIT_FAILURE)\b")
_OLD_C = re.compile(r"--?ansi|--?std=\w+(?:89|90)")


class Compiled:
    def __init__(
        self, rubric: Rubric, function: Function, submission: Submission, workspace: Workspace
    ) -> None:
        """`submission` holds this program's files only."""
        assert function.program
        kin = [
            each for each in rubric.functions if each.program and each.program.build == function.program.build
        ]
        rubric, self._workspace = rubric.alone(function), workspace
        self._language = language = rubric.languages[submission.language]
        self._submission = submission
        self._driver = function.program.driver if function.program.driver in rubric.provided else ""
        self._code = scan.code_of("\n".join(each.text for each in submission.sources), python=False)
        toolchain = Toolchain(language.compiler, workspace)
        objects = {support.OBJECT: support.support_object(language, toolchain, workspace)}
        self._checks = checks = support.best_checks(language, objects[support.OBJECT], toolchain, workspace)
        if any(each.startswith(_ZERO_LOCALS.partition("=")[0]) for each in language.flags):
            self._checks = checks = tuple(each for each in checks if each != FILL_LOCALS)
        self._is_sanitised = SANITISE[0] in checks
        self._notes = [] if self._is_sanitised else [_NO_SANITISER]
        if self._is_sanitised and any(each.stray_deduction is not None for each in kin):
            checks = (*checks, "-fsanitize-recover=address")
        if any(each.leak_deduction is not None for each in kin):
            objects |= leaks.finder(toolchain, workspace) if self._is_sanitised else {}
            self._notes += [] if leaks.OBJECT in objects else [leaks.NOT_CHECKED]
        console = None if refuses_warnings(language.flags) else support.console_header()
        self._rubric, self._extras = rubric, Extras(checks, objects, console, support.link_flags(checks))
        self._unwritten: set[str] = set()
        self.builder = Builder(rubric, self._for_driver(), workspace, self._extras)
        self._launch = Launch(submission, workspace, toolchain, self.builder.provided.data)

    def prepare(self) -> Preparation:
        prepared = self.builder.prepare()
        if self._driver and prepared.problem:
            prepared = self._with_stand_ins(prepared.compiler_output) or prepared
        notes = prepared.notes
        if self._driver and (lacking := self._lacking(prepared.compiler_output)):
            problem = (
                f"{self._submission.main.path} does not define `{lacking}`, which the course's code calls."
            )
            prepared = replace(prepared, problem=f"{problem} {stand_ins.ADVICE}")
        if self._driver and not prepared.problem and "main" in scan.functions_of(self._code, python=False):
            own = Finding(
                f"Your `main` is not run: the one in the course's {self._driver} calls your functions."
            )
            notes = (own, *(each for each in notes if "defined in two files" not in each.message))
        habits = [*self._first_line_with(_FLUSHES_INPUT, _FLUSH_ADVICE)]
        if _READS_UNTESTED.search(self._code):
            habits += self._first_line_with(_LOOPS_ON_FEOF, _FEOF_ADVICE)
        return replace(prepared, notes=(*notes, *habits, *self._notes))

    def _first_line_with(self, habit: re.Pattern[str], advice: str) -> Iterator[Finding]:
        found = (
            file.finding(number, advice)
            for file in self._submission.sources
            for number, line in enumerate(file.lines, 1)
            if habit.search(line) and habit.search(scan.code_of(line, python=False))
        )
        return islice(found, 1)

    def run(self, function: Function, request: Request) -> Ended:
        return self._run(self.builder.program, function, request)

    def _run(self, program: Path, function: Function, request: Request) -> Ended:
        settings = [("GRADER_MOST_BYTES", str(request.most_bytes))]
        settings += [] if _NEEDS_PLAIN_INPUT.search(self._code) else [("GRADER_READS", READS)]
        allowance = request.allowance
        request = replace(
            request,
            environment=tuple(settings),
            goes_on=function.stray_deduction is not None,
            allowance=allowance._replace(resident_bytes=allowance.resident_bytes + SANITISER_BYTES),
        )
        folder = str(self.builder.folder)
        run = self._launch.run(program, request, capped=not self._is_sanitised)
        printed, leak = leaks.read(
            with_lines(run.printed, program, self._workspace), folder, self._submission
        )
        reports = read_reports(printed, folder, self._submission)
        own = (
            printed.partition("=" * 65)[0].partition("AddressSanitizer:DEADLYSIGNAL")[0]
            if reports
            else printed
        )
        own = re.split(r"==\d+==\s*ERROR", own)[0].replace(f"{folder}/", "")
        own, unwritten = stand_ins.called_in(own, self._unwritten)
        if unwritten:
            return Ended(run, own, unwritten)
        findings = reports[-1].findings if reports else ()
        if run.stop.excess:
            return Ended(run, own, findings=findings)
        status, leak = self._meant(run.stop.status), None if function.leak_deduction is None else leak
        faults = [each.fault for each in reports if each.fault]
        is_forgiven = request.goes_on and "ABORTING" not in printed and run.stop.status >= 0
        if faults and is_forgiven and all("out of bounds" in each.message for each in faults):
            return Ended(run, own, status=status, stray=faults[0], leak=leak)
        aborted = own_abort(own, findings) if faults or run.stop.status < 0 else None
        fault = aborted or next(iter(faults), None)
        return Ended(run, own, fault, findings, status, leak=leak)

    def commands(self, function: Function, request: Request, kind: FailureKind) -> Commands:
        language, name = self._language, PurePosixPath(self._language.file).stem
        is_unset = kind not in COSTLY_FAULTS and self._reads_unset(function, request)
        shows = [SANITISE[0]] * (self._is_sanitised and kind == "crash") + [FILL_LOCALS] * is_unset
        own = (
            self._submission.name if each == self._submission.main.path else each
            for each in self.builder.sources
        )
        provided = self.builder.provided
        inputs = [*(["-I."] if provided.flags else []), *own, *provided.sources(), *provided.libraries]
        build = [language.compiler, *language.flags, *shows, *inputs, "-o", name, *language.link]
        return Commands(shlex.quote(f"./{name}"), shlex.join(build), _UNSET * is_unset)

    def _reads_unset(self, function: Function, request: Request) -> bool:
        """It ends otherwise once unset variables are 0, as they often are on a student's own machine."""
        if FILL_LOCALS not in self._checks or not (zeroed := self.builder.variant([_ZERO_LOCALS])):
            return False
        runs = (
            self._run(each, function, request).run
            for each in (self.builder.program, zeroed, self.builder.program)
        )
        first, other, again = ((each.output, each.stop.status, each.written) for each in runs)
        return first == again != other

    def _with_stand_ins(self, linker_output: str) -> Preparation | None:
        """A function that is not written costs only the runs that call it. None if none is written."""
        called = set(re.findall(r"(\w+)\s*\(", scan.code_of(self._driver_text(), python=False)))
        names = called.intersection(each[0] or each[1] for each in _UNDEFINED.findall(linker_output))
        if not names or not called & scan.functions_of(self._code, python=False) - names - {"main"}:
            return None
        objects = stand_ins.objects_for(names, self._language.flags, self.builder.toolchain, self._workspace)
        extras = replace(self._extras, objects={**self._extras.objects, **objects})
        builder = Builder(self._rubric, self._for_driver(), self._workspace, extras)
        if (prepared := builder.prepare()).problem:
            return None
        self.builder, self._unwritten = builder, names
        return prepared

    def _lacking(self, linker_output: str) -> str:
        """A function that the linker missed, and that the student's own code does not call."""
        names = (each[0] or each[1] for each in _UNDEFINED.findall(linker_output))
        defined = scan.functions_of(self._code, python=False)
        return next(
            (each for each in names if each in defined or not re.search(rf"\b{each}\b", self._code)), ""
        )

    def _driver_text(self) -> str:
        path = self._rubric.provided.get(self._driver)
        return path.read_bytes().decode(errors="replace") if path else ""

    def _for_driver(self) -> Submission:
        """A driver that includes the student's file meets their `main` before a linker can choose."""
        main = self._submission.main
        if main.path not in scan.included_names(self._driver_text()):
            return self._submission
        return replace(self._submission, main=replace(main, text=_OWN_MAIN.sub("grader_own_main", main.text)))

    def _meant(self, status: int) -> int:
        """`void main`, and old C's `main` with no `return`, end with whatever a register holds."""
        is_old = any(map(_OLD_C.fullmatch, self._language.flags))
        if (
            status <= 0
            or self._driver
            or not (is_old or re.search(r"\bvoid\s+main\b|\breturn\s*;", self._code))
        ):
            return status
        is_void = re.search(r"\bvoid\s+main\b", self._code)
        if not is_void and re.search(r"\b(?:return\s*[^;\s]|exit\s*\()[^;]*;\s*\}\s*$", _main_of(self._code)):
            return status
        stated = _STATUS.findall(self._code if not is_void else re.sub(r"\breturn\b", "", self._code))
        return status if status in {1 if each[0] == "E" else int(each) & 0xFF for each in stated} else 0


def _main_of(code: str) -> str:
    start = re.search(r"\bmain\s*\([^;{}]*\)\s*\{", code)
    depth = 0
    for brace in re.compile("[{}]").finditer(code, start.end() - 1) if start else ():
        depth += 1 if brace[0] == "{" else -1
        if start and not depth:
            return code[start.start() : brace.end()]
    return ""
