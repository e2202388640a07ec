"""Compiles and links a program, file by file, making the allowances that its author's compiler made."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from grader.result import Finding
from grader.rubric.model import Rubric
from grader.runners.compiling.flags import FIRST_DEFINITION_WINS, is_strict, refuses_warnings
from grader.runners.compiling.provided import Provided
from grader.runners.compiling.toolchain import Compilation, Toolchain
from grader.runners.interface import Preparation
from grader.runners.program.duplicates import assemble_with_later_ones_weak
from grader.runners.program.layout import Unit, lay_out
from grader.sandbox.sandbox import Workspace
from grader.sandbox.watching import clock
from grader.storage.files import read_file, write_atomically
from grader.submission.model import Submission

MAX_UNITS = 64
MAX_SECONDS = 600.0
_HERE = Path(__file__).parent
_OURS = ".grader"  # A submission holds no hidden folder.
_VISUAL_STUDIO = ("stdafx.h", "pch.h", "tchar.h", "io.h", "conio.h", "SDKDDKVer.h", "windows.h", "Windows.h")
_LENIENT = ("-fpermissive", "-Wno-narrowing", "-include", f"{_OURS}/lenient.h")
_DIALECTS = (
    (),
    ("-std=gnu++14", *_LENIENT),
    ("-std=gnu++20", *_LENIENT, "-DGRADER_WHOLE_LIBRARY"),
    ("-std=gnu++98", *_LENIENT),
)
# What compilers took with a warning until gcc 14 and clang 16.
_OLD_HABITS = (
    "implicit-function-declaration",
    "implicit-int",
    "int-conversion",
    "incompatible-pointer-types",
)
_C_DIALECTS = (
    (),
    ("-std=gnu17", "-fpermissive", "-Wno-return-type", *(f"-Wno-error={each}" for each in _OLD_HABITS)),
)
_TO_ASSEMBLY = ("-S", "-gdwarf-4")  # clang 14 cannot assemble its own DWARF 5.
_MAIN = re.compile(rb"\b(?:_t)?main\s*\(")
_MISSING_FILE = re.compile(r":\d+: fatal error: ")


class Extras(Struct, frozen=True):
    """What a runner adds to each build."""

    flags: tuple[str, ...] = ()
    objects: Mapping[str, bytes] = {}
    console: bytes | None = b""
    """The text of Visual Studio's headers. With None, there are none."""
    link: tuple[str, ...] = ()
    """More flags, for linking alone."""


_NO_EXTRAS = Extras()


class _Compiled(Struct, frozen=True):
    unit: Unit
    dialect: tuple[str, ...]
    compilation: Compilation


Earlier: TypeAlias = dict[str, tuple[_Compiled, object, Path]]
"""For builds of one program's edited texts: how each unit last compiled, from what, and its object file."""


class Builder:
    """`prepare` comes first. After it, `variant` builds the same files again with more flags."""

    def __init__(
        self,
        rubric: Rubric,
        submission: Submission,
        workspace: Workspace,
        extras: Extras = _NO_EXTRAS,
        earlier: Earlier | None = None,
    ) -> None:
        language = rubric.languages[submission.language]
        self._extras, self._is_c = extras, submission.language == "c" and "++" not in language.compiler
        self._submission, self._language = submission, language
        self.workspace, self._earlier = workspace, earlier
        self.toolchain = Toolchain(language.compiler, workspace)
        layout = lay_out(submission, fixes_main=not self._is_c and not refuses_warnings(language.flags))
        self.provided = Provided(rubric, submission.language, layout.files)
        units = tuple(each for each in layout.units if not self.provided.replaces(each.path))
        self._layout = replace(layout, files=self.provided.files, units=units)
        ours = {"lenient.h": (_HERE / "lenient.h").read_bytes()}
        ours |= (
            {f"include/{name}": extras.console for name in _VISUAL_STUDIO}
            if extras.console is not None
            else {}
        )
        self.folder = workspace.new_folder(
            self._layout.files | dict(extras.objects) | {f"{_OURS}/{k}": v for k, v in ours.items()}
        )
        self.program = self.folder / "grader_program"
        self._kept: list[_Compiled] = []
        self._link = self._link_plainly
        self._deadline = clock.now() + MAX_SECONDS

    @property
    def sources(self) -> list[str]:
        """The student's files that are compiled."""
        return [each.unit.path for each in self._kept]

    def prepare(self) -> Preparation:
        if len(self._layout.units) > MAX_UNITS:
            return Preparation(f"The program has more than {MAX_UNITS} source files. Hand in only its own.")
        strays: list[_Compiled] = []
        for unit in self._layout.units:
            compiled = (
                self._in_any_dialect(unit) if self._earlier is None else self._as_earlier(unit, self._earlier)
            )
            if not compiled.compilation.succeeded and self._is_needed(unit):
                self.provided.blame(compiled.compilation, self._compile_text)
                return self._refused(compiled.compilation)
            (self._kept if compiled.compilation.succeeded else strays).append(compiled)
        notes = [
            Finding(f"{each.unit.path} was left out: it does not compile, and is unused.") for each in strays
        ]
        linked = self._link(self.program, ())
        if (
            not linked.succeeded
            and len(paths := [*(each.unit.path for each in self._kept), *self.provided.sources()]) > 1
        ):
            order = ", ".join(paths)
            notes.append(Finding(f"Something is defined in two files. The first of these counts: {order}."))
            self._link = self._link_despite_duplicates
            linked = self._link(self.program, ())
        if not linked.succeeded:
            return self._refused(strays[0].compilation if strays else linked, all_compiled=not strays)
        whole = Compilation(True, "".join(each.compilation.output for each in self._kept))
        return Preparation("", whole.output, whole.warnings(self._submission), tuple(notes))

    def variant(self, flags: Sequence[str]) -> Path | None:
        """None if it cannot be built."""
        program = self.folder / "grader_variant"
        self._deadline = clock.now() + MAX_SECONDS
        if all(self._compile(each.unit, (*each.dialect, *flags, "-w")).succeeded for each in self._kept):
            return program if self._link(program, flags).succeeded else None
        return None

    def _in_any_dialect(self, unit: Unit) -> _Compiled:
        """If none works, the attempt with the fewest errors: its dialect is likeliest to be the author's."""
        attempts = []
        for dialect in (_C_DIALECTS if self._is_c else _DIALECTS)[
            : 1 if is_strict(self._language.flags) else None
        ]:
            attempt = _Compiled(unit, dialect, self._compile(unit, dialect))
            if attempt.compilation.succeeded:
                return attempt
            attempts.append(attempt)
            if _MISSING_FILE.search(attempt.compilation.output) or not self._errors(attempt):
                break  # A missing file, or a limit: no dialect fixes those.
        return min(attempts, key=lambda each: (not self._errors(each), self._errors(each)))

    def _as_earlier(self, unit: Unit, earlier: Earlier) -> _Compiled:
        """The dialect that worked is kept, and so is the object of a unit whose texts are the same."""
        others = {each.path for each in self._layout.units if each is not unit}
        texts = {path: text for path, text in self._layout.files.items() if path not in others}
        made = self.folder / self._object(unit)
        if unit.path not in earlier:
            compiled = self._in_any_dialect(unit)
        else:
            last, last_texts, last_made = earlier[unit.path]
            if texts == last_texts:
                write_atomically(made, read_file(last_made))
                made.chmod(0o644)  # The linker may run as another user.
                return replace(last, unit=unit)
            compiled = _Compiled(unit, last.dialect, self._compile(unit, last.dialect))
        if compiled.compilation.succeeded:
            earlier[unit.path] = compiled, texts, made
        return compiled

    def _errors(self, attempt: _Compiled) -> int:
        return len(attempt.compilation.errors(self._submission))

    def _is_needed(self, unit: Unit) -> bool:
        """The main file, or one that a later file could stand in for: an old copy must not be graded."""
        if unit.path in (self._earlier or ()):
            return True
        units = self._layout.units
        own = unit.functions.difference(*(each.unit.functions for each in self._kept))
        return unit is units[0] or any(own & later.functions for later in units[units.index(unit) + 1 :])

    def _compile(self, unit: Unit, flags: Sequence[str], *, to_assembly: bool = False) -> Compilation:
        if clock.now() > self._deadline:
            return Compilation(
                False, f"The compiler was stopped: it takes more than {MAX_SECONDS:g} seconds."
            )
        # After the system's folders, so that a header of the student's cannot hide one of the library's.
        folders = (f"-idirafter./{each}" for each in (*self._layout.header_folders, f"{_OURS}/include"))
        step, output = (
            (_TO_ASSEMBLY, self._listing(unit).name) if to_assembly else (("-c",), self._object(unit))
        )
        source = ("-x", "c" if self._is_c else "c++", *step, f"./{unit.path}", "-o", output)
        return self.toolchain.run(
            [
                *self._language.flags,
                *self._extras.flags,
                *flags,
                "-iquote.",
                *self.provided.flags,
                *folders,
                *source,
            ],
            self.folder,
        )

    def _compile_text(self, text: str) -> Compilation:
        name = "grader_trial.c" if self._is_c else "grader_trial.cpp"
        folder = self.workspace.new_folder(self._layout.files | {name: text.encode()})
        flags = [*self._language.flags, *self.provided.flags]
        return self.toolchain.run([*flags, "-c", name], folder)

    def _link_plainly(self, program: Path, flags: Sequence[str]) -> Compilation:
        provided, flags = self.provided, (*self._extras.flags, *flags)
        theirs = provided.objects(provided.sources(), flags, self.toolchain, self.workspace)
        if isinstance(theirs, Compilation):
            return theirs
        for name, content in theirs.items():
            write_atomically(self.folder / name, content)
            (self.folder / name).chmod(0o644)  # The linker may run as another user.
        objects = [*(self._object(each.unit) for each in self._kept), *theirs]
        # Where the first definition counts, that must be a driver's `main`.
        drivers = [
            name for name, each in zip(theirs, provided.sources(), strict=True) if provided.holds_main(each)
        ]
        objects.sort(key=lambda name: name not in drivers)
        arguments = [
            *self._language.flags,
            *flags,
            *self._extras.link,
            *objects,
            *self._extras.objects,
            "-o",
            program.name,
        ]
        return self.toolchain.run([*arguments, *provided.link_flags(self.folder)], self.folder)

    def _link_despite_duplicates(self, program: Path, flags: Sequence[str]) -> Compilation:
        """Linkers word their errors as they like, so the cure is tried whatever this one said."""
        if self.toolchain.links_with(FIRST_DEFINITION_WINS):
            return self._link_plainly(program, (*flags, FIRST_DEFINITION_WINS))
        compiled = (
            self._compile(each.unit, (*each.dialect, *flags), to_assembly=True) for each in self._kept
        )
        if all(each.succeeded for each in compiled):
            assemble_with_later_ones_weak([self._listing(each.unit) for each in self._kept], self.toolchain)
        return self._link_plainly(program, flags)

    def _listing(self, unit: Unit) -> Path:
        return (self.folder / self._object(unit)).with_suffix(".s")

    def _object(self, unit: Unit) -> str:
        return f"grader_{self._layout.units.index(unit)}.o"

    def _refused(self, failed: Compilation, *, all_compiled: bool = False) -> Preparation:
        problem = failed.problem(self._submission)
        if all_compiled and not any(map(_MAIN.search, self._layout.files.values())):
            problem = (
                "The program has no function main. Hand in its whole folder, with every source and header."
            )
        return Preparation(problem, failed.output, failed.errors(self._submission))
